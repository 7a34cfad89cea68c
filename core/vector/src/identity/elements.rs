//! Between the labels of an element's words and the polynomial that the element is.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::label::{Atom, Failure, Label, Over, Term};
use super::polynomial::{Polynomial, Polynomials};
use super::sources::{Source, Sources};
use super::sums::collected;
use crate::expression::Term as Written;
use crate::request::{Request, Ring};

/// The most terms of a remainder, on average.
const TERMS: usize = 160;

/// A coordinate, a place in a sequence, and the weight of the one in the other.
type Entry = (u32, u32, u64);
type Matrix = Option<Rc<[Entry]>>;

pub(super) struct Elements<'a> {
    request: &'a Request,
    pub(super) polynomials: Polynomials<'a>,
    /// The arithmetic of the coefficients. Past a power of two's own bits, weights mean nothing.
    pub(super) over: Over,
    /// Those of the operands, and then of the stages.
    known: Vec<Polynomial>,
    of_sources: FxHashMap<u32, Rc<Polynomial>>,
    /// For a length and a map, the matrix that takes a sequence to the coordinates of its image.
    matrices: FxHashMap<(u32, [u64; 2]), Matrix>,
    /// The r of each block of `Ntt`, once one is needed.
    roots: Vec<u64>,
}

impl<'a> Elements<'a> {
    pub(super) fn new(request: &'a Request) -> Self {
        let over = if let Ring::Prime(q) = request.ring { Over(q) } else { Over::INTEGERS };
        let (known, of_sources, matrices) = Default::default();
        let roots = if request.expression.names_ntt() {
            request.definition().ntt_roots()
        } else {
            Vec::new()
        };
        Self {
            request,
            polynomials: Polynomials::new(request),
            over,
            known,
            of_sources,
            matrices,
            roots,
        }
    }

    /// The labels of a new element: its coordinates, or with `ntt` its remainders.
    pub(super) fn labels(
        &mut self,
        sources: &mut Sources,
        own: Polynomial,
        ntt: bool,
    ) -> Vec<Label> {
        let (algebra, periods) = (&self.request.algebra, self.request.algebra.periods());
        let (n, length) =
            (algebra.dimension() as u32, periods.map_or(algebra.dimension(), |own| own.order()));
        let source = sources.add(Source::Element(self.known.len()), length as u32);
        self.known.push(own);
        let single = |place: u32| Label::One(Over::INTEGERS, Term::of(Atom::single(source, place)));
        match periods {
            Some(periods) => periods.leaders().map(|place| single(place as u32)).collect(),
            None if ntt => (0..n)
                .map(|word| Label::One(self.over, Term::of(self.remainder(source, word))))
                .collect(),
            None => (0..n).map(single).collect(),
        }
    }

    /// A word of a source's transform, in the standards' order.
    fn remainder(&self, source: u32, word: u32) -> Atom {
        let step = (self.request.algebra.dimension() / self.roots.len()) as u32;
        Atom { source, step, root: self.roots[(word / step) as usize], place: word % step }
    }

    fn polynomial(&mut self, sources: &Sources, source: u32) -> Result<Rc<Polynomial>, Failure> {
        if let Some(known) = self.of_sources.get(&source) {
            return Ok(known.clone());
        }
        let mut own = Polynomial::default();
        match sources.all[source as usize] {
            Source::Element(number) => own.clone_from(&self.known[number]),
            Source::Renamed(of, _) => return self.polynomial(sources, of),
            // Each higher limb is an unknown of its own, and the lowest is what they leave.
            Source::Limb(of, limb) => {
                let scheme = ((of as usize * 65 + limb.bits as usize) * 65 + limb.total as usize)
                    * 65
                    + limb.count as usize;
                let unknown =
                    |nth: u32| Polynomials::variable(usize::MAX - 65 * scheme - nth as usize);
                own = if limb.nth > 0 {
                    unknown(limb.nth)
                } else {
                    (*self.polynomial(sources, of)?).clone()
                };
                for nth in (1..limb.count).filter(|_| limb.nth == 0) {
                    self.polynomials.add(
                        &mut own,
                        self.over.of(-1 << (nth * limb.bits)),
                        &unknown(nth),
                        [1, 0],
                    )?;
                }
            }
            Source::Product([x, y]) => {
                let (x, y) = (self.polynomial(sources, x)?, self.polynomial(sources, y)?);
                self.polynomials.add_product(&mut own, &x, &y)?;
            }
            Source::Sum(..) => {
                let mut parts = Vec::new();
                sources.parts(self.over, (source, 1), &mut parts);
                for (part, weight) in parts {
                    let part = self.polynomial(sources, part)?;
                    self.polynomials.add(&mut own, weight, &part, [1, 0])?;
                }
            }
        }
        Ok(self.of_sources.entry(source).or_insert(Rc::new(own)).clone())
    }

