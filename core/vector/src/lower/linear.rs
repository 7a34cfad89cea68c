//! Constants, sums and sparse maps of coordinates, as loops on plain words.

use cyclotomic_mul_base::math::number::residue;

use super::cells::Cell;
use super::words::leave;
use crate::build::{Array, Builder, Spread, Value};
use crate::domain::Domain;
use crate::program::interval::Interval;
use crate::program::lane::{Form, Lane};
use crate::program::primitive::Primitive;
use crate::program::{Access, Address, Counter};
use crate::request::Request;
use crate::terms::Rows;

/// The most loops that stand in for a table.
const RUNS: usize = 12;

/// Where some coordinates are to be written.
pub(super) struct Linear<'a> {
    pub(super) request: &'a Request,
    pub(super) into: Address,
    /// Their largest size, if they are so small that they are kept as integers and never reduced.
    pub(super) exact: Option<u64>,
}

/// Rows of a map in which each term has one weight, and its coordinate moves by one step.
struct Run {
    first: usize,
    count: usize,
    steps: Vec<isize>,
}

fn runs(rows: &Rows) -> Option<Vec<Run>> {
    let steps = |k: usize| {
        let (own, next) = (&rows[k], rows.get(k + 1)?);
        let alike = own.iter().map(|term| term.1).eq(next.iter().map(|term| term.1));
        alike
            .then(|| Vec::from_iter(own.iter().zip(next).map(|(x, y)| y.0 as isize - x.0 as isize)))
    };
    let (mut all, mut first) = (Vec::new(), 0);
    while first < rows.len() && all.len() < RUNS {
        let own = steps(first);
        let count = 1 + (first..).take_while(|&k| own.is_some() && steps(k) == own).count();
        all.push(Run { first, count, steps: own.unwrap_or(vec![0; rows[first].len()]) });
        first += count;
    }
    (first == rows.len()).then_some(all)
}

impl Linear<'_> {
    fn domain(&self, to: &Builder) -> Domain {
        match self.exact {
            Some(_) => Domain::new(Lane::of_bits(to.word(&self.into).bits), 1, &[]),
            None => self.request.on_words(),
        }
    }

    fn store(&self, to: &mut Builder, at: &Address, x: Value) {
        match self.exact {
            Some(_) => _ = to.store(at, x),
            None => leave(to, self.request, at, x),
        }
    }

    /// What has been written.
    pub(super) fn array(&self) -> Array {
        let range = self.exact.map_or(self.request.results(), |size| Interval::within(size.into()));
        Array { at: self.into.clone(), range }
    }

    /// One element, from its coordinates nearest zero.
    pub(super) fn constant(&self, to: &mut Builder, coordinates: &[i64]) {
        let (word, range, modulus) =
            (to.word(&self.into), self.array().range, i128::from(self.request.ring.top()) + 1);
        let lane = Lane::of_bits(word.bits + u32::from(word.form == Form::Unsigned));
        let stored = |&x: &i64| i128::from(x) + if i128::from(x) < range.low { modulus } else { 0 };
        let words = Vec::from_iter(coordinates.iter().map(stored));
        let (mut runs, mut at) = (Vec::from_iter(words.chunk_by(|x, y| x == y)), self.into.clone());
        if runs.len() > RUNS {
            runs = vec![&words];
        }
        for run in runs {
            let i = to.each(run.len(), "Write a constant", &Domain::new(lane, 1, &[]));
            let x = to.column(&[i], run.to_vec());
            to.store(&at.along(i, 1), x);
            to.close(i);
            at = at.plus(run.len());
        }
    }

    /// So many elements, each a weighted sum. A term of one element is taken for them all.
    pub(super) fn sum(&self, to: &mut Builder, count: usize, terms: &[(i64, Array, usize)]) {
        let (size, spreads) =
            (self.request.algebra.dimension(), terms.iter().any(|term| term.2 < count));
        let cell = Cell::list(to, if spreads { count } else { 1 });
        let i = to.each(
            if spreads { size } else { count * size },
            "Add up coordinates",
            &self.domain(to),
        );
        let term = |(weight, x, own): &(i64, Array, usize)| {
            (
                *weight,
                to.load(&x.moved(cell.at(&x.at, if *own < count { 0 } else { size }).along(i, 1))),
            )
        };
        let terms = Vec::from_iter(terms.iter().map(term));
        let x = to.combination(&terms);
        self.store(to, &cell.at(&self.into, size).along(i, 1), x);
        to.close(i);
        cell.close(to);
    }

    /// Term `nth` of row i, by tables of its place and its weight.
    fn tabled(
        &self,
        to: &mut Builder,
        (rows, nth): (&Rows, usize),
        from: &Array,
        i: Counter,
    ) -> Value {
        let (domain, terms) = (
            self.domain(to),
            Vec::from_iter(rows.iter().map(|row| row.get(nth).copied().unwrap_or((0, 0)))),
        );
        to.domain = Domain::new(Lane::I32, 1, &[]);
        let table = to.table(Lane::I32.word(), terms.iter().map(|term| term.0 as i128).collect());
        let index =
            to.load(&Array { at: table.along(i, 1), range: Interval::new(0, rows.len() as i128) });
        to.domain = domain.clone();
        let x = to.fetch(from, Access::Indexed, &[index]);
        if let ([q], true) =
            (&domain.primes[..], terms.iter().any(|term| term.1.unsigned_abs() > 1))
        {
            let spread = Spread { counters: vec![i], places: (0..rows.len()).collect() };
            let factor = to.factors(&spread, 0, &|_, k| residue(terms[k].1.into(), *q));
            return to.times(x, &factor);
        }
        let weight = to.column(&[i], terms.iter().map(|term| term.1.into()).collect());
        to.primitive(Primitive::Mul, &[x, weight])
    }

    /// A sparse map of each of so many elements.
    pub(super) fn moved(&self, to: &mut Builder, count: usize, rows: &Rows, from: &Array) {
        let (title, domain, cell) = ("Move coordinates", self.domain(to), Cell::list(to, count));
        let (from, into) = (cell.of(from, rows.len()), cell.at(&self.into, rows.len()));
        let all = runs(rows);
        for Run { first, count, steps } in all.iter().flatten() {
            let i = to.each(*count, title, &domain);
            let term = |(&(k, weight), &step): (&(usize, i64), &isize)| {
                (weight, to.load(&from.moved(from.at.plus(k).stepped(i, step))))
            };
            let terms = Vec::from_iter(rows[*first].iter().zip(steps).map(term));
            let x = to.combination(&terms);
            self.store(to, &into.plus(*first).along(i, 1), x);
            to.close(i);
        }
        if all.is_none() {
            let (i, width) =
                (to.each(rows.len(), title, &domain), rows.iter().map(Vec::len).max().unwrap_or(0));
            let terms =
                Vec::from_iter((0..width).map(|nth| (1, self.tabled(to, (rows, nth), &from, i))));
            let x = to.combination(&terms);
            self.store(to, &into.along(i, 1), x);
            to.close(i);
        }
        cell.close(to);
    }
}
