//! A formula as Rust loops, whose length does not depend on n.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::paper::{Index, Operand, Pass, Program, Range, Readout, Term};
use cyclotomic_mul_core::spec;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::dialect::{Dialect, Expr, Op};
use crate::rust::tokens::number;

/// The function `product`.
pub(crate) fn function(
    program: &Program,
    algebra: &Algebra,
    dialect: &Dialect,
) -> Result<TokenStream, Error> {
    let (word, generics) = (dialect.word(), dialect.generics());
    let (n, size) = (number(algebra.order()), number(algebra.dimension()));
    let mut writer = Writer { algebra, dialect, constants: &[], locals: 0 };
    let mut body = TokenStream::new();
    for (k, term) in program.constants.iter().enumerate() {
        let (value, constant) = (writer.value(term, &mut body)?, format_ident!("constant{k}"));
        body.extend(quote!(let #constant = #value;));
    }
    writer.constants = &program.constants;
    let (zeros, sums) = (
        dialect.repeat(&quote!(zero)),
        if program.readout == Readout::Direct { &size } else { &n },
    );
    body.extend(quote!(let mut c: [#word; #sums] = #zeros;));
    for pass in &program.passes {
        body.extend(writer.pass(pass, program.readout)?);
    }
    body.extend(match (program.readout, algebra.periods()) {
        (Readout::SubtractOrigin, Some(periods)) => {
            let leaders = periods.leaders().map(number);
            let value =
                dialect.apply(Op::Sub, dialect.copy(quote!(c[e])), dialect.copy(quote!(c[0])));
            quote!([#(#leaders),*].map(|e: usize| #value))
        }
        (Readout::Reduce, _) => reduction(algebra, dialect),
        (Readout::Direct, _) => quote!(c),
        (Readout::SubtractOrigin, None) => {
            return Err(Error::internal("a normal basis has no periods"));
        }
    });

    let zero = dialect.zero(&quote!(a[0]));
    let names = &[quote!(a), quote!(b)][..if program.op == spec::Op::Square { 1 } else { 2 }];
    let (table, readers) = operands(names, algebra, dialect);
    Ok(quote! {
        #[allow(clippy::needless_range_loop, clippy::many_single_char_names)]
        #[allow(clippy::modulo_one, clippy::reversed_empty_ranges)]
        pub(super) fn product #generics(#(#names: &[#word; #size]),*) -> [#word; #size] {
            const N: usize = #n;
            #table
            let zero: #word = #zero;
            #readers
            #body
        }
    })
}

/// Long division by the modulus, and then the remainder.
fn reduction(algebra: &Algebra, dialect: &Dialect) -> TokenStream {
    let degree = number(algebra.dimension());
    let step = |(k, constant): (usize, i64)| {
        let (drop, multiple) = (
            number(algebra.dimension() - k),
            dialect.scale(&quote!(c[e]), constant.unsigned_abs()),
        );
        dialect.update(quote!(c[e - #drop]), if constant < 0 { Op::Add } else { Op::Sub }, multiple)
    };
    let steps = algebra.quotient().into_iter().flat_map(|quotient| quotient.tail()).map(step);
    let (value, used) =
        (dialect.copy(quote!(c[k])), algebra.quotient().is_some_and(|f| !f.tail().is_empty()));
    let division =
        used.then(|| quote!(for e in ::core::iter::Iterator::rev(#degree..N) { #(#steps)* }));
    quote!(#division ::core::array::from_fn(|k| #value))
}

/// The closures `a` and `b`, which give the coefficient of a power of β, and the table they read.
fn operands(
    names: &[TokenStream],
    algebra: &Algebra,
    dialect: &Dialect,
) -> (TokenStream, TokenStream) {
    let normal = algebra.periods().is_some();
    let reader = |operand: &TokenStream| {
        let value = if normal {
            let (zero, value) = (
                dialect.copy(quote!(zero)),
                dialect.copy(quote!(#operand[COORDINATE[e] as usize])),
            );
            quote!(match e % N { 0 => #zero, e => #value })
        } else if algebra.quotient().is_some() {
            let (zero, value) = (dialect.copy(quote!(zero)), dialect.copy(quote!(#operand[e % N])));
            quote!(if e % N < #operand.len() { #value } else { #zero })
        } else {
            let value = dialect.copy(quote!(#operand[e % N]));
            quote!(#value)
        };
        quote!(let #operand = |e: usize| #value;)
    };
    let entry = |e: usize| number(algebra.coordinate(e).unwrap_or(0));
    let entries = (0..algebra.order()).map(entry);
    let table = quote! {
        /// The coordinate whose period holds each power of β but the first.
        static COORDINATE: [u16; N] = [#(#entries),*];
    };
    (if normal { table } else { TokenStream::new() }, names.iter().map(reader).collect())
}

struct Writer<'a> {
    algebra: &'a Algebra,
    dialect: &'a Dialect<'a>,
    constants: &'a [Term],
    locals: usize,
}

impl Writer<'_> {
    fn pass(&mut self, pass: &Pass, readout: Readout) -> Result<TokenStream, Error> {
        let mut body = TokenStream::new();
        let target = match exponent(pass.target) {
            target if pass.target == Index::I => target,
            target => quote!((#target) % N),
        };
        body.extend(match (readout, self.algebra.periods()) {
            (Readout::Direct, Some(_)) => quote!(let k = COORDINATE[#target] as usize;),
            (Readout::Direct, None) | (Readout::SubtractOrigin | Readout::Reduce, _) => {
                quote!(let k = #target;)
            }
        });
        for summand in pass.value.summands() {
            let value = self.value(summand, &mut body)?;
            body.extend(self.dialect.update(quote!(c[k]), Op::Add, value));
        }
        let positions = self.range(pass.positions);
        let inner = quote!(for i in #positions { #body });
        Ok(match pass.offsets.map(|range| self.range(range)) {
            Some(offsets) => quote!(for j in #offsets { #inner }),
            None => inner,
        })
    }

    fn range(&self, range: Range) -> TokenStream {
        let values = range.values(self.algebra);
        let first = values.first().copied().unwrap_or(0);
        if values.iter().copied().eq(first..first + values.len()) {
            let (first, end) = (number(first), number(first + values.len()));
            return quote!(#first..#end);
        }
        let values = values.into_iter().map(Literal::usize_suffixed);
        quote!([#(#values),*])
    }

    /// Puts a value in a new local, for an operation that reads it twice.
    fn bind(&mut self, term: &Term, before: &mut TokenStream) -> Result<TokenStream, Error> {
        let (value, local) = (self.value(term, before)?, self.local("term"));
        before.extend(quote!(let #local = #value;));
        Ok(quote!(#local))
    }

    fn local(&mut self, stem: &str) -> Ident {
        self.locals += 1;
        format_ident!("{stem}{}", self.locals)
    }

    /// The term's value, which is valid after the statements added to `before`.
    fn value(&mut self, term: &Term, before: &mut TokenStream) -> Result<Expr, Error> {
        let dialect = self.dialect;
        if let Some(k) = self.constants.iter().position(|constant| constant == term) {
            let constant = format_ident!("constant{k}");
            return Ok(dialect.copy(quote!(#constant)));
        }
        Ok(match term {
            Term::Coefficient(operand, index) => {
                let (operand, e) =
                    (if *operand == Operand::A { quote!(a) } else { quote!(b) }, exponent(*index));
                Expr::atom(quote!(#operand(#e)))
            }
            Term::Add(x, y) => {
                dialect.apply(Op::Add, self.value(x, before)?, self.value(y, before)?)
            }
            Term::Sub(x, y) => {
                dialect.apply(Op::Sub, self.value(x, before)?, self.value(y, before)?)
            }
            Term::Mul(x, y) => {
                dialect.apply(Op::Mul, self.value(x, before)?, self.value(y, before)?)
            }
            Term::Neg(x) => {
                dialect.apply(Op::Sub, dialect.copy(quote!(zero)), self.value(x, before)?)
            }
            Term::Dbl(x) => dialect.scale(&self.bind(x, before)?, 2),
            Term::Sum(range, x) => {
                let (sum, zero, offsets) =
                    (self.local("sum"), dialect.copy(quote!(zero)), self.range(*range));
                let mut body = TokenStream::new();
                let value = self.value(x, &mut body)?;
                body.extend(dialect.update(quote!(#sum), Op::Add, value));
                if *range == Range::Others {
                    body = quote!(if j != i && i + j != N { #body });
                }
                before.extend(quote!(let mut #sum = #zero; for j in #offsets { #body }));
                Expr::atom(quote!(#sum))
            }
            Term::Place(..) | Term::Coordinates(_) | Term::Periods(_) => {
                return Err(Error::internal(format!("{term:?} is no value of a pass")));
            }
        })
    }
}

/// A subscript that is never negative, and not yet reduced modulo N.
fn exponent(index: Index) -> TokenStream {
    let part = |(multiple, name): (i8, TokenStream)| {
        let factor = number(multiple.unsigned_abs().into());
        match multiple {
            0 => None,
            1 => Some(name),
            -1 => Some(quote!(N - #name)),
            2.. => Some(quote!(#factor * #name)),
            _ => Some(quote!(#factor * (N - #name))),
        }
    };
    let parts = [(index.i, quote!(i)), (index.j, quote!(j)), (index.half, quote!(N / 2))];
    parts.into_iter().filter_map(part).reduce(|x, y| quote!(#x + #y)).unwrap_or(quote!(0))
}
