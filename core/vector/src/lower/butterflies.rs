//! The arithmetic of a transform on rows in registers: its splits and their inverses.

use cyclotomic_mul_base::math::number::{centred, inverse_mod, mul_mod, residue};
use rustc_hash::FxHashMap;

use super::layout::{Layout, Sweep};
use super::roots::Roots;
use crate::build::{Builder, Factor, Spread, Value};
use crate::program::primitive::{Primitive, Shuffle};

/// A split, and perhaps a move across the lanes after it.
#[derive(Clone)]
pub(super) struct Stage {
    /// The layout before it.
    pub(super) layout: Layout,
    pub(super) slot: usize,
    pub(super) shuffle: Option<Shuffle>,
}

/// The rows that one pass holds.
pub(super) struct Tile<'a> {
    pub(super) roots: &'a Roots,
    /// The slots that pick its rows, and the loops over the others.
    pub(super) slots: &'a [usize],
    pub(super) sweeps: &'a [Sweep],
}

/// The constants of one stage in one pass.
struct Twiddles<'a> {
    roots: &'a Roots,
    level: usize,
    spread: Spread,
    inverse: bool,
    /// For each prime, a factor to merge in.
    scale: Option<&'a [u64]>,
    known: FxHashMap<(usize, usize), Factor>,
}

impl Twiddles<'_> {
    /// r^(power/ways), for the blocks that a row's own digits start at.
    fn get(&mut self, to: &mut Builder, block: usize, power: usize, ways: usize) -> Factor {
        let Self { roots, level, inverse, scale, .. } = *self;
        let value = |prime: usize, block: usize| {
            let w = roots.power(prime, roots.twiddle(level, block, ways) * power, inverse);
            scale.map_or(w, |scale| mul_mod(w, scale[prime], roots.primes[prime]))
        };
        self.known
            .entry((block, power))
            .or_insert_with(|| to.factors(&self.spread, block, &value))
            .clone()
    }

    /// x₀ + ωᵏx₁ + ω²ᵏx₂ for each k, by one product since ω² = −1 − ω.
    fn three(&self, to: &mut Builder, [x, y, z]: [Value; 3]) -> Vec<Value> {
        let third = self.roots.order() / 3;
        let omega = to.factor(&|prime| self.roots.power(prime, third, self.inverse));
        let (difference, sum) = (to.sub(y, z), to.add(y, z));
        let (u, less_z, less_y) = (to.times(difference, &omega), to.sub(x, z), to.sub(x, y));
        vec![to.add(x, sum), to.add(less_z, u), to.sub(less_y, u)]
    }

    /// Σ ωʲᵏxⱼ for each k, at any odd size. Pairing j with −j leaves half the products, as in eq. 9.
    fn odd(&self, to: &mut Builder, x: &[Value]) -> Vec<Value> {
        let (ways, domain) = (x.len(), to.domain.clone());
        let pairs = 1..=ways / 2;
        let sides = [1, -1].map(|sign| {
            Vec::from_iter(pairs.clone().map(|j| to.combination(&[(1, x[j]), (sign, x[ways - j])])))
        });
        let mut y = vec![sides[0].iter().fold(x[0], |sum, &x| to.add(sum, x)); ways];
        // (ωᵉ ± ω⁻ᵉ)/2.
        let weight = |to: &mut Builder, side: usize, e: usize| {
            to.of_prime(&|p| {
                let prime = domain.primes.iter().position(|&own| own == p).unwrap_or(0);
                let [up, down] = [false, true].map(|back| {
                    self.roots.power(prime, e * (self.roots.order() / ways), self.inverse != back)
                });
                let sum = residue(i128::from(up) + i128::from(down) * [1, -1][side], p);
                Builder::number(
                    domain.lane,
                    centred(mul_mod(mul_mod(sum, p.div_ceil(2), p), domain.shortfall(p), p), p)
                        .into(),
                )
            })
        };
        let largest = to.of_prime(&|p| Builder::number(domain.lane, (p / 2).into()));
        to.prepare([&sides.concat(), &[largest]], ways / 2);
        for k in pairs.clone() {
            let sum = |side: usize| {
                pairs.clone().map(|j| [sides[side][j - 1], weight(to, side, j * k)]).collect()
            };
            let sums = [0, 1].map(sum);
            let halves = to.dots(&sums);
            let even = to.add(x[0], halves[0]);
            (y[k], y[ways - k]) = (to.add(even, halves[1]), to.sub(even, halves[1]));
        }
        y
    }

    fn twisted(&mut self, to: &mut Builder, block: usize, rows: &[Value]) -> Vec<Value> {
        let each = |(power, &x): (usize, &Value)| {
            if power == 0 && self.scale.is_none() {
                return x;
            }
            let factor = self.get(to, block, power, rows.len());
            to.times(x, &factor)
        };
        rows.iter().enumerate().map(each).collect()
    }

    fn untwisted(&self, to: &mut Builder, rows: &[Value]) -> Vec<Value> {
        match *rows {
            [x, y, z] => self.three(to, [x, y, z]),
            [x, y] => vec![to.add(x, y), to.sub(x, y)],
            _ => self.odd(to, rows),
        }
    }

    /// Modulo xᵏ − r and xᵏ − r̄, where r + r̄ is the trace. The inverse also doubles, as halves do.
    fn trinomial(&self, to: &mut Builder, trace: i64, [x, y]: [Value; 2]) -> Vec<Value> {
        let (roots, primes) = (self.roots, &self.roots.primes);
        let r = |prime: usize| roots.power(prime, roots.exponents[1][0], false);
        let Some(scale) = self.scale else {
            let factor = to.factor(&r);
            let t = to.times(y, &factor);
            return vec![to.add(x, t), to.combination(&[(1, x), (trace, y), (-1, t)])];
        };
        let over_gap = |k: usize| {
            inverse_mod(residue(2 * i128::from(r(k)) - i128::from(trace), primes[k]), primes[k])
        };
        let doubled = |k: usize| mul_mod(mul_mod(2, scale[k], primes[k]), over_gap(k), primes[k]);
        let [gap, low, high] =
            [to.factor(&over_gap), to.factor(&|k| scale[k]), to.factor(&doubled)];
        let difference = to.sub(x, y);
        let top = to.times(difference, &gap);
        let rest = to.combination(&[(1, x), (1, y), (-trace, top)]);
        vec![to.times(rest, &low), to.times(difference, &high)]
    }

    fn butterfly(&mut self, to: &mut Builder, block: usize, rows: &[Value]) -> Vec<Value> {
        match self.roots.trace.filter(|_| self.level == 0) {
            Some(trace) => self.trinomial(to, trace, [rows[0], rows[1]]),
            None if self.inverse => {
                let rows = self.untwisted(to, rows);
                self.twisted(to, block, &rows)
            }
            None => {
                let rows = self.twisted(to, block, rows);
                self.untwisted(to, &rows)
            }
        }
    }
}

