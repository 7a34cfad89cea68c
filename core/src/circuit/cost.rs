//! What a circuit costs, and which of two is better.

use super::{Circuit, Counts};
use crate::algebra::Coefficients;
use crate::spec::{Minimize, Spec, Wishes};

/// What the user wants least of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Objective {
    pub(crate) minimize: Minimize,
    pub(crate) mul_cost: u64,
    pub(crate) max_depth: Option<u32>,
    pub(crate) effort: u32,
    /// What a subtraction costs beyond an addition.
    pub(crate) sub_surcharge: u64,
    pub(crate) lut_inputs: Option<usize>,
    /// Whether a product by a constant may be a gate.
    pub(crate) constants: bool,
}

impl Objective {
    /// The price in additions. A product by a constant is priced as a product.
    pub(crate) fn cost(self, counts: Counts) -> u64 {
        match self.lut_inputs {
            Some(_) => counts.luts,
            None => {
                (counts.mul + counts.scale) * self.mul_cost
                    + counts.add
                    + counts.dbl
                    + self.sub_surcharge * counts.sub
            }
        }
    }

    /// A circuit's counts, with all that its cost depends on.
    pub(crate) fn measure(self, circuit: &Circuit) -> Counts {
        Counts {
            luts: self.lut_inputs.map_or(0, |inputs| circuit.luts(inputs)),
            ..circuit.counts()
        }
    }

    /// A key that is least for the best circuit.
    pub(crate) fn rank(self, counts: Counts, depth: u32) -> [u64; 3] {
        let (cost, depth) = (self.cost(counts), u64::from(depth));
        match self.minimize {
            Minimize::Mul => [counts.mul, cost, depth],
            Minimize::Depth => [depth, cost, counts.mul],
            Minimize::Cost => [cost, depth, counts.mul],
        }
    }

    /// The same with depth left to break ties, which orders a front.
    pub(crate) fn price(self, counts: Counts, depth: u32) -> [u64; 3] {
        Self { minimize: self.minimize_but_depth(), ..self }.rank(counts, depth)
    }

    fn minimize_but_depth(self) -> Minimize {
        if self.minimize == Minimize::Depth { Minimize::Cost } else { self.minimize }
    }

    /// Whether it pays to search for the very fewest products.
    pub(crate) fn products_are_dear(self) -> bool {
        self.minimize == Minimize::Mul || self.mul_cost >= 8
    }

    pub(crate) fn allows(self, depth: u32) -> bool {
        self.max_depth.is_none_or(|limit| depth <= limit)
    }

    /// The forms of a linear map to try: a small one, and where depth matters a shallow one.
    pub(crate) fn shallowness(self) -> &'static [bool] {
        if self.minds_depth() { &[false, true] } else { &[false] }
    }

    pub(crate) fn minds_depth(self) -> bool {
        self.minimize == Minimize::Depth || self.max_depth.is_some()
    }
}

/// The gates that circuits may be made of, and their prices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Palette {
    pub(crate) coefficients: Coefficients,
    pub(crate) objective: Objective,
}

impl Palette {
    /// What a request asks for.
    pub(crate) fn new(spec: &Spec, coefficients: Coefficients) -> Self {
        let Wishes { minimize, mul_cost, max_depth, effort, no_constants } = spec.wishes();
        let usual = if coefficients == Coefficients::BINARY { 1 } else { 4 };
        let objective = Objective {
            minimize: minimize.unwrap_or(Minimize::Cost),
            mul_cost: mul_cost.unwrap_or(usual),
            max_depth,
            effort: effort.unwrap_or(1),
            lut_inputs: spec.lut_inputs(),
            // Field libraries often branch to subtract: in arkworks it takes several additions' time.
            sub_surcharge: u64::from(no_constants && mul_cost.is_none()),
            constants: coefficients.prime().is_some() && !no_constants,
        };
        Self { coefficients, objective }
    }

    /// The same with a limit on depth.
    pub(crate) fn within(self, depth: u32) -> Self {
        Self { objective: Objective { max_depth: Some(depth), ..self.objective }, ..self }
    }

    /// The same with no regard to depth.
    pub(crate) fn at_any_depth(self) -> Self {
        let minimize = self.objective.minimize_but_depth();
        Self { objective: Objective { minimize, max_depth: None, ..self.objective }, ..self }
    }

    /// In characteristic 2 signs mean nothing, and equal terms cancel.
    pub(crate) fn is_binary(self) -> bool {
        self.coefficients == Coefficients::BINARY
    }
}
