//! The option table: each name, its help, and how its value is read.

use super::modulus::Modulus;
use super::request::Spec;
use super::text::MAX_DEGREE;
use super::values::{Keyword, hex, keyword, normalize, number, suggestion};
use super::{compute, derive, prime};
use crate::Error;
use crate::algebra::{MAX_ORDER, MAX_TYPE};

/// What an option decides.
#[derive(Debug, PartialEq, Eq)]
enum Scope {
    /// What is computed.
    Result,
    /// Which circuit computes it, and how that is written.
    Circuit,
}

/// One option of the macro and the command line.
#[derive(Debug)]
pub struct OptionInfo {
    /// The macro's spelling. The command line writes `-` for `_`.
    pub name: &'static str,
    /// One line of help.
    pub help: &'static str,
    scope: Scope,
    read: fn(&mut Spec, &str) -> Result<(), Error>,
    show: fn(&Spec) -> Option<String>,
}

macro_rules! option {
    ($scope:ident, $name:literal, $field:ident, $read:expr, $show:expr, $help:literal) => {
        OptionInfo {
            name: $name,
            help: $help,
            scope: Scope::$scope,
            read: |spec, text| {
                $read(text).map(|value| spec.$field = Some(value)).map_err(Objection::error)
            },
            show: |spec| spec.$field.as_ref().map($show),
        }
    };
}

/// Every option, in the order that headers list them.
#[rustfmt::skip]
pub const OPTIONS: &[OptionInfo] = &[
    option!(Result, "basis", basis, keyword, word,
        "ring, field, onb1, onb2, gnb, power or poly"),
    option!(Result, "n", n, |text| number(text, 1..=MAX_ORDER), usize::to_string,
        "The order of β"),
    option!(Result, "m", m, |text| number(text, 1..=MAX_DEGREE), usize::to_string,
        "The extension degree"),
    option!(Result, "type", kind, |text| number(text, 1..=MAX_TYPE), usize::to_string,
        "The type of a gnb [default: the least that exists]"),
    option!(Result, "modulus", modulus, Modulus::parse, Modulus::to_string,
        "The polynomial of a poly basis, such as x^233+x^74+1 [default over GF(2): the least of degree m]"),
    option!(Result, "root", root, hex, String::clone,
        "With a modulus on a packed normal basis: the element that x stands for"),
    option!(Result, "theta", theta, hex, String::clone,
        "The same choice made by naming θ as a polynomial"),
    option!(Result, "q", q, prime::parse, u64::to_string,
        "Coefficients in GF(q), q prime [default: any commutative ring; 2 for Verilog and packed types]"),
    option!(Result, "bits", bits, |text| number(text, 1..=128), u32::to_string,
        "Coefficients in Z/2^bits, instead of q"),
    option!(Result, "bit_order", bit_order, keyword, word,
        "Where coordinate 0 is in a packed type or on a port: lsb or msb [default: msb for a normal basis over GF(2), else lsb]"),
    option!(Result, "byte_order", byte_order, keyword, word,
        "The order of a packed type's bytes: big or little [default: big]"),
    option!(Result, "derive", derive, derive::parse, |list| derive::show(list),
        "More traits for a struct: any of Display, UpperHex, FromStr, Div and ff::Field"),
    option!(Result, "compute", compute, compute::parse, String::clone,
        "An expression to compute in place of the product, such as 'dot(a, s) + e'"),
    option!(Result, "operands", operands, compute::parse, String::clone,
        "Its operands that are not one general element, such as 'a[3][3] prepared, s[3] i8 within 2'"),
    option!(Result, "op", op, keyword, word,
        "mul or square; in Verilog, invert; in Rust, embed or project [default: mul]"),
    option!(Circuit, "formula", formula, keyword, word,
        "auto, direct, symmetric or add-subtract [default: auto]"),
    option!(Circuit, "minimize", minimize, keyword, word,
        "cost, mul or depth [default: cost]"),
    option!(Circuit, "mul_cost", mul_cost, |text| number(text, 0..=1_000_000), u64::to_string,
        "A product's price in additions [default: 1 for q = 2, else 4]"),
    option!(Circuit, "target", target, keyword, word,
        "What to count over GF(2): gates, lut4 or lut6 [default: gates]"),
    option!(Circuit, "max_depth", max_depth, |text| number(text, 0..=u32::MAX), u32::to_string,
        "Take the best circuit no deeper than this"),
    option!(Circuit, "effort", effort, |text| number(text, 0..=8), u32::to_string,
        "0 to 8: each step searches about four times as long for fewer gates [default: 1]"),
    option!(Circuit, "style", style, keyword, word,
        "Rust functions: auto, straight-line or loops [default: auto]"),
    // Last, so that on the command line it is the one to report a clash.
    OptionInfo { name: "preset", scope: Scope::Result, read: super::presets::apply, show: |_| None,
        help: "A standard's field or ring, such as k-233 or aes; `list` shows them" },
];

fn word<K: Keyword>(value: &K) -> String {
    value.name().to_owned()
}

/// What is wrong with a value: a cause alone, or an error with its remedies.
trait Objection {
    fn error(self) -> Error;
}

impl Objection for String {
    fn error(self) -> Error {
        Error::request("", self)
    }
}

impl Objection for Error {
    fn error(self) -> Error {
        self
    }
}

impl OptionInfo {
    /// The option of this name, ignoring case, `-` and `_`.
    pub fn find(name: &str) -> Result<&'static Self, Error> {
        OPTIONS.iter().find(|option| normalize(option.name) == normalize(name)).ok_or_else(|| {
            let known = || OPTIONS.iter().map(|option| option.name);
            let (hint, known) = (suggestion(name, known()), known().collect::<Vec<_>>().join(", "));
            Error::request(
                "",
                format!("unknown option `{}`; {hint}the options are {known}", name.escape_debug()),
            )
        })
    }
}

impl Spec {
    /// Sets one option from the text a user wrote.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let option = OptionInfo::find(name)?;
        let name = option.name;
        if (option.show)(self).is_some() {
            return Err(Error::request(
                name,
                format!("`{name}` is given twice, or also by a `preset`; keep one"),
            ));
        }
        (option.read)(self, value)
            .map_err(|why| why.within(name, format_args!("`{name} = {}`: ", value.escape_debug())))
    }

    /// Reads options written as `basis=onb2 m=233`.
    pub fn parse(options: &str) -> Result<Self, Error> {
        let mut spec = Self::default();
        let pairs = options.split_whitespace().map(|it| it.split_once('=').unwrap_or((it, "")));
        pairs.clone().try_for_each(|(name, value)| spec.set(name, value)).map_err(|error| {
            let named = |(name, value): (&str, &str)| {
                Some((OptionInfo::find(name).ok()?.name, value.to_owned()))
            };
            let given = pairs.filter_map(named).collect();
            error.revised(|remedy| remedy.against(&given))
        })?;
        Ok(spec)
    }

    /// The first option, if any, that asks for a particular circuit. `auto` asks for none.
    pub fn circuit_option(&self) -> Option<&'static str> {
        let asks = |option: &&OptionInfo| {
            option.scope == Scope::Circuit
                && (option.show)(self).is_some_and(|value| value != "auto")
        };
        OPTIONS.iter().find(asks).map(|option| option.name)
    }

    /// The options that were set, each with its value in canonical form.
    pub fn given(&self) -> impl Iterator<Item = (&'static str, String)> {
        OPTIONS.iter().filter_map(|option| Some((option.name, (option.show)(self)?)))
    }
}