    /// The remainder of each power of x below a bound, unless they have many terms.
    fn powers(&self, bound: usize) -> Option<Vec<Vec<Term>>> {
        let (algebra, over, mask) = (&self.request.algebra, self.over, self.request.ring.mask());
        let (n, tail) =
            (algebra.dimension(), algebra.quotient().map_or(vec![(0, -1)], |f| f.tail()));
        let term = |place: usize, weight: u64| Term { atom: Atom::single(0, place as u32), weight };
        let (mut all, mut terms) = (Vec::from_iter((0..n.min(bound)).map(|e| vec![term(e, 1)])), 0);
        for e in n..bound {
            let mut own = Vec::new();
            for before in &all[e - 1] {
                match before.atom.place as usize + 1 {
                    place if place < n => own.push(term(place, before.weight)),
                    _ => {
                        own.extend(tail.iter().map(|&(k, c)| {
                            term(k, over.mul(before.weight, over.of(-i128::from(c))))
                        }))
                    }
                }
            }
            let mut own = collected(over, own);
            own.retain(|own| own.weight & mask != 0);
            terms += own.len();
            all.push(Some(own).filter(|_| terms <= TERMS * bound)?);
        }
        Some(all)
    }

    fn new_matrix(&self, length: u32, map: [u64; 2]) -> Option<Vec<Entry>> {
        let (mut all, places) = (Vec::new(), 0..length);
        if let Some(periods) = self.request.algebra.periods() {
            // Eq. 4: the ring's coefficient at each leader, less that of β⁰, which in an element is zero.
            let (order, own) = (periods.order(), length as usize == periods.order());
            for (i, leader) in (0..).zip(periods.leaders()) {
                all.extend(places.clone().skip(leader).step_by(order).map(|e| (i, e, 1)));
                all.extend(
                    places
                        .clone()
                        .step_by(order)
                        .filter(|_| !own)
                        .map(|e| (i, e, self.over.neg(1))),
                );
            }
        } else {
            let images =
                Vec::from_iter(places.map(|e| self.polynomials.image(map, e.into()) as usize));
            let powers = self.powers(images.iter().max()? + 1)?;
            for (e, image) in (0..).zip(images) {
                all.extend(powers[image].iter().map(|own| (own.atom.place, e, own.weight)));
            }
        }
        // Each coordinate's entries are nearly in order already.
        all.sort_by_key(|own| (own.0 as u64) << 32 | own.1 as u64);
        Some(all)
    }

    /// The k for which some entries are k times a map's.
    fn multiple(&mut self, found: &[Entry], length: u32, map: [u64; 2]) -> Option<u64> {
        if !self.matrices.contains_key(&(length, map)) {
            self.matrices.insert((length, map), self.new_matrix(length, map).map(Rc::from));
        }
        let (matrix, over, mask) =
            (self.matrices[&(length, map)].as_ref()?, self.over, self.request.ring.mask());
        // A stage that only moves coordinates has no factor, and may have no weight that is a unit.
        let k = match matrix.iter().find_map(|own| Some((own, over.inverse(own.2)?))) {
            Some((unit, inverse)) => {
                over.mul(found.iter().find(|own| (own.0, own.1) == (unit.0, unit.1))?.2, inverse)
            }
            None => 1,
        };
        let expected = matrix.iter().map(|own| (own.0, own.1, over.mul(own.2, k) & mask));
        expected.filter(|own| own.2 != 0).eq(found.iter().copied()).then_some(k)
    }

