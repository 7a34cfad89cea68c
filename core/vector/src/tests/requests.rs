//! Seeded requests, and the trials that they are tested on.

use cyclotomic_mul_base::random::Random;

use super::{PRIMES, request, unsigned};
use crate::choose::chosen;
use crate::plan::RULES;
use crate::plan::task::{Keep, Move};
use crate::trials::Trials;
use crate::verify::verify;
use crate::{Form, TARGETS, derive, derive_methods, lower};

/// Options, and the size and form of a word that holds the coefficients.
pub(super) fn draw(random: &mut Random, largest: u32) -> (String, u32, Form) {
    let mut below = |bound: usize| random.below(bound as u64) as usize;
    let top = 1 << below(largest as usize + 1);
    let size = [top, top + below(top), 3 * top / 2][below(3)];
    let basis = match below(9) {
        0 | 1 => format!("ring n={size}"),
        2 => format!("field n={}", size + 1),
        3 => format!("power n={}", 2 * size),
        4 => format!("power n={}", 3 * size + below(2)),
        5 => format!("gnb m={size}"),
        6 => format!("poly modulus=x^{size}-{}", 2 + below(2000)),
        7 => format!("poly modulus=x^{}-{}x^{}+1", size + 1, 1 + below(2), 1 + below(size)),
        _ => {
            let terms: String =
                (0..size.min(300)).map(|k| format!("+{}x^{k}", 1 + below(1 << 30))).collect();
            format!("poly modulus=x^{size}{terms}")
        }
    };
    let form = [Form::Signed, Form::Unsigned, Form::Unsigned][below(3)];
    let (coefficients, bits) = match (below(3), 1 + below(64) as u32, PRIMES[below(PRIMES.len())]) {
        (0, bits, _) => (format!("bits={bits}"), bits),
        (_, _, q) => (format!("q={q}"), q.ilog2() + 1 + u32::from(form == Form::Signed)),
    };
    let word = (bits.next_power_of_two().max(8) << usize::from(below(4) == 0)).min(128);
    (format!("basis={basis} {coefficients}"), word, form)
}

#[test]
fn seeded_requests_pass_their_checks_on_every_target() {
    let (mut random, mut rules, mut unproved) = (Random::new(11), Vec::new(), Vec::new());
    let count = std::env::var("REQUESTS").map_or(400, |count| count.parse().unwrap());
    for _ in 0..count {
        let (options, bits, form) = draw(&mut random, 11);
        let Some(request) = request(&options, bits, form) else { continue };
        let programs = derive(&request, &Vec::from_iter(TARGETS)).unwrap_or_else(|error| {
            unproved.push(format!("{options:.80} on {form:?} {bits}: {error}"));
            Vec::new()
        });
        unproved.extend(
            super::unproved(&request, &programs)
                .into_iter()
                .map(|own| format!("{options:.80} on {form:?} {bits}: {own}")),
        );
        rules.extend(programs.iter().flat_map(|own| &own.plan).map(|line| line.rule));
    }
    assert!(unproved.is_empty(), "{}", unproved.join("\n"));
    // The test of structs takes these.
    for rule in
        RULES.iter().filter(|rule| !["side-by-side", "limbs", "columns"].contains(&rule.name))
    {
        assert!(rules.contains(&rule.name), "no request took {}", rule.name);
    }
}

