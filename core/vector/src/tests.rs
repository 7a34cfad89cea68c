use cyclotomic_mul_base::math::number::{mul_mod, residue};
use cyclotomic_mul_base::random::Random;
use cyclotomic_mul_base::spec::Spec;

use super::bounds::prove;
use super::build::{Array, Builder};
use super::derive::agrees;
use super::domain::Domain;
use super::plan::task::{Context, Task};
use super::plan::{RULES, cheapest};
use super::program::interval::Interval;
use super::program::recipe::Recipe;
use super::*;

fn request(options: &str, bits: u32, form: Form) -> Option<Request> {
    let spec = Spec::parse(options).unwrap();
    spec.algebra().ok()?;
    Request::new(&spec, (Word { bits, form }, true)).unwrap()
}

const PRIMES: [u64; 25] = [
    3,
    5,
    17,
    127,
    251,
    257,
    3329,
    3457,
    4591,
    12289,
    16381,
    32749,
    40961,
    65537,
    8380417,
    1073479681,
    2013265921,
    2147483647,
    4294967291,
    77922135060481,
    1125899904679937,
    1152921504606584833,
    9223372036854775783,
    18446744069414584321,
    18446744073709551557,
];

/// Options, and the size and form of a word that holds the coefficients.
fn draw(random: &mut Random, largest: u32) -> (String, u32, Form) {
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

fn unsigned(options: &str, bits: u32) -> Request {
    request(options, bits, Form::Unsigned).unwrap()
}

fn avx2(request: &Request) -> Program {
    derive(request, &[&TARGETS[1]]).unwrap().remove(0).program
}

#[test]
fn seeded_requests_pass_their_checks_on_every_target() {
    let (mut random, mut rules) = (Random::new(11), Vec::new());
    let count = std::env::var("REQUESTS").map_or(400, |count| count.parse().unwrap());
    for _ in 0..count {
        let (options, bits, form) = draw(&mut random, 11);
        let Some(request) = request(&options, bits, form) else { continue };
        let programs = derive(&request, &Vec::from_iter(TARGETS))
            .unwrap_or_else(|error| panic!("{options} on {form:?} {bits}: {error}"));
        rules.extend(programs.iter().flat_map(|own| &own.plan).map(|line| line.rule));
    }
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
        for trial in request.trials() {
            let [a, b] = &trial.operands;
            assert_eq!(
                trial.product,
                request.algebra.product(request.ring.arithmetic(), a, b),
                "{options}"
            );
            assert!(a.iter().filter(|&&x| x != 0).count() > a.len() / 2, "{options}");
        }
    }
}

#[test]
fn taking_out_a_reduction_fails_the_bounds() {
    for (options, bits) in [
        ("preset=ml-kem", 16),
        ("preset=falcon-512", 16),
        ("basis=power n=512 q=1073479681", 32),
        ("basis=power n=512 q=1125899904679937", 64),
    ] {
        let request = unsigned(options, bits);
        let (program, trials, mut outcomes) = (avx2(&request), request.trials(), Vec::new());
        for (pass, own) in program.passes.iter().enumerate() {
            for (k, statement) in own.statements.iter().enumerate() {
                if !matches!(
                    statement.op,
                    Op::Recipe(Recipe::Barrett(_) | Recipe::Table { .. } | Recipe::Round)
                ) {
                    continue;
                }
                let mut broken = program.clone();
                let uses =
                    broken.passes[pass].statements.iter_mut().flat_map(|own| &mut own.operands);
                uses.filter(|operand| **operand == k)
                    .for_each(|operand| *operand = statement.operands[0]);
                let holds = prove(&broken, request.operands(), request.results()).is_ok();
                // The builder has one range for a whole array, so a few of its reductions can be spared.
                assert!(!holds || agrees(&request, &broken, &trials), "{options}");
                outcomes.push(holds);
            }
        }
        let failures = outcomes.iter().filter(|holds| !**holds).count();
        assert!(failures > 0 && 2 * failures >= outcomes.len(), "{options}: {outcomes:?}");
    }
}

