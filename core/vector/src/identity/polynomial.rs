//! Polynomials in the operands' elements, whose coefficients are polynomials in x.

use std::collections::BTreeMap;

use super::label::Failure;
use crate::expression::{Extent, Term};
use crate::request::Request;

/// The most products of monomials that are worked out in all.
const WORK: usize = 1 << 19;

/// An unknown by number, and the power of x that an automorphism has put for x in it.
type Variable = (usize, u64);

/// For each product of variables, in order, and each power of x: its coefficient.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Polynomial(BTreeMap<(Vec<Variable>, u64), u64>);

/// Their arithmetic, in a request's algebra.
pub(super) struct Polynomials<'a> {
    request: &'a Request,
    /// The order of x, if it is a root of unity.
    order: u64,
    work: usize,
}

impl<'a> Polynomials<'a> {
    pub(super) fn new(request: &'a Request) -> Self {
        let periodic = request.algebra.quotient().is_none_or(|f| f.cyclotomic_order().is_some());
        Self {
            request,
            order: if periodic { request.algebra.order() as u64 } else { u64::MAX },
            work: 0,
        }
    }

    pub(super) fn variable(number: usize) -> Polynomial {
        Polynomial(BTreeMap::from([((vec![(number, 1)], 0), 1)]))
    }

    /// The one with these coefficients and no variable.
    pub(super) fn constant(&self, coefficients: impl IntoIterator<Item = u64>) -> Polynomial {
        let mut own = Polynomial::default();
        (0..)
            .zip(coefficients)
            .for_each(|(power, k)| self.insert(&mut own, (Vec::new(), power), k));
        own
    }

    /// Where x goes under a map that takes xⁱ to x to the power `times`·i + `plus`.
    pub(super) fn image(&self, [times, plus]: [u64; 2], i: u64) -> u64 {
        (times * i + plus) % self.order
    }

    fn insert(&self, sum: &mut Polynomial, monomial: (Vec<Variable>, u64), k: u64) {
        let ring = self.request.ring;
        match ring.arithmetic().add(sum.0.remove(&monomial).unwrap_or(0), k) & ring.mask() {
            0 => {}
            k => _ = sum.0.insert(monomial, k),
        }
    }

    fn spend(&mut self, work: usize) -> Result<(), Failure> {
        self.work += work;
        if self.work > WORK { Err(Failure::TooLong) } else { Ok(()) }
    }

    /// Adds k times the image of y under a map.
    pub(super) fn add(
        &mut self,
        sum: &mut Polynomial,
        k: u64,
        y: &Polynomial,
        map: [u64; 2],
    ) -> Result<(), Failure> {
        for ((variables, power), &own) in &y.0 {
            let moved = |&(number, times): &Variable| {
                (number, if map[0] == 1 { times } else { self.image([map[0], 0], times) })
            };
            let mut variables = Vec::from_iter(variables.iter().map(moved));
            variables.sort_unstable();
            self.insert(
                sum,
                (variables, self.image(map, *power)),
                self.request.ring.arithmetic().mul(k, own),
            );
        }
        self.spend(y.0.len())
    }

    /// Adds x·y.
    pub(super) fn add_product(
        &mut self,
        sum: &mut Polynomial,
        x: &Polynomial,
        y: &Polynomial,
    ) -> Result<(), Failure> {
        self.spend(x.0.len() * y.0.len())?;
        for (((first, i), &k), ((second, j), &other)) in
            x.0.iter().flat_map(|own| y.0.iter().map(move |other| (own, other)))
        {
            let mut variables = [&first[..], second].concat();
            variables.sort_unstable();
            self.insert(
                sum,
                (variables, self.image([1, *j], *i)),
                self.request.ring.arithmetic().mul(k, other),
            );
        }
        Ok(())
    }

    /// Whether two are equal once their coefficients are reduced by the modulus.
    pub(super) fn are_equal(&mut self, x: &Polynomial, y: &Polynomial) -> Result<bool, Failure> {
        let (ring, mut difference) = (self.request.ring, x.clone());
        self.add(&mut difference, ring.arithmetic().constant(-1), y, [1, 0])?;
        let vanishes = |terms: &[((Vec<Variable>, u64), u64)]| {
            let mut coefficients = vec![0; terms[terms.len() - 1].0.1 as usize + 1];
            terms.iter().for_each(|((_, power), k)| coefficients[*power as usize] = *k);
            self.request.definition().reduced(coefficients).iter().all(|k| k & ring.mask() == 0)
        };
        Ok(Vec::from_iter(difference.0).chunk_by(|x, y| x.0.0 == y.0.0).all(vanishes))
    }

    /// Each element of the expression as it is written. Those of the operands are the first unknowns, in turn.
    pub(super) fn written(&mut self) -> Result<Vec<Polynomial>, Failure> {
        let (expression, ring, same) = (&self.request.expression, self.request.ring, [1, 0]);
        let mut values: Vec<Vec<Polynomial>> = Vec::new();
        for &(term, extent) in &expression.terms {
            let at = |term: usize, k: usize| &values[term][k % values[term].len()];
            let mut all = vec![Polynomial::default(); Extent::count(extent)];
            for (k, own) in all.iter_mut().enumerate() {
                match term {
                    Term::Operand(nth) => {
                        *own = Self::variable(
                            k + expression.operands[..nth]
                                .iter()
                                .map(|own| own.extent.count())
                                .sum::<usize>(),
                        )
                    }
                    Term::Integer(value) => {
                        *own = self.constant([value.rem_euclid(i128::from(ring.top()) + 1) as u64])
                    }
                    Term::Add(x, y) | Term::Sub(x, y) => {
                        own.clone_from(at(x, k));
                        self.add(
                            own,
                            ring.arithmetic().constant(if term == Term::Add(x, y) {
                                1
                            } else {
                                -1
                            }),
                            at(y, k),
                            same,
                        )?;
                    }
                    Term::Mul(x, y) => self.add_product(own, at(x, k), at(y, k))?,
                    Term::Dot(x, y) => {
                        let [inner, columns] = expression.terms[y].1.grid();
                        for j in 0..inner {
                            self.add_product(
                                own,
                                at(x, k / columns * inner + j),
                                at(y, j * columns + k % columns),
                            )?;
                        }
                    }
                    Term::Shift(x, power) => self.add(own, 1, at(x, k), [1, power])?,
                    Term::Automorphism(x, power) => {
                        self.add(own, 1, at(x, k), [power.max(1), 0])?
                    }
                }
            }
            values.push(all);
        }
        Ok(values.pop().unwrap_or_default())
    }
}
