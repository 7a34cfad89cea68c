//! The transform of x^(L/2) − i. An element is its real parts, and then its imaginary ones.

use super::circle::circle;
use crate::build::{Array, Builder, Value};
use crate::lower::layout::Sweep;
use crate::lower::transform::{Rows, Transform};
use crate::program::Address;
use crate::program::complex::Cross;
use crate::program::interval::Interval;
use crate::program::lane::{Lane, from_double};
use crate::program::primitive::Primitive;
use crate::program::recipe::Recipe;

/// The words between arrays. Rows a multiple of 4 KiB apart would fight over the same sets of the cache.
const SKEW: usize = 40;

/// The most products of rows in a pass that still holds as many rows as the others.
const SHORT: usize = 8;

/// The real rows of a pass, and the imaginary ones.
type Parts = [Vec<Value>; 2];

/// Two spectra, and whether their product is taken away.
pub(super) type Pair = (bool, [Address; 2]);

pub(super) struct Passes<'a> {
    transform: Transform<'a>,
    circle: Vec<[f64; 2]>,
}

impl<'a> Passes<'a> {
    pub(super) fn new(transform: Transform<'a>) -> Self {
        Self { circle: circle(2 * transform.size), transform }
    }

    /// The words from a real part to its imaginary one, and from one element to the next.
    pub(super) fn strides(&self) -> [usize; 2] {
        [1, 2].map(|parts| parts * (self.transform.size + SKEW))
    }

    fn load(&self, to: &mut Builder, rows: &Rows, at: &Address) -> Parts {
        let array = |part: usize| Array {
            at: at.plus(part * self.strides()[0]),
            range: Lane::F64.range(false),
        };
        [0, 1].map(|part| rows.load(to, &array(part), usize::MAX))
    }

    fn store(&self, to: &mut Builder, rows: &Rows, at: &Address, parts: &Parts) -> Interval {
        rows.store(to, at, &parts[0]).union(rows.store(to, &at.plus(self.strides()[0]), &parts[1]))
    }

    /// x·y, added to a sum or taken from it if there is one.
    fn times(
        &self,
        to: &mut Builder,
        [x, y]: [[Value; 2]; 2],
        sum: Option<[Value; 2]>,
        negative: bool,
    ) -> [Value; 2] {
        let sum = sum.or(negative.then(|| [to.constant(0); 2]));
        [0, 1].map(|part| {
            let cross =
                Cross { imaginary: part == 1, negative, length: 2 * self.transform.size as u32 };
            let operands = Vec::from_iter(x.into_iter().chain(y).chain(sum.map(|sum| sum[part])));
            to.recipe(Recipe::Cross(cross), &operands)
        })
    }

    /// Takes the rows of a pass through its stages, or back but for a factor of two at each.
    fn stages(&self, to: &mut Builder, rows: &Rows, back: bool, parts: &mut Parts) {
        let (tile, mut stages) = (&rows.tile, Vec::from_iter(rows.stages()));
        if back {
            stages.reverse();
        }
        for (level, stage) in stages {
            parts.iter_mut().filter(|_| back).for_each(|own| tile.reorder(to, stage, true, own));
            let spread = stage.layout.spread(tile.sweeps);
            for (block, pair) in tile.groups(&stage.layout, &[stage.slot]) {
                let root = [0, 1].map(|part| {
                    let entry = |&place: &usize| {
                        let own = self.circle[tile.roots.twiddle(level, block + place, 2)][part];
                        from_double(if back && part == 1 { -own } else { own })
                    };
                    to.column(&spread.counters, spread.places.iter().map(entry).collect())
                });
                let [u, mut v] = [pair[0], pair[1]].map(|row| [parts[0][row], parts[1][row]]);
                if !back {
                    v = self.times(to, [v, root], None, false);
                }
                let [sum, mut difference] = [Primitive::Add, Primitive::Sub]
                    .map(|sign| [0, 1].map(|k| to.primitive(sign, &[u[k], v[k]])));
                if back {
                    difference = self.times(to, [difference, root], None, false);
                }
                (0..2)
                    .for_each(|k| (parts[k][pair[0]], parts[k][pair[1]]) = (sum[k], difference[k]));
            }
            parts.iter_mut().filter(|_| !back).for_each(|own| tile.reorder(to, stage, false, own));
        }
    }

    /// Takes one element forward, in place.
    pub(super) fn forward(&self, to: &mut Builder, at: &Address) {
        let (transform, from) = (&self.transform, Array { at: at.clone(), range: Interval::ZERO });
        let schedule = &transform.schedule.clone().grouped(1, false, false);
        transform.inwards(
            to,
            (schedule, 0, &[]),
            (&from, [at; 2]),
            &|to, (group, outer), from, _| {
                let [whole, part] = schedule.sizes(group);
                let title = format!("Split complex blocks of {whole} into blocks of {part}");
                transform.pass(to, (schedule, group, outer), &title, &|to, rows| {
                    let mut parts = self.load(to, rows, at);
                    self.stages(to, rows, false, &mut parts);
                    self.store(to, rows, at, &parts)
                });
                from.clone()
            },
        );
    }

    fn sum(&self, to: &mut Builder, rows: &Rows, pairs: &[Pair]) -> Parts {
        let factors = Vec::from_iter(
            pairs.iter().map(|pair| pair.1.each_ref().map(|at| self.load(to, rows, at))),
        );
        let mut sums = vec![None; rows.places(&Address::start(0)).len()];
        // A few sums grow side by side, so that the processor always has independent work.
        for (nth, sums) in sums.chunks_mut(4).enumerate() {
            for (pair, factors) in pairs.iter().zip(&factors) {
                for (row, sum) in (4 * nth..).zip(sums.iter_mut()) {
                    *sum = Some(self.times(
                        to,
                        factors.each_ref().map(|x| [x[0][row], x[1][row]]),
                        *sum,
                        pair.0,
                    ));
                }
            }
        }
        [0, 1].map(|part| sums.iter().flatten().map(|sum| sum[part]).collect())
    }

    /// A sum of products, taken back to an address, times L/2.
    pub(super) fn back(&self, to: &mut Builder, pairs: &[Pair], at: &Address) {
        let transform = &self.transform;
        let schedule =
            &transform.schedule.clone().grouped(1 + usize::from(pairs.len() > SHORT), true, false);
        let pass =
            |to: &mut Builder, (group, outer): (usize, &[Sweep]), inner: Option<Interval>| {
                let title = match (inner, schedule.sizes(group)) {
                    (Some(_), [whole, part]) => {
                        format!("Join complex blocks of {part} into blocks of {whole}")
                    }
                    (None, [whole, _]) => format!(
                        "Sum {} complex products, and join them into blocks of {whole}",
                        pairs.len()
                    ),
                };
                transform.pass(to, (schedule, group, outer), &title, &|to, rows| {
                    let mut parts = if inner.is_some() {
                        self.load(to, rows, at)
                    } else {
                        self.sum(to, rows, pairs)
                    };
                    self.stages(to, rows, true, &mut parts);
                    self.store(to, rows, at, &parts)
                })
            };
        transform.outwards(to, (schedule, 0, &[]), &pass);
    }
}