#[test]
fn a_wrong_constant_or_address_is_caught() {
    let request = unsigned("preset=ml-kem", 16);
    let (program, trials) = (avx2(&request), request.trials());
    for k in 0..program.buffers.len() {
        let mut broken = program.clone();
        match &mut broken.buffers[k] {
            Buffer { role: Role::Table(entries), .. } => {
                entries[0] ^= 0x100;
                assert!(!agrees(&request, &broken, &trials), "table {k}");
            }
            Buffer { length, .. } => {
                *length -= 1;
                assert!(
                    prove(&broken, request.operands(), request.results()).is_err(),
                    "array {k}"
                );
            }
        }
    }
}

/// The checker takes each recipe's range on trust, so here they meet the extremes of their lanes.
#[test]
fn recipes_keep_to_their_ranges_and_their_residues() {
    let mut random = Random::new(5);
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
                prove(&program, Interval::within(size), range)
                    .unwrap_or_else(|_| panic!("{lane:?}, q = {q}, work {work} on {size}"));
                let words =
                    |x: &[i128]| Vec::from_iter(x.iter().map(|&x| Builder::number(lane, x)));
                for (k, found) in
                    interpret::run(&program, &[&words(&a), &words(&b)]).into_iter().enumerate()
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
                    let within = range.holds(Interval::new(found, found));
                    assert!(
                        within && own == expected,
                        "{lane:?}, q = {q}, work {work} on {}",
                        a[k]
                    );
                }
            }
        }
    }
}

#[test]
fn taking_out_each_rewrite_makes_some_plan_dearer() {
    let shown = [
        ("definition", "basis=poly modulus=x^3-11 q=2013265921", 32),
        ("columns", "preset=babybear-4", 32),
        ("limbs", "preset=goldilocks-2", 64),
        ("side-by-side", "preset=babybear-4", 32),
        ("embed", "basis=onb2 m=50 bits=16", 16),
        ("barrett", "basis=power n=1155 q=17", 16),
        ("sparse-modulus", "preset=sntrup761", 16),
        ("tabled-modulus", "basis=power n=105 q=17", 16),
        ("own-ring", "preset=ml-kem", 16),
        ("pad", "preset=sntrup761", 16),
        ("as-toeplitz", "preset=saber", 16),
        ("native", "preset=ml-dsa", 32),
        ("lift", "basis=power n=4096 bits=64", 64),
        ("halves", "preset=falcon-512", 16),
        ("thirds", "basis=power n=2304 q=3457", 16),
        ("odd-factors", "preset=sntrup761", 16),
        ("blocks-transposed", "preset=sntrup761", 16),
        ("blocks-across", "preset=ml-kem", 16),
        ("block-products", "preset=ml-kem", 16),
        ("toom", "preset=ntru-hrss-701", 16),
        ("toeplitz-two-way", "preset=ntru-hrss-701", 16),
        ("toeplitz-three-way", "basis=ring n=570 bits=16", 16),
        ("parts-across", "preset=ntru-hrss-701", 16),
        ("matrix-products", "preset=saber", 16),
        ("paired-products", "preset=saber", 16),
    ];
    for rule in RULES {
        let (_, options, bits) = shown.iter().find(|case| case.0 == rule.name).expect(rule.name);
        let cycles = |without: &str| {
            let target = &TARGETS[usize::from(rule.name != "paired-products")];
            let context = Context { request: unsigned(options, *bits), target };
            let root = if ["side-by-side", "limbs"].contains(&rule.name) {
                Task::Batch
            } else {
                Task::Whole
            };
            let rules = RULES.iter().filter(|rule| rule.name != without).collect();
            cheapest(context, root, rules).unwrap().map_or(f64::INFINITY, |plan| plan.cycles())
        };
        assert!(cycles("") < cycles(rule.name), "{}", rule.name);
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
        let program = avx2(&unsigned(options, 64));
        assert!(program.stack() <= 29 << 16, "{options}: {}", program.stack());
    }
}
