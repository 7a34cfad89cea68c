//! The front of cost against depth, which answers every request that is small or that minds depth.
//!
//! The passes are seeded searches, so a run under one limit may find a circuit that another limit
//! allows and misses. A small algebra therefore has one fixed set of runs, whose results all its
//! requests share. A large one has the run without a limit, and that under the limit asked for.

use std::cell::OnceCell;

use super::choose::{choose, least_depth};
use super::multiplier::Candidate;
use super::pool::{Bulky, Pool, is_searched};
use crate::Error;
use crate::algebra::Algebra;
use crate::circuit::{Objective, Palette};
use crate::search::{REACH, reworks};
use crate::spec::{Minimize, Spec};

/// Up to this many coordinates, all requests share one set of runs.
const WHOLE: usize = 32;

/// Whether a request that does not mind depth is answered from the front too.
pub(super) fn serves_default(spec: &Spec, algebra: &Algebra) -> bool {
    algebra.dimension() <= WHOLE && is_searched(spec, algebra)
}

/// How much of a small algebra's front to work out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    All,
    /// From the deep end, until a limit first makes the circuit dearer. Every use of the macro waits
    /// for these runs, and all of them would take up to four times as long.
    CheapEnd,
}

/// A circuit, and a limit on depth that gives it.
pub(super) type Point = (u32, Candidate);

pub(super) struct Front<'a> {
    pool: Pool<'a>,
    is_whole: bool,
    serves_default: bool,
    /// The request's, with no regard to depth.
    palette: Palette,
    /// What one run gives with that palette.
    default: Candidate,
    /// What the runs under a limit start from.
    starts: OnceCell<Vec<Candidate>>,
    points: OnceCell<Vec<Point>>,
}

impl<'a> Front<'a> {
    pub(super) fn new(spec: &'a Spec, algebra: &'a Algebra) -> Result<Self, Error> {
        let palette = Palette::new(spec, algebra.coefficients()).at_any_depth();
        let (pool, is_whole) =
            (Pool::new(spec, algebra, palette.within(0))?, algebra.dimension() <= WHOLE);
        let default = default(&pool, palette)?;
        Ok(Self {
            pool,
            is_whole,
            serves_default: serves_default(spec, algebra),
            palette,
            default,
            starts: OnceCell::new(),
            points: OnceCell::new(),
        })
    }

    fn starts(&self) -> Result<&[Candidate], Error> {
        cached(&self.starts, || {
            let found = match self.pool.is_fixed() {
                true => Vec::new(),
                false => self.pool.candidates(self.palette.within(0), Bulky::Skipped)?,
            };
            Ok(if found.is_empty() { vec![self.default.clone()] } else { found })
        })
    }

    /// The better of the default and one run, within a limit. A tie goes to the default.
    fn run(&self, starts: &[Candidate], limit: u32) -> Option<Candidate> {
        let default = (self.default.depth <= limit).then(|| self.default.clone());
        let found = default.into_iter().chain(choose(starts, self.palette.within(limit)));
        found.min_by_key(|found| self.palette.objective.rank(found.counts, found.depth))
    }

    /// The least limit that [`run`](Self::run) meets.
    fn least(&self, starts: &[Candidate]) -> u32 {
        least_depth(starts, self.palette).min(self.default.depth)
    }

    /// The best circuit for an objective that differs from the front's only in depth.
    pub(super) fn best(&self, asked: Objective) -> Result<Candidate, Error> {
        match self.best_unless_bulky(asked)? {
            Some(found) => Ok(found),
            None => {
                self.best_of(&self.pool.candidates(self.palette.within(0), Bulky::Built)?, asked)
            }
        }
    }

    /// The same, unless the answer may be one of the circuits that are skipped as bulky.
    pub(super) fn best_unless_bulky(&self, asked: Objective) -> Result<Option<Candidate>, Error> {
        let shallowest = asked.minimize == Minimize::Depth;
        Ok(if !asked.minds_depth() && self.serves_default {
            self.whole(self.starts()?, Extent::CheapEnd).pop().map(|point| point.1)
        } else if !asked.minds_depth() {
            Some(self.default.clone())
        } else if self.is_whole {
            let mut points = self.points(asked.max_depth)?.into_iter().map(|point| point.1);
            if shallowest { points.next() } else { points.next_back() }
        } else if !self.pool.has_bulky() {
            Some(self.best_of(self.starts()?, asked)?)
        } else if let Some(limit) = asked.max_depth.filter(|_| !shallowest) {
            self.run(self.starts()?, limit)
        } else {
            None
        })
    }

    /// The one run that a request of a large algebra gets.
    fn best_of(&self, starts: &[Candidate], asked: Objective) -> Result<Candidate, Error> {
        let most = asked.max_depth.unwrap_or(u32::MAX);
        let limit =
            if asked.minimize == Minimize::Depth { self.least(starts).min(most) } else { most };
        self.run(starts, limit).ok_or_else(|| too_deep(self.least(starts)))
    }

