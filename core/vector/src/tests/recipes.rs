use cyclotomic_mul_base::math::number::{mul_mod, residue};
use cyclotomic_mul_base::random::Random;

use super::{PRIMES, unsigned};
use crate::build::{Array, Builder};
use crate::check::{Claim, Degree, prove};
use crate::domain::Domain;
use crate::program::interval::Interval;
use crate::{Address, Lane, TARGETS, interpret, to_double};

/// The proof takes its rule for each recipe on trust, so here the recipes meet the extremes of their lanes.
#[test]
fn recipes_keep_to_their_ranges_and_their_residues() {
    let (mut random, any) = (Random::new(5), Claim::new(&unsigned("basis=ring n=1 q=3", 8)));
    let kinds = [Lane::I16, Lane::I32, Lane::F64, Lane::I64]
        .map(|lane| [(lane, 1), (lane, if lane == Lane::I32 { 16 } else { 4 })])
        .concat();
    let x86 =
        kinds.into_iter().chain([(Lane::I128, 1), (Lane::I52, 4)]).map(|kind| (&TARGETS[0], kind));
    let narrow = TARGETS.iter().filter(|target| target.bytes == 16);
    let kinds = x86.chain(narrow.flat_map(|own| [(own, (Lane::I16, 8)), (own, (Lane::I32, 4))]));
    for ((target, (lane, lanes)), q) in kinds.flat_map(|kind| PRIMES.map(|q| (kind, q))) {
        let top = match lane {
            Lane::I128 => 1 << 90,
            Lane::I52 => 1 << 52,
            Lane::F64 => lane.range(false).high.min(i128::from(q) << 50),
            Lane::I64 => lane.range(false).high - (1 << 62),
            _ => lane.range(false).high,
        };
        for size in [top, top / 3, q.into()].into_iter().filter(|_| q <= lane.largest_prime()) {
            let (count, w) = (
                if lane == Lane::I16 { 1 << 15 } else { 2000 },
                q / 2 - random.below(q / 16 + 1) * u64::from(size != top / 3),
            );
            let mut draw = |k: usize| match k % 4 {
                0 if lane != Lane::I16 => (size - (k as i128 / 8).min(size)) * [1, -1][k / 4 % 2],
                _ => {
                    (i128::from(random.word()) << 60 ^ i128::from(random.word())) % (2 * size + 1)
                        - size
                }
            };
            let [a, b] = [(); 2].map(|()| Vec::from_iter((0..count).map(&mut draw)));
            for work in 0..3 {
                let (domain, mut to) =
                    (Domain::new(lane, lanes, &[q]), Builder::new(target, lane.word(), count));
                let i = to.each(count / lanes, "", &domain);
                let at = |buffer: usize| Address::start(buffer).along(i, lanes);
                let [x, y] =
                    [0, 1].map(|k| to.load(&Array { at: at(k), range: Interval::within(size) }));
                let factor = to.factor(&|_| w);
                let value = match work {
                    0 => to.within(x, 0),
                    1 => to.times(x, &factor),
                    _ => to.dots(&[vec![[x, y]; 9]])[0],
                };
                let range = to.store(&at(2), value);
                to.close(i);
                let program = to.finish();
                let (operands, degree) = (
                    vec![Interval::within(size); 2],
                    if work == 2 { any.degree } else { Degree::of(0) },
                );
                let claim =
                    Claim { modulus: q.into(), operands, results: range, degree, ..any.clone() };
                prove(&program, &claim).unwrap_or_else(|fault| {
                    panic!("{lane:?}, q = {q}, work {work} on {size}: {fault}")
                });
                let (mut least, mut most) = (i128::MAX, i128::MIN);
                let words =
                    |x: &[i128]| Vec::from_iter(x.iter().map(|&x| Builder::number(lane, x)));
                for (k, found) in
                    interpret(&program, &[&words(&a), &words(&b)]).into_iter().enumerate()
                {
                    let found = if lane == Lane::F64 { to_double(found) as i128 } else { found };
                    let [x, y, own] = [a[k], b[k], found].map(|x| residue(x, q));
                    let [own, expected] = match work {
                        0 => [own, x],
                        1 => [own, mul_mod(x, w, q)],
                        _ => {
                            [mul_mod(own, domain.shortfall(q), q), mul_mod(mul_mod(x, y, q), 9, q)]
                        }
                    };
                    (least, most) = (least.min(found), most.max(found));
                    let within = range.holds(Interval::new(found, found));
                    assert!(
                        within && own == expected,
                        "{lane:?}, q = {q}, work {work} on {}",
                        a[k]
                    );
                }
                // So the proof's own range takes in every value that was seen.
                for results in
                    [Interval::new(least + 1, range.high), Interval::new(range.low, most - 1)]
                {
                    let proved = prove(&program, &Claim { results, ..claim.clone() });
                    assert!(proved.is_err(), "{lane:?}, q = {q}, work {work} on {size}");
                }
            }
        }
    }
}
