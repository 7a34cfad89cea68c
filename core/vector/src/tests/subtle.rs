//! Faults that keep every range and degree, and that random products are likely to miss.

use super::{modular, plan};
use crate::build::{Array, Builder};
use crate::check::{self, Claim};
use crate::domain::Domain;
use crate::identity::{self, Failure};
use crate::plan::task::Move;
use crate::trials::{Trials, agrees};
use crate::verify::verify;
use crate::{Address, Lane, Primitive, Program, Request, Step, Target, Verdict, lower};

/// The program with a last pass that takes some terms aᵢbⱼ out of the coordinate that they belong to.
fn without(request: &Request, mut program: Program, terms: &[[usize; 2]]) -> Program {
    let mut to = Builder::new(Target::PORTABLE, request.word, request.algebra.dimension());
    to.pass("Drop", &Domain::new(Lane::I64, 1, &request.ring.primes()));
    let word = |buffer: usize, k: usize| Array {
        at: Address::start(buffer).plus(k),
        range: request.operands(),
    };
    let mut sum = to.load(&word(2, 1000));
    for &[i, j] in terms {
        assert_eq!(i + j, 1000);
        let factors = [to.load(&word(0, i)), to.load(&word(1, j))];
        let term = to.primitive(Primitive::Mul, &factors);
        sum = to.primitive(Primitive::Sub, &[sum, term]);
    }
    let sum = if to.domain.wraps() { sum } else { to.canonical(sum) };
    to.store(&word(2, 1000).at, sum);
    program.steps.push(Step::Pass(program.passes.len()));
    program.passes.extend(to.finish().passes);
    program
}

#[test]
fn one_dropped_term_of_four_billion_is_refused_with_no_trial() {
    for (options, bits) in [("basis=power n=131072 q=3", 8), ("basis=power n=131072 bits=64", 64)] {
        let plan = plan(options, bits, "AVX2");
        let (request, program) = (&plan.context.request, lower::program(&plan).unwrap());
        let claim = Claim::new(request);
        let outcome = |terms: &[[usize; 2]]| {
            let program = without(request, program.clone(), terms);
            check::prove(&program, &claim).unwrap();
            identity::prove(request, &program, &claim)
        };
        assert_eq!(outcome(&[]), Ok(()), "{options}");
        assert_eq!(outcome(&[[300, 700]]), Err(Failure::Differs), "{options}");
    }
}

#[test]
fn a_dropped_term_that_passes_the_first_trials_is_still_refused() {
    let plan = modular("basis=power n=131072 q=3", 8, "AVX2");
    let (request, program) = (&plan.context.request, lower::program(&plan).unwrap());
    let trials = Trials::new(request);
    // Terms that are zero in the random trial. The largest operands make them all alike, so three cancel.
    let random = &trials.first[0].operands;
    let unseen = Vec::from_iter((0..=1000).filter(|&i| random[0][i] == 0).map(|i| [i, 1000 - i]));
    let broken = without(request, program, &unseen[..3]);
    assert!(agrees(request, &broken, &trials.first));
    let refusal = verify(request, &broken, &trials, plan.resists()).unwrap_err().to_string();
    assert!(refusal.contains("not proved equal"), "{refusal}");
}

#[test]
fn a_limb_that_is_too_wide_is_refused_though_random_products_are_right() {
    let mut plan = plan("basis=power n=2048 bits=32", 32, "AVX2");
    let (request, place) =
        (plan.context.request.clone(), plan.links.iter().position(|own| own.rule == "complex"));
    let trials = Trials::new(&request);
    let mut lowered = |wider: u32| {
        let Move::Complex(own) = &mut plan.links[place.unwrap()].rewritten.action else { panic!() };
        own.bits += wider;
        lower::program(&plan).unwrap()
    };
    assert_eq!(verify(&request, &lowered(0), &trials, false).unwrap().1, Verdict::Proved);
    let wide = lowered(4);
    assert!(agrees(&request, &wide, &trials.first[..1]));
    assert_eq!(identity::prove(&request, &wide, &Claim::new(&request)), Err(Failure::Rounding));
    assert!(verify(&request, &wide, &trials, false).is_err());
}