    /// A word's terms, in the coefficients' arithmetic.
    fn terms(&self, label: &Label) -> Result<Vec<Term>, Failure> {
        let sum = if label.over() == Some(self.over) {
            label.sum()
        } else {
            label.reduced(self.over).sum()
        };
        sum.filter(|own| own.partials.is_empty()).map(|own| own.terms).ok_or(Failure::Differs)
    }

    /// The element that has these coordinates: a constant, or a sum of sources that are each reduced, or moved and reduced.
    pub(super) fn recognise(
        &mut self,
        sources: &Sources,
        labels: &[Label],
    ) -> Result<Polynomial, Failure> {
        let (over, mask) = (self.over, self.request.ring.mask());
        let number =
            |label: &Label| if let Label::Number(k) = label { Some(over.of(*k)) } else { None };
        if let Some(all) = labels.iter().map(number).collect::<Option<Vec<u64>>>() {
            return match self.request.algebra.periods() {
                // The periods sum to −1.
                Some(_) if all.iter().all(|&k| k == all[0]) => {
                    Ok(self.polynomials.constant([over.neg(all[0])]))
                }
                Some(_) => Err(Failure::Differs),
                None => Ok(self.polynomials.constant(all)),
            };
        }
        let (mut found, mut parts) = (Vec::<(u32, Vec<Entry>)>::new(), Vec::new());
        for (i, label) in (0..).zip(labels) {
            let mut singles = Vec::new();
            for term in self.terms(label)? {
                sources.parts(over, (term.atom.source, term.weight), &mut parts);
                for (source, weight) in parts.drain(..) {
                    Term { atom: Atom { source, ..term.atom }, weight }.singles(
                        over,
                        sources.length(source),
                        &mut singles,
                    );
                }
            }
            for Term { atom, weight } in
                collected(over, singles).into_iter().filter(|own| own.weight & mask != 0)
            {
                let nth =
                    found.binary_search_by_key(&atom.source, |own| own.0).unwrap_or_else(|nth| {
                        found.insert(nth, (atom.source, Vec::new()));
                        nth
                    });
                found[nth].1.push((i, atom.place, weight & mask));
            }
        }
        let moves = self.request.expression.terms.iter().filter_map(|term| match term.0 {
            Written::Shift(_, power) => Some([1, power]),
            Written::Automorphism(_, power) => Some([power.max(1), 0]),
            Written::Operand(_)
            | Written::Integer(_)
            | Written::Add(..)
            | Written::Sub(..)
            | Written::Mul(..)
            | Written::Dot(..) => None,
        });
        let (maps, mut own) =
            (Vec::from_iter([[1, 0]].into_iter().chain(moves)), Polynomial::default());
        for (source, entries) in found {
            let multiple = |&map: &[u64; 2]| {
                Some((self.multiple(&entries, sources.length(source), map)?, map))
            };
            let (k, map) = maps.iter().find_map(multiple).ok_or(Failure::Differs)?;
            let part = self.polynomial(sources, source)?;
            self.polynomials.add(&mut own, k, &part, map)?;
        }
        Ok(own)
    }

    /// The element that has these remainders, in the standards' order.
    pub(super) fn recognise_ntt(
        &mut self,
        sources: &Sources,
        labels: &[Label],
    ) -> Result<Polynomial, Failure> {
        let (first, mut own) = (self.terms(&labels[0])?, Polynomial::default());
        for (word, label) in (0..).zip(labels) {
            let expected = first
                .iter()
                .map(|term| Term { atom: self.remainder(term.atom.source, word), ..*term });
            expected.eq(self.terms(label)?).then_some(()).ok_or(Failure::Differs)?;
        }
        for term in first {
            let part = self.polynomial(sources, term.atom.source)?;
            self.polynomials.add(&mut own, term.weight, &part, [1, 0])?;
        }
        Ok(own)
    }
}
