//! A curve over a subfield, with the places on it that fix a product at the least price.

use super::curve::Curve;
use super::knapsack::{Stock, cheapest};
use super::place::{MOST_TRIED, Place};
use crate::linear::matrix::Matrix;
use crate::math::polynomial::Polynomials;
use crate::search::rules::limits::SMALL;
use crate::search::task::Task;

/// The largest ring of a repeated place. Each further term would cost more than a new place does.
const LARGEST_REPEATED: usize = 6;

/// How many points, and how many sets of places, are tried on an elliptic curve. One fails only if
/// its sum in the curve's group is zero.
const TRIES: usize = 32;

/// The price of a place's task, given the degree of its field and how often it is taken.
pub(super) type Price<'a> = &'a dyn Fn(&Task, usize, usize) -> Option<u64>;

#[derive(PartialEq, Eq)]
pub(super) struct Scheme {
    pub(super) curve: Curve,
    /// The degree of the subfield K.
    pub(super) e: usize,
    pub(super) price: u64,
    /// The functions that an operand is a sum of.
    terms: usize,
    /// For each degree over K from 1 on, how often each place is taken.
    chosen: Vec<Vec<usize>>,
}

impl Scheme {
    /// The cheapest for a task of this size, with no place taken more than `most` times.
    pub(super) fn new(
        curve: Curve,
        base: &Place,
        size: usize,
        most: usize,
        price: Price,
    ) -> Option<Self> {
        let (ring, e, terms) = (base.ring, base.e, size / base.e);
        let needed = 2 * terms - 1 + curve.genus();
        let (mut stocks, mut supply) = (Vec::new(), 0);
        for (degree, count) in (1..terms).zip(curve.counts(base)) {
            if e > 1 && ring.q.saturating_pow((e * degree) as u32) > MOST_TRIED {
                break;
            }
            let (enough, modulus) = (supply >= needed, ring.irreducibles(e * degree).next()?);
            supply += degree * count.min(needed);
            let plenty = degree == 1 && supply >= needed;
            let most = if plenty { 1 } else { most.min(LARGEST_REPEATED / (e * degree)).max(1) };
            let prices = (1..=most.min((terms - 1) / degree)).map_while(|times| {
                price(&Task::modulo(&ring.centred(&ring.pow(&modulus, times))), e * degree, times)
            });
            stocks.push(Stock { degree, count, prices: prices.collect() });
            // One degree more than is needed, since a field with a subfield can be the cheaper.
            if plenty || enough {
                break;
            }
        }
        let (price, chosen) = cheapest(&stocks, needed)?;
        Some(Self { curve, e, price, terms, chosen })
    }

    /// The functions that a product is a sum of.
    fn product_terms(&self) -> usize {
        2 * self.terms - 1 + self.curve.genus()
    }

    /// The chosen places. Where a degree has more than are needed, the first `skipped` are left.
    fn places(&self, ring: Polynomials, minimal: &[u64], skipped: usize) -> Option<Vec<Place>> {
        let mut places = Vec::new();
        for (degree, chosen) in (1..).zip(&self.chosen).filter(|(_, chosen)| !chosen.is_empty()) {
            let field = Place::field(ring, minimal, degree)?;
            let wanted = chosen.len() + skipped;
            // For a few terms, residues by each place's own polynomial are the sparser.
            let mut all =
                if (self.curve, self.e) == (Curve::Line, 1) && degree > 1 && self.terms <= SMALL {
                    let own = |modulus| Place { modulus, ..field.clone() };
                    Vec::from_iter(ring.irreducibles(degree).take(wanted).map(own))
                } else {
                    Vec::from_iter(self.curve.places(&field).take(wanted))
                };
            let last = all.split_off(all.len().checked_sub(chosen.len())?);
            places
                .extend(last.into_iter().zip(chosen).map(|(place, &times)| place.repeated(times)));
        }
        Some(places)
    }

    /// The matrices to the residues of a function and from those of a product, and the parts between.
    pub(super) fn on_functions(
        &self,
        ring: Polynomials,
        minimal: &[u64],
    ) -> Option<(Matrix, Vec<Task>, Matrix)> {
        (0..TRIES).find_map(|skipped| {
            let places = self.places(ring, minimal, skipped)?;
            let residues = |terms: usize| {
                places.iter().map(|place| place.matrix(terms)).reduce(Matrix::stacked)
            };
            let back = residues(self.product_terms())?.left_inverse()?;
            let parts = places.iter().map(|place| Task::modulo(&ring.centred(&place.modulus)));
            Some((residues(self.terms)?, parts.collect(), back))
        })
    }

    /// The same for the elements of a ring, each of which is the value of one function at a point.
    pub(super) fn on_elements(
        &self,
        ring: Polynomials,
        modulus: &[u64],
    ) -> Option<(Matrix, Vec<Task>, Matrix)> {
        let (whole, minimal) = Place::whole(ring, modulus, self.e)?;
        let numbers = (0..TRIES as u64).map(|k| ring.numbered(ring.q.saturating_add(k)));
        let abscissas = numbers.map(|x| ring.divide(&x, modulus).1);
        let mut points = abscissas.flat_map(|x| self.curve.points(&whole, x));
        let (lift, point) =
            points.find_map(|point| Some((point.matrix(self.terms).left_inverse()?, point)))?;
        let (forth, parts, back) = self.on_functions(ring, &minimal)?;
        Some((forth.times(&lift), parts, point.matrix(self.product_terms()).times(&back)))
    }
}
