//! The arithmetic on one coordinate.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::algebra::Coefficients;
use cyclotomic_mul_core::circuit::Gate;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Word {
    /// GF(2).
    Bit,
    /// Residues below an odd prime.
    Residue(u64),
    /// Integers of this many bits, which wrap.
    Wrapping(usize),
}

impl Word {
    pub(super) fn new(coefficients: Coefficients) -> Result<Self, Error> {
        match coefficients {
            Coefficients::BINARY => Ok(Self::Bit),
            Coefficients::Prime(q) => Ok(Self::Residue(q)),
            Coefficients::Bits(bits @ ..=64) => Ok(Self::Wrapping(bits as usize)),
            Coefficients::Any => Err(Error::internal("Verilog has no generic coefficients")),
            Coefficients::Bits(_) => Err(Error::request(
                "bits",
                "so wide a coordinate is past the limit of 64 bits for Verilog",
            )),
        }
    }

    pub(super) fn width(self) -> usize {
        match self {
            Self::Bit => 1,
            Self::Residue(q) => q.ilog2() as usize + 1,
            Self::Wrapping(bits) => bits,
        }
    }

    /// A gate's value, for coordinates other than bits.
    pub(super) fn apply(self, gate: Gate, x: &str, y: &str) -> String {
        let constant = |value: u64| format!("{}'d{value}", self.width());
        let (function, symbol, x, y) = match gate {
            Gate::Mul(..) => ("mul", '*', x.to_owned(), y.to_owned()),
            Gate::Add(..) | Gate::Dbl(_) => ("add", '+', x.to_owned(), y.to_owned()),
            Gate::Sub(..) => ("sub", '-', x.to_owned(), y.to_owned()),
            Gate::Neg(_) => ("sub", '-', constant(0), x.to_owned()),
            Gate::Scale(_, factor) => ("mul", '*', x.to_owned(), constant(factor)),
        };
        if matches!(self, Self::Residue(_)) {
            format!("{function}_mod({x}, {y})")
        } else {
            format!("{x} {symbol} {y}")
        }
    }

    /// The functions that [`apply`](Self::apply) calls.
    pub(super) fn functions(self) -> String {
        let Self::Residue(q) = self else { return String::new() };
        let w = self.width();
        let (top, wide, wider) = (w - 1, 2 * w - 1, w + 1);
        // ⌊4ʷ/q⌋, which is also ⌊(4ʷ − 1)/q⌋ since q is odd.
        let reciprocal = (u128::MAX >> (128 - 2 * w)) / u128::from(q);
        format!(
            "  // For t below 2q.
  function [{top}:0] reduce_once(input [{w}:0] t);
    reduce_once = t >= {wider}'d{q} ? t[{top}:0] - {w}'d{q} : t[{top}:0];
  endfunction
  function [{top}:0] add_mod(input [{top}:0] x, input [{top}:0] y);
    add_mod = reduce_once({{1'b0, x}} + {{1'b0, y}});
  endfunction
  function [{top}:0] sub_mod(input [{top}:0] x, input [{top}:0] y);
    sub_mod = x - y + (x < y ? {w}'d{q} : {w}'d0);
  endfunction
  // Barrett's reduction, whose quotient is short by one at most.
  function [{top}:0] mul_mod(input [{top}:0] x, input [{top}:0] y);
    reg [{wide}:0] full, unused_fraction;
    reg [{w}:0] quotient;
    begin
      full = {{{w}'d0, x}} * {{{w}'d0, y}};
      {{quotient, unused_fraction}} = {{{wider}'d0, full}} * {}'d{reciprocal};
      mul_mod = reduce_once(full[{w}:0] - quotient * {wider}'d{q});
    end
  endfunction
",
            3 * w + 1
        )
    }
}
