//! What the type of an array's elements means for the arithmetic.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::algebra::Coefficients;
use cyclotomic_mul_core::remedy::Remedy;
use cyclotomic_mul_vector::{Word, word};
use proc_macro2::Ident;
use syn::{Type, TypeGroup, TypeParen, TypePath};

/// The coefficient type of a generated function.
pub struct Element {
    pub(super) ty: Type,
    pub(super) kind: Kind,
    /// The runtime crate's path, for the macro. There the type's name could also be an alias.
    pub(super) runtime: Option<syn::Path>,
    /// What is being built for, if that is known.
    pub(super) triple: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A type with its own `+`, `-` and `*`, which must then have these coefficients' laws.
    Operators(Coefficients),
    /// One product over GF(2) in each bit.
    Sliced,
    /// Integers below an odd prime.
    Residue(u64),
    /// Machine integers, and how many low bits to keep if not all.
    Wrapping(Option<u32>),
}

/// The type within any parentheses, and the invisible groups that a `macro_rules!` passes it in.
pub fn ungrouped(ty: &Type) -> &Type {
    let (Type::Group(TypeGroup { elem, .. }) | Type::Paren(TypeParen { elem, .. })) = ty else {
        return ty;
    };
    ungrouped(elem)
}

/// The name of a type that is a primitive, written bare or by its path in `core` or `std`.
fn primitive(ty: &Type) -> Option<&Ident> {
    let Type::Path(TypePath { qself: None, path, .. }) = ungrouped(ty) else { return None };
    let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
    let last = names.next()?;
    names.next().is_none_or(|module| module == "primitive").then_some(last)
}

/// The name of such a type, or nothing.
pub fn primitive_name(ty: &Type) -> String {
    primitive(ty).map(Ident::to_string).unwrap_or_default()
}

/// The bits that an unsigned type has on every target.
fn unsigned_width(name: &str) -> Option<u32> {
    match name {
        "usize" => Some(32),
        _ => {
            name.strip_prefix('u')?.parse().ok().filter(|bits| [8, 16, 32, 64, 128].contains(bits))
        }
    }
}

fn signed_width(name: &str) -> Option<u32> {
    unsigned_width(&format!("u{}", name.strip_prefix('i')?))
}

/// The narrowest unsigned type with this many bits.
pub(super) fn unsigned_type(bits: u32) -> String {
    format!("u{}", bits.next_power_of_two().max(8))
}

impl Element {
    /// Decides how `ty` holds the coefficients, or says why it cannot. Errors name `element`.
    pub fn new(
        ty: &Type,
        coefficients: Coefficients,
        runtime: Option<&syn::Path>,
    ) -> Result<Self, Error> {
        let name = primitive_name(ty);
        let signed = signed_width(&name).is_some();
        let width = match (signed_width(&name), coefficients) {
            (_, Coefficients::BINARY) | (None, _) => unsigned_width(&name),
            // A residue needs the sign bit besides its own.
            (Some(width), Coefficients::Prime(_)) => Some(width - 1),
            (width, _) => width,
        };
        let needed = match coefficients {
            Coefficients::Prime(q) => q.ilog2() + 1,
            Coefficients::Bits(bits) => bits,
            Coefficients::Any => 0,
        };
        let refuse = |message: String| Err(Error::request("element", message));
        let kind = match (coefficients, width) {
            (Coefficients::BINARY, _) if name == "bool" => Kind::Sliced,
            (Coefficients::Any, _) if name == "bool" => {
                let binary = Remedy::reading("over GF(2)").set("q", 2);
                return Err(Error::request("element", "`bool` holds only GF(2)").offer([binary]));
            }
            (Coefficients::Any, _) if signed || width.is_some() => Kind::Wrapping(None),
            (_, Some(width)) if width >= needed => match coefficients {
                Coefficients::BINARY => Kind::Sliced,
                Coefficients::Prime(q) => Kind::Residue(q),
                Coefficients::Any | Coefficients::Bits(_) => {
                    Kind::Wrapping((needed < width || name.ends_with("size")).then_some(needed))
                }
            },
            (Coefficients::Any, _) => Kind::Operators(coefficients),
            _ if signed || width.is_some() || ["bool", "f32", "f64"].contains(&name.as_str()) => {
                let fit = unsigned_type(needed);
                return refuse(format!("`{name}` cannot hold {coefficients}; use `{fit}`"));
            }
            _ => Kind::Operators(coefficients),
        };
        Ok(Self { ty: ty.clone(), kind, runtime: runtime.cloned(), triple: None })
    }

    /// The narrowest unsigned type that holds some coefficients, or a generic one if they are any.
    #[cfg(feature = "reports")]
    pub(crate) fn narrowest(coefficients: Coefficients) -> Result<Self, Error> {
        let name = match coefficients {
            Coefficients::Prime(q) => unsigned_type(q.ilog2() + 1),
            Coefficients::Bits(bits) => unsigned_type(bits),
            Coefficients::Any => "T".to_owned(),
        };
        Self::new(&syn::parse_str(&name).map_err(Error::internal)?, coefficients, None)
    }

    /// The same with another path for vector programs to reach the runtime by. With none, they
    /// are portable code.
    #[must_use]
    pub fn with_lanes_from(self, runtime: Option<syn::Path>) -> Self {
        if self.word().is_some() { Self { runtime, ..self } } else { self }
    }

    /// The same with vector programs only for a target triple's architecture, which saves their
    /// derivation. Elsewhere the code is still right, but portable.
    #[must_use]
    pub fn built_for(self, triple: Option<&str>) -> Self {
        Self { triple: triple.map(str::to_owned), ..self }
    }

    /// The name of a primitive type.
    pub(super) fn name(&self) -> String {
        primitive_name(&self.ty)
    }

    pub(super) fn is_signed(&self) -> bool {
        signed_width(&self.name()).is_some()
    }

    /// The word that holds a coefficient, if one does, and whether its size is the same everywhere.
    pub(super) fn word(&self) -> Option<(Word, bool)> {
        word(&self.name()).filter(|_| self.kind != Kind::Sliced)
    }

    /// How many straight-line gates build in about a second, optimised or not.
    pub(super) fn quick_gates(&self) -> usize {
        match self.kind {
            Kind::Sliced => 2500,
            Kind::Operators(_) | Kind::Wrapping(_) => 1200,
            Kind::Residue(_) => 900,
        }
    }

    /// What the caller must know of the values.
    pub(super) fn contract(&self) -> String {
        match self.kind {
            Kind::Operators(Coefficients::Any) => "Only `+`, `-` and `*` are used.".to_owned(),
            Kind::Operators(ring) => {
                format!("The type's `+`, `-` and `*` must be those of {ring}.")
            }
            Kind::Sliced => "Each bit position is a product of its own.".to_owned(),
            Kind::Residue(q) if self.is_signed() => {
                format!("Coordinates go in between -{q} and {q}, and come out from 0 to {}.", q - 1)
            }
            Kind::Wrapping(Some(bits)) if self.is_signed() => {
                format!("Results keep their low {bits} bits, of which the top one is the sign.")
            }
            Kind::Residue(q) => format!("Coordinates go in and come out below {q}."),
            Kind::Wrapping(None) => "The arithmetic wraps.".to_owned(),
            Kind::Wrapping(Some(bits)) => format!("Results keep their low {bits} bits."),
        }
    }
}
