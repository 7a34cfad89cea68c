//! One run of the annealing.
//!
//! A limit on depth is soft: a late output pays a fine, which grows for as long as it stays late.
//! With a hard limit, a tight circuit has hardly a move left.

use super::net::Net;
use crate::circuit::{Circuit, Objective, Palette};
use crate::progress::{self, Stage};
use crate::random::Random;
use crate::spec::Minimize;

/// Energies are whole numbers, so that every machine takes the same path. This is one XOR.
const UNIT: i64 = 1 << 12;

/// The energy that halves a move's chance, at the start and at the end. A little hotter, and the
/// circuit melts into hundreds of gates.
const HEAT: [i64; 2] = [UNIT * 21 / 100, UNIT / 10];

/// The fine for a level's lateness: the least, the first and the most.
const FINES: [i64; 3] = [UNIT / 10, 2 * UNIT, 8 * UNIT];

/// The steps between changes of the heat and the fines.
const PERIOD: u64 = 1000;

/// log₂ x in `UNIT`s, by straight lines between the powers of two.
fn lg(x: u64) -> i64 {
    let whole = x.max(1).ilog2();
    (i64::from(whole) - 1) * UNIT + ((u128::from(x) * UNIT as u128) >> whole) as i64
}

#[derive(Clone)]
pub(super) struct Run {
    net: Net,
    limit: Option<u32>,
    /// The price of an AND.
    product: i64,
    price: i64,
    /// For each output, its fine, and its lateness now and after the move in hand.
    fines: Vec<i64>,
    late: Vec<i64>,
    later: Vec<i64>,
    /// The cheapest circuit so far that keeps the limit, with its price.
    pub(super) best: Option<(i64, Circuit)>,
}

impl Run {
    pub(super) fn new(circuit: &Circuit, objective: Objective) -> Option<Self> {
        let net = Net::new(circuit)?;
        let product = match objective.minimize {
            Minimize::Mul => 1 << 10,
            Minimize::Cost | Minimize::Depth => objective.mul_cost.min(1 << 10) as i64,
        };
        let [fines, late, later] = [FINES[1], 0, 0].map(|each| vec![each; net.outputs.len()]);
        let limit = objective.max_depth;
        let mut run = Self { net, limit, product, price: 0, fines, late, later, best: None };
        run.price = run.measure()?;
        run.late.clone_from(&run.later);
        Some(run)
    }

    /// Least for the most promising run. One that has never kept the limit goes by its energy.
    pub(super) fn promise(&self) -> i64 {
        let now = self.price + self.late.iter().sum::<i64>() * 4;
        self.best.as_ref().map_or(now + 2 * UNIT, |best| best.0.min(now + 2 * UNIT))
    }

    /// The price of the net as it stands. It also fills `later`.
    fn measure(&mut self) -> Option<i64> {
        let [sums, products] = self.net.survey()?;
        if let Some(limit) = self.limit.filter(|&limit| limit < 60) {
            for (late, load) in self.later.iter_mut().zip(self.net.loads()) {
                *late = if load > 1 << limit {
                    UNIT / 5 + lg(load) - i64::from(limit) * UNIT
                } else {
                    0
                };
            }
        }
        Some((sums as i64 + products as i64 * self.product) * UNIT)
    }

    /// Tries a move, and tells whether it was taken.
    fn step(&mut self, heat: i64, random: &mut Random) -> Option<()> {
        let v = self.net.live[random.below(self.net.live.len() as u64) as usize];
        let (old, new) = (self.net.nodes[v].gate, self.net.proposal(v, random)?);
        let allowed = heat * (64 * UNIT - lg(random.word())) / UNIT;
        // Most moves add a gate and free none. Only a few of those are measured, in case they save a fine.
        let added = self.net.made.len() as i64 - self.net.spare(old) as i64;
        let hopeful = self.late.iter().any(|&late| late > 0) && random.below(8) == 0;
        if added * UNIT > allowed + if hopeful { 3 * UNIT / 2 } else { 0 } {
            return None;
        }
        self.net.nodes[v].gate = new;
        let price = self.measure().filter(|price| {
            let fined = |k: usize| self.fines[k] * (self.later[k] - self.late[k]) / UNIT;
            price - self.price + (0..self.late.len()).map(fined).sum::<i64>() <= allowed
        });
        let Some(price) = price else {
            self.net.nodes[v].gate = old;
            return None;
        };
        self.net.release(v, old);
        self.net.enlist(v);
        self.net.keep();
        self.price = price;
        self.late.copy_from_slice(&self.later);
        Some(())
    }

    /// Heats the circuit, and cools it over this many steps.
    pub(super) fn anneal(
        &mut self,
        steps: u64,
        like: &Circuit,
        palette: Palette,
        random: &mut Random,
    ) {
        let periods = (steps / PERIOD) as i64;
        for period in 0..periods {
            let heat = HEAT[0] + (HEAT[1] - HEAT[0]) * period / periods;
            for (fine, &late) in self.fines.iter_mut().zip(&self.late) {
                *fine += if late > 0 { *fine / 50 } else { -*fine / 400 };
                *fine = (*fine).clamp(FINES[0], FINES[2]);
            }
            for _ in 0..PERIOD {
                if self.step(heat, random).is_none() {
                    self.net.discard();
                } else if self.best.as_ref().is_none_or(|best| self.price < best.0)
                    && self.late.iter().all(|&late| late == 0)
                {
                    self.best = Some((self.price, self.net.circuit(like, palette)));
                }
            }
            progress::advance(Stage::Annealing, PERIOD);
        }
    }

    /// A number that is the same for circuits with the same products.
    pub(super) fn kind(&self) -> u64 {
        let nodes = self.net.live.iter().map(|&v| &self.net.nodes[v]);
        nodes.filter(|node| node.gate.product).fold(0, |sum, node| sum.wrapping_add(node.value))
    }
}