#[test]
fn seeded_structs_pass_the_checks_of_all_their_programs() {
    let (mut random, mut found) = (Random::new(12), [0; 4]);
    let count = std::env::var("REQUESTS").map_or(160, |count| count.parse().unwrap());
    let drawn = Vec::from_iter((0..count).map(|k| draw(&mut random, [3, 9][k % 2]).0));
    let negacyclic = PRIMES.iter().filter(|&q| q % 4 == 1).flat_map(|q| {
        [2 << random.below(4), 32 << random.below(8)].map(|n| format!("basis=power n={n} q={q}"))
    });
    let binomials = PRIMES.iter().flat_map(|q| {
        [(2, 7), (3, 1000), (4, q / 3), (8, 2)]
            .map(|(n, c)| format!("basis=poly modulus=x^{n}-{c} q={q}"))
    });
    for options in drawn.into_iter().chain(negacyclic).chain(binomials) {
        let Some(wide) = request(&options, 64, Form::Unsigned) else { continue };
        let request = unsigned(&options, wide.ring.bits().next_power_of_two().max(8));
        let methods = derive_methods(&request, &Vec::from_iter(TARGETS))
            .unwrap_or_else(|error| panic!("{options}: {error}"));
        let small = methods.transform.as_ref().map(|transform| transform.products.is_some());
        let has = [
            methods.batch.is_some(),
            methods.shares.is_some(),
            small == Some(true),
            small == Some(false),
        ];
        found.iter_mut().zip(has).for_each(|(count, has)| *count += usize::from(has));
    }
    assert!(found.iter().all(|&count| count > 1), "{found:?}");
}

/// The search takes that road only for the largest rings, which are too slow to try in numbers.
#[test]
fn seeded_lifts_pass_their_checks_with_running_sums() {
    let (mut random, mut found) = (Random::new(13), 0);
    let count = std::env::var("REQUESTS").map_or(100, |count| count.parse().unwrap());
    for _ in 0..count {
        let (options, bits, form) = draw(&mut random, 9);
        let Some(request) = request(&options, bits, form) else { continue };
        for own in chosen(&request, &Vec::from_iter(TARGETS)).unwrap() {
            let mut plan = own.plan;
            let lift = plan.links.iter_mut().find(|link| link.rule == "lift");
            let Some(Move::Lift(_, keep)) = lift.map(|link| &mut link.rewritten.action) else {
                continue;
            };
            *keep = Keep::Running;
            verify(
                &request,
                &lower::program(&plan).unwrap(),
                &Trials::new(&request),
                plan.resists(),
            )
            .unwrap_or_else(|error| panic!("{options} on {form:?} {bits}: {error}"));
            found += 1;
        }
    }
    assert!(found > 30, "{found}");
}

#[test]
fn the_quick_trials_are_products_by_the_definition() {
    for options in [
        "basis=ring n=100 q=3329",
        "basis=field n=67 bits=64",
        "basis=power n=385 q=18446744073709551557",
        "basis=poly modulus=x^300-7x^299+x^5+3 q=17",
        "basis=gnb m=73 q=5",
    ] {
        let request = unsigned(options, 64);
        for trial in Trials::new(&request).first {
            let [a, b] = &trial.operands[..] else { panic!() };
            assert_eq!(
                trial.result,
                request.algebra.product(request.ring.arithmetic(), a, b),
                "{options}"
            );
            assert!(a.iter().filter(|&&x| x != 0).count() > a.len() / 2, "{options}");
        }
    }
}

#[test]
fn the_trials_go_by_the_coordinates_and_always_end_in_the_largest_operands() {
    for (size, random) in [(256, 16), (512, 8), (2048, 2), (4096, 1), (65536, 1)] {
        for options in [format!("basis=ring n={size}"), format!("basis=power n={}", 2 * size)] {
            let trials = Trials::new(&unsigned(&format!("{options} q=1000003"), 32)).first;
            assert_eq!(trials.len(), random + 1, "{options}");
            assert!(trials[..random].iter().all(|trial| trial.random), "{options}");
            assert_eq!(trials[random].operands, [vec![500_001; size], vec![500_002; size]]);
        }
    }
}

/// Only there does a lift add its residues in as they come.
#[test]
fn the_largest_rings_keep_within_a_threads_stack() {
    for options in [
        "basis=power n=262144 bits=64",
        "basis=ring n=131072 q=18446744073709551557",
        "basis=ring n=131071 bits=64",
    ] {
        let program = derive(&unsigned(options, 64), &[&TARGETS[1]]).unwrap().remove(0).program;
        assert!(program.stack() <= 29 << 16, "{options}: {}", program.stack());
    }
}