impl Tile<'_> {
    fn twiddles(&self, layout: &Layout, level: usize) -> Twiddles<'_> {
        let (spread, known) = (layout.spread(self.sweeps), FxHashMap::default());
        Twiddles { roots: self.roots, level, spread, inverse: false, scale: None, known }
    }

    /// The sets of rows that differ only in some slots, each with its part of the block's number.
    pub(super) fn groups(&self, layout: &Layout, varied: &[usize]) -> Vec<(usize, Vec<usize>)> {
        let step = |slot: &usize| {
            let nth = self.slots.iter().position(|own| own == slot).unwrap_or(0);
            (layout.slots[*slot].radix, layout.rows(&self.slots[nth + 1..]))
        };
        let mut steps = vec![0];
        for (radix, step) in varied.iter().map(step) {
            steps = steps
                .iter()
                .flat_map(|sum| (0..radix).map(move |digit| sum + digit * step))
                .collect();
        }
        let first = |&(row, _): &(usize, usize)| {
            varied.iter().map(step).all(|(radix, step)| row / step % radix == 0)
        };
        let blocks = layout.sums(self.slots, |slot| slot.digit.block()).into_iter().enumerate();
        blocks
            .filter(first)
            .map(|(row, block)| (block, steps.iter().map(|step| row + step).collect()))
            .collect()
    }

    fn deal(&self, to: &mut Builder, stage: &Stage, shuffle: Shuffle, rows: &mut [Value]) {
        for (_, pair) in self.groups(&stage.layout, &[stage.slot]) {
            let operands = [to.least(rows[pair[0]]), to.least(rows[pair[1]])];
            (0..2).for_each(|half| {
                rows[pair[half]] = to.primitive(Primitive::Deal(shuffle, half), &operands)
            });
        }
    }

    fn butterflies(
        &self,
        to: &mut Builder,
        stage: &Stage,
        twiddles: &mut Twiddles,
        rows: &mut [Value],
    ) {
        for (block, group) in self.groups(&stage.layout, &[stage.slot]) {
            let own: Vec<Value> = group.iter().map(|&row| rows[row]).collect();
            group
                .iter()
                .zip(twiddles.butterfly(to, block, &own))
                .for_each(|(&row, x)| rows[row] = x);
        }
    }

    /// Takes the rows of one operand or of both through a stage.
    pub(super) fn forward(
        &self,
        to: &mut Builder,
        (level, stage): (usize, &Stage),
        operands: &mut [Vec<Value>],
    ) {
        let mut twiddles = self.twiddles(&stage.layout, level);
        for rows in operands {
            self.butterflies(to, stage, &mut twiddles, rows);
            self.reorder(to, stage, false, rows);
        }
    }

    /// Undoes a stage, but for a factor of its radix. The first stage also multiplies by `scale`.
    pub(super) fn back(
        &self,
        to: &mut Builder,
        (level, stage): (usize, &Stage),
        scale: &[u64],
        rows: &mut [Value],
    ) {
        self.reorder(to, stage, true, rows);
        let scale = Some(scale).filter(|_| level == 0);
        let mut twiddles = Twiddles { inverse: true, scale, ..self.twiddles(&stage.layout, level) };
        self.butterflies(to, stage, &mut twiddles, rows);
    }

    /// Only the move across the lanes of a stage, or what undoes it.
    pub(super) fn reorder(&self, to: &mut Builder, stage: &Stage, back: bool, rows: &mut [Value]) {
        match stage.shuffle {
            Some(Shuffle::Zip(size)) if back => self.deal(to, stage, Shuffle::Unzip(size), rows),
            Some(shuffle) => self.deal(to, stage, shuffle, rows),
            None => {}
        }
    }

    /// The rows of each of the last blocks, with the r of its modulus xᵏ − r.
    pub(super) fn blocks(&self, to: &mut Builder, layout: &Layout) -> Vec<(Factor, Vec<usize>)> {
        let mut twiddles = self.twiddles(layout, self.roots.exponents.len() - 1);
        let block = |(block, rows): (usize, Vec<usize>)| {
            (if layout.size > 1 { twiddles.get(to, block, 1, 1) } else { Factor::One }, rows)
        };
        self.groups(layout, &layout.places()).into_iter().map(block).collect()
    }
}