    /// The circuits within a limit that no other beats in both cost and depth, shallowest first.
    /// There is at least one.
    pub(super) fn points(&self, most: Option<u32>) -> Result<Vec<Point>, Error> {
        let starts = self.starts()?;
        if self.is_whole {
            let points = cached(&self.points, || Ok(self.whole(starts, Extent::All)))?;
            let within = points.iter().filter(|point| most.is_none_or(|most| point.0 <= most));
            let within = Vec::from_iter(within.cloned());
            return if within.is_empty() { Err(too_deep(points[0].0)) } else { Ok(within) };
        }
        let mut limits = self.limits(starts);
        limits.push(self.default.depth);
        if let Some(most) = most.filter(|&most| limits.iter().any(|&limit| most < limit)) {
            if limits.iter().all(|&limit| most < limit) {
                let asked = self.palette.within(most).objective;
                return Ok(vec![(most, self.best_of(starts, asked)?)]);
            }
            limits.retain(|&limit| limit < most);
            limits.push(most);
        }
        Ok(self.unbeaten(self.runs(starts, limits, None)))
    }

    /// The front of a small algebra.
    fn whole(&self, starts: &[Candidate], extent: Extent) -> Vec<Point> {
        let mut limits = self.limits(starts);
        // From the default's depth on, one run with room to spare stands for every limit. It seldom
        // wins, so it gets no more than the default effort.
        let mut loose =
            self.palette.within(limits.iter().copied().fold(self.default.depth, u32::max) + REACH);
        loose.objective.effort = loose.objective.effort.min(1);
        limits.retain(|&limit| limit < self.default.depth);
        let mut found =
            Vec::from_iter([self.default.clone()].into_iter().chain(choose(starts, loose)));
        let least = found.iter().map(|own| self.price(own)[0]).min();
        let most = least.filter(|_| extent == Extent::CheapEnd);
        found.extend(self.runs(starts, limits, most).into_iter().map(|point| point.1));
        self.unbeaten(found.into_iter().map(|found| (found.depth, found)).collect())
    }

    /// The limits that are worth a run. The first is the least that can be met.
    fn limits(&self, starts: &[Candidate]) -> Vec<u32> {
        let plain =
            self.unbeaten(starts.iter().map(|start| (start.depth, start.clone())).collect());
        let (least, price) = (self.least(starts), |point: &Point| self.price(&point.1)[0]);
        let mut limits = vec![least];
        for (k, point) in plain.iter().enumerate() {
            // Tightening fills the hole above a design that is much the cheaper.
            let cheaper = plain[..k].last().is_none_or(|last| 20 * price(point) < 19 * price(last));
            let reach = if reworks(self.palette) && cheaper { REACH } else { 0 };
            limits.extend(point.0.saturating_sub(reach).max(least)..=point.0);
        }
        limits
    }

    /// Runs from the deepest limit up, past those that could only give the last point again. They end
    /// early at one whose price is over `most`.
    fn runs(&self, starts: &[Candidate], mut limits: Vec<u32>, most: Option<u64>) -> Vec<Point> {
        limits.sort_unstable();
        let least = limits.first().copied().unwrap_or(0);
        let (mut points, mut next) = (Vec::new(), limits.pop());
        while let Some(limit) = next {
            let found = self.run(starts, limit);
            if most.zip(found.as_ref()).is_some_and(|(most, found)| self.price(found)[0] > most) {
                break;
            }
            let depth = found.as_ref().map_or(limit, |found| found.depth);
            limits.retain(|&other| other < depth);
            next = Some(depth.max(least)).filter(|&depth| depth < limit).or_else(|| limits.pop());
            points.extend(found.map(|found| (limit, found)));
        }
        points.reverse();
        points
    }

    /// What a circuit must have less of than a shallower one, to be on the front.
    fn price(&self, found: &Candidate) -> [u64; 2] {
        let [first, second, _] = self.palette.objective.price(found.counts, 0);
        [first, second]
    }

    fn unbeaten(&self, mut points: Vec<Point>) -> Vec<Point> {
        points.sort_by_key(|(_, found)| (found.depth, self.price(found), found.counts.mul));
        points.dedup_by(|(_, deeper), (_, kept)| self.price(deeper) >= self.price(kept));
        points
    }
}

/// The circuit for a palette that does not mind depth.
pub(super) fn default(pool: &Pool, palette: Palette) -> Result<Candidate, Error> {
    let found = choose(&pool.candidates(palette, Bulky::Built)?, palette);
    found.ok_or_else(|| Error::internal("a request with no limit has no circuit"))
}

fn too_deep(least: u32) -> Error {
    let message = format!(
        "no circuit was found within `max_depth`: the least depth found is {least}; \
         use `max_depth = {least}` or more"
    );
    Error::request("max_depth", message)
}

fn cached<T>(
    cell: &OnceCell<Vec<T>>,
    make: impl FnOnce() -> Result<Vec<T>, Error>,
) -> Result<&[T], Error> {
    if let Some(known) = cell.get() {
        return Ok(known);
    }
    make().map(|made| &cell.get_or_init(|| made)[..])
}
