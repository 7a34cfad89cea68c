//! How each kind of element spells the arithmetic.

use cyclotomic_mul_core::algebra::Coefficients;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::montgomery::Montgomery;
use crate::rust::element::{Element, Kind};
use crate::rust::shape::Shape;
use crate::rust::tokens::MODULE;

/// How tightly an expression binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Atom,
}

/// An expression that knows when it needs parentheses.
#[derive(Clone)]
pub(super) struct Expr {
    tokens: TokenStream,
    binding: Binding,
}

impl Expr {
    pub(super) fn atom(tokens: TokenStream) -> Self {
        Self { tokens, binding: Binding::Atom }
    }

    fn at_least(self, binding: Binding) -> TokenStream {
        let tokens = self.tokens;
        if self.binding >= binding { tokens } else { quote!((#tokens)) }
    }
}

impl ToTokens for Expr {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Op {
    Add,
    Sub,
    Mul,
}

pub(crate) struct Dialect<'a> {
    element: &'a Element,
    /// Which operations have been written so far, so that only those are defined or required.
    used: std::cell::Cell<[bool; 3]>,
}

impl<'a> Dialect<'a> {
    pub(crate) fn new(element: &'a Element) -> Self {
        Self { element, used: Default::default() }
    }

    /// The type that inner functions compute in.
    pub(super) fn word(&self) -> TokenStream {
        match self.element.kind {
            Kind::Operators(_) => quote!(T),
            Kind::Residue(q) => format_ident!("u{}", Montgomery::new(q).bits).to_token_stream(),
            Kind::Sliced | Kind::Wrapping(_) => {
                format_ident!("{}", self.element.name()).to_token_stream()
            }
        }
    }

    /// The generic parameters of an inner function.
    pub(super) fn generics(&self) -> TokenStream {
        match self.element.kind {
            Kind::Operators(_) => quote!(<T: Coefficient>),
            Kind::Sliced | Kind::Residue(_) | Kind::Wrapping(_) => TokenStream::new(),
        }
    }

    /// A place's value, leaving the place as it is.
    pub(super) fn copy(&self, place: TokenStream) -> Expr {
        match self.element.kind {
            Kind::Operators(_) => Expr::atom(quote!(#place.clone())),
            Kind::Sliced | Kind::Residue(_) | Kind::Wrapping(_) => Expr::atom(place),
        }
    }

    /// Zero. No trait gives a generic one, so it is made from the value in `any`.
    pub(super) fn zero(&self, any: &TokenStream) -> Expr {
        match self.element.kind {
            Kind::Operators(_) => {
                self.apply(Op::Sub, self.copy(any.clone()), self.copy(any.clone()))
            }
            Kind::Sliced if self.element.name() == "bool" => Expr::atom(quote!(false)),
            Kind::Sliced | Kind::Residue(_) | Kind::Wrapping(_) => Expr::atom(quote!(0)),
        }
    }

    /// An array of copies of the value in `place`.
    pub(super) fn repeat(&self, place: &TokenStream) -> TokenStream {
        let value = self.copy(place.clone());
        quote!(::core::array::from_fn(|_| #value))
    }

    pub(super) fn apply(&self, op: Op, x: Expr, y: Expr) -> Expr {
        let mut used = self.used.get();
        used[op as usize] = true;
        self.used.set(used);

        let name = ["add", "sub", "mul"][op as usize];
        let (symbol, binding) = match (self.element.kind, op) {
            (Kind::Residue(_), _) => {
                let function = format_ident!("{name}");
                return Expr::atom(quote!(#function(#x, #y)));
            }
            (Kind::Wrapping(_), _) => {
                let (method, x) = (format_ident!("wrapping_{name}"), x.at_least(Binding::Atom));
                return Expr::atom(quote!(#x.#method(#y)));
            }
            (Kind::Sliced, _) => {
                // Readers should not need to recall that & binds tighter than ^.
                let same = op != Op::Mul && x.binding == Binding::Sum;
                let x = x.at_least(if same { Binding::Sum } else { Binding::Atom });
                let y = y.at_least(Binding::Atom);
                return match op {
                    Op::Mul => Expr { tokens: quote!(#x & #y), binding: Binding::Product },
                    Op::Add | Op::Sub => Expr { tokens: quote!(#x ^ #y), binding: Binding::Sum },
                };
            }
            (_, Op::Add) => (quote!(+), Binding::Sum),
            (_, Op::Sub) => (quote!(-), Binding::Sum),
            (_, Op::Mul) => (quote!(*), Binding::Product),
        };
        let tighter = if op == Op::Mul { Binding::Atom } else { Binding::Product };
        let (x, y) = (x.at_least(binding), y.at_least(tighter));
        Expr { tokens: quote!(#x #symbol #y), binding }
    }

    /// The statement `place = place ± value`.
    pub(super) fn update(&self, place: TokenStream, op: Op, value: Expr) -> TokenStream {
        if self.element.kind == Kind::Sliced {
            return quote!(#place ^= #value;);
        }
        let sum = self.apply(op, self.copy(place.clone()), value);
        quote!(#place = #sum;)
    }

    /// The negative of the value in `place`.
    pub(super) fn negate(&self, place: TokenStream) -> Expr {
        match self.element.kind {
            Kind::Wrapping(_) => Expr::atom(quote!(#place.wrapping_neg())),
            Kind::Sliced => Expr::atom(place),
            Kind::Operators(_) | Kind::Residue(_) => {
                self.apply(Op::Sub, self.zero(&place), self.copy(place))
            }
        }
    }

    /// The value in `place` times a constant above zero.
    pub(super) fn scale(&self, place: &TokenStream, constant: u64) -> Expr {
        let x = || self.copy(place.clone());
        match self.element.kind {
            _ if constant == 1 => x(),
            _ if constant == 2 => self.apply(Op::Add, x(), x()),
            Kind::Residue(q) => {
                let factor = Literal::u64_unsuffixed(Montgomery::new(q).scaled(constant));
                let x = x();
                Expr::atom(quote!(mul(#x, #factor)))
            }
            // No trait turns a number into a generic coefficient, so double and add.
            Kind::Operators(_) | Kind::Sliced | Kind::Wrapping(_) => {
                let (half, h) = (self.scale(place, constant / 2), || self.copy(quote!(half)));
                let twice = self.apply(Op::Add, h(), h());
                let value = if constant % 2 == 1 { self.apply(Op::Add, twice, x()) } else { twice };
                Expr::atom(quote!({ let half = #half; #value }))
            }
        }
    }

    /// A whole body: a module with the function `product` and what that relies on, and a call into it.
    pub(crate) fn wrap(
        &self,
        product: &TokenStream,
        shape: Shape,
        operands: &[&Ident],
    ) -> TokenStream {
        let (ty, module) = (&self.element.ty, format_ident!("{MODULE}"));
        let (mut guard, mut entry) = (None, quote!(product));
        let items = match self.element.kind {
            Kind::Sliced | Kind::Wrapping(None) => product.clone(),
            Kind::Wrapping(Some(bits)) => {
                let mask = Literal::u128_unsuffixed((1 << bits) - 1);
                let (names, signature) = shape.signature(&self.word());
                entry = quote!(masked);
                quote! {
                    #product
                    #[inline(always)]
                    pub(super) fn masked #signature { product(#(#names),*).map(|x| x & #mask) }
                }
            }
            Kind::Operators(coefficients) => {
                let ops = [quote!(Add), quote!(Sub), quote!(Mul)].into_iter().zip(self.used.get());
                let ops: Vec<TokenStream> =
                    ops.filter_map(|(op, used)| used.then_some(op)).collect();
                let suspect = coefficients != Coefficients::Any && self.element.runtime.is_some();
                guard = suspect.then(|| refuse_integer_alias(ty));
                quote! {
                    use ::core::{clone::Clone, ops::{#(#ops),*}};
                    pub(super) trait Coefficient: Clone #(+ #ops<Output = Self>)* {}
                    impl<T: Clone #(+ #ops<Output = T>)*> Coefficient for T {}
                    #product
                }
            }
            Kind::Residue(q) => {
                let element = format_ident!("{}", self.element.name());
                entry = quote!(residues);
                Montgomery::new(q).items(&element, product, self.used.get(), shape)
            }
        };
        quote!(mod #module { #items } #guard #module::#entry(#(#operands),*))
    }
}

/// An alias hides an integer from the macro, whose own `+` and `*` would then skip the reduction.
/// This names the caller's type, so it stands outside the module.
fn refuse_integer_alias(ty: &syn::Type) -> TokenStream {
    let message = "with `q` or `bits`, write an integer type by its own name, not by an alias";
    let integers = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize".split(' ');
    let integers = integers.map(|name| format_ident!("{name}"));
    quote! {
        const {
            #[allow(dead_code)]
            struct __Probe<T>(T);
            #[allow(dead_code)]
            trait __Other { const INTEGER: ::core::primitive::bool = false; }
            impl<T> __Other for __Probe<T> {}
            #(
                #[allow(dead_code)]
                impl __Probe<::core::primitive::#integers> { const INTEGER: ::core::primitive::bool = true; }
            )*
            ::core::assert!(!__Probe::<#ty>::INTEGER, #message);
        }
    }
}
