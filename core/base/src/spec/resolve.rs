//! From options to the algebra they name, or to the reason that there is none.

use super::presets::fixes_the_order;
use super::request::Spec;
use super::values::{Basis, Keyword, names};
use crate::Error;
use crate::algebra::{Algebra, Coefficients, MAX_ORDER, Structure, least_ring, ring_holds};
use crate::remedy::{Output, Remedy};

impl Spec {
    /// A refusal, with its remedies cut down to the changes that this request needs.
    pub(super) fn refuse<T>(
        &self,
        option: &'static str,
        cause: impl Into<String>,
        remedies: impl IntoIterator<Item = Remedy>,
    ) -> Result<T, Error> {
        let given = self.given().collect();
        Err(Error::request(option, cause).offer(remedies).revised(|remedy| remedy.against(&given)))
    }

    /// The coefficients that `q` and `bits` name.
    pub fn coefficients(&self) -> Result<Coefficients, Error> {
        match (self.q, self.bits) {
            (None, None) => Ok(Coefficients::Any),
            (Some(q), None) => Ok(Coefficients::Prime(q)),
            (None, Some(bits)) => Ok(Coefficients::Bits(bits)),
            (Some(q), Some(bits)) => {
                let readings = [(Coefficients::Prime(q), "bits"), (Coefficients::Bits(bits), "q")]
                    .map(|(over, other)| Remedy::reading(format!("over {over}")).drop(&[other]));
                self.refuse("bits", "`q` and `bits` both name the coefficients", readings)
            }
        }
    }

    /// The option to blame for a wrong size.
    #[doc(hidden)]
    pub fn size_option(&self) -> &'static str {
        match (&self.modulus, self.m) {
            (Some(_), _) => "modulus",
            (_, Some(_)) => "m",
            _ => "n",
        }
    }

    /// The algebra of a struct, whatever the order of its bits and its change of basis.
    pub fn struct_algebra(&self) -> Result<Algebra, Error> {
        let mut spec = self.binary_by_default();
        if spec.coefficients()? == Coefficients::BINARY {
            (spec.bit_order, spec.byte_order) = (None, None);
            spec = spec.conversion()?.0;
        }
        spec.algebra()
    }

    /// The algebra that the options name.
    pub fn algebra(&self) -> Result<Algebra, Error> {
        let without = |option: &'static str| Remedy::same().drop(&[option]);
        if self.derive.is_some() {
            let remedies = [without("derive"), Remedy::same().using(Output::Struct)];
            return self.refuse("derive", "`derive` is for a struct", remedies);
        }
        if let Some(option) =
            self.compute.as_ref().map(|_| "compute").or(self.operands.as_ref().map(|_| "operands"))
        {
            let cause = format!(
                "`{option}` is for a function from `rust`, for `explain` as text, and for `report`; in the macro, an expression is the function's body"
            );
            return self.refuse(option, cause, [Remedy::same().drop(&["compute", "operands"])]);
        }
        let coefficients = self.coefficients()?;
        if self.lut_inputs().is_some() && coefficients != Coefficients::BINARY {
            let binary = Remedy::reading("over GF(2)").set("q", 2).drop(&["bits"]);
            let cause = "look-up tables are counted over GF(2) only";
            return self.refuse("target", cause, [without("target"), binary]);
        }
        let Some(basis) = self.basis else {
            let cause = format!("`basis` is missing; give one of {}", names::<Basis>());
            return self.refuse("basis", cause, []);
        };
        let implied = match basis {
            Basis::Onb1 => Some(1),
            Basis::Onb2 => Some(2),
            Basis::Gnb => self.kind,
            Basis::Ring | Basis::Field | Basis::Power | Basis::Poly => None,
        };
        let own = || Remedy::reading(format!("for the basis {}", basis.name()));
        if let Some(kind) = self.kind.filter(|&kind| implied != Some(kind)) {
            let gaussian = Remedy::reading(format!("for the Gaussian basis of type {kind}"));
            let remedies = [own().drop(&["type"]), gaussian.set("basis", "gnb")];
            return self.refuse("type", format!("`{}` has no type {kind}", basis.name()), remedies);
        }
        if self.modulus.is_some() && basis != Basis::Poly {
            let cause =
                "a `modulus` is for `poly`, or for a packed normal basis over GF(2) to convert to";
            let poly = Remedy::reading("for the polynomials modulo it").set("basis", "poly");
            let remedies = [own().drop(&["modulus"]), poly.drop(&["n", "type"])];
            return self.refuse("modulus", cause, remedies);
        }
        if let Some(option) =
            self.root.as_ref().map(|_| "root").or(self.theta.as_ref().map(|_| "theta"))
        {
            let cause = format!("`{option}` goes with a `modulus` on a packed normal basis");
            return self.refuse(option, cause, [without(option)]);
        }
        let order = self.bit_order.map(|_| "bit_order").or(self.byte_order.map(|_| "byte_order"));
        if let Some(option) = order.filter(|_| !fixes_the_order(self)) {
            let ports = if option == "bit_order" { " or a Verilog port" } else { "" };
            let cause = format!(
                "`{option}` is for a packed type over GF(2){ports}, and would have no effect here"
            );
            return self.refuse(option, cause, [without(option)]);
        }
        let structure = match basis {
            Basis::Power => Structure::Quotient(self.power(coefficients)?),
            Basis::Poly => Structure::Quotient(self.poly(coefficients)?),
            Basis::Ring => Structure::Ring(self.cyclic_order(1)?),
            Basis::Field => Structure::Field(self.cyclic_order(2)?),
            Basis::Onb1 | Basis::Onb2 | Basis::Gnb => {
                Structure::Normal(self.periods(implied, coefficients)?)
            }
        };
        Ok(Algebra { structure, coefficients })
    }

    fn cyclic_order(&self, least: usize) -> Result<usize, Error> {
        let of_order =
            |n: usize| Remedy::reading(format!("for the order {n}")).set("n", n).drop(&["m"]);
        match (self.n, self.m, self.q) {
            (None, None, _) => {
                self.refuse("n", "the size is missing; give `n`, the order of β", [])
            }
            (Some(n), ..) if n < least => {
                let ring = Remedy::reading("for the coefficients themselves").set("basis", "ring");
                self.refuse("n", "a `field` of order 1 has only zero", [ring])
            }
            (Some(n), None, _) => Ok(n),
            (n, Some(m), None) => {
                let binary = Remedy::reading(format!("for a ring that holds GF(2^{m})"));
                let remedies = [of_order(n.unwrap_or(m)), binary.set("q", 2).drop(&["bits"])];
                self.refuse(
                    "m",
                    "`m` asks for a ring that holds GF(q^m), so it needs `q`",
                    remedies,
                )
            }
            (Some(n), Some(m), Some(q)) if ring_holds(n, m, q) => Ok(n),
            (n, Some(m), Some(q)) => match (n, least_ring(m, q)) {
                (None, Some(found)) => Ok(found.max(least)),
                (Some(n), Some(found)) => {
                    let holding = Remedy::reading("for the least ring that does").set("n", found);
                    let cause = format!("the ring of order {n} does not hold GF({q}^{m})");
                    self.refuse("n", cause, [holding, of_order(n)])
                }
                (n, None) => {
                    let cause =
                        format!("no ring up to the limit n = {MAX_ORDER} holds GF({q}^{m})");
                    self.refuse("m", cause, [of_order(n.unwrap_or(m))])
                }
            },
        }
    }
}
