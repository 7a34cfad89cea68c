//! Faults that the proof must find by itself, with no trial, and the cause that it gives for each.

use cyclotomic_mul_base::math::number::is_prime;

use super::{modular, plan, unsigned};
use crate::build::{Array, Builder, Value};
use crate::check::{Claim, prove};
use crate::domain::Domain;
use crate::plan::Plan;
use crate::plan::task::{Move, Route, Task};
use crate::program::interval::Interval;
use crate::program::recipe::{Quotient, Recipe};
use crate::trials::{Trials, agrees};
use crate::{Address, Form, Lane, Op, Primitive, Program, Role, Statement, Target, Word, lower};

fn refused(plan: &Plan, program: &Program, cause: &str) {
    let fault = prove(program, &Claim::new(&plan.context.request)).unwrap_err();
    assert!(fault.contains(cause), "{fault}");
}

/// The plan with other primes for its lift: the first whose product is past a bound.
fn with_primes(mut plan: Plan, bound: f64) -> (Plan, f64) {
    let link = plan.links.iter_mut().find(|link| link.rule == "lift").unwrap();
    let (Task::Routed(_, Route::Transform(length, _)), Move::Lift(domain, _)) =
        (link.task, &mut link.rewritten.action)
    else {
        panic!("it is no transform");
    };
    let (step, count) = (2 * length as u64, domain.primes.len());
    let mut left = bound;
    for k in 0..count {
        let first = left.powf(1.0 / (count - k) as f64) as u64 / step + 1;
        let fresh = |p: &u64| is_prime(*p) && !domain.primes[..k].contains(p);
        domain.primes[k] = (first..).map(|k| k * step + 1).find(fresh).unwrap();
        left /= domain.primes[k] as f64;
    }
    let product = domain.primes.iter().map(|&p| p as f64).product();
    (plan, product)
}

#[test]
fn a_lift_is_proved_only_if_its_primes_exceed_its_sums() {
    // Each with the largest sum of its centred products, from the definition.
    let square = |half: u64| half as f64 * half as f64;
    for (options, bits, largest) in [
        ("basis=ring n=20000 q=1000003", 32, 20000.0 * square(500_001)),
        ("basis=power n=2048 bits=32", 32, 1024.0 * square(1 << 31)),
        (
            "basis=poly modulus=x^1000-77 q=4294967291",
            32,
            (1.0 + 77.0 * 999.0) * square(2_147_483_645),
        ),
        ("basis=poly modulus=x^1500-x-1 q=4294967291", 32, 2999.0 * square(2_147_483_645)),
        ("basis=onb2 m=1013 q=4294967291", 32, 2027.0 * square(2_147_483_645)),
    ] {
        for target in ["AVX2", "portable"] {
            for factor in [2.25 / 30.0, 1.9, 2.25] {
                let (plan, product) = with_primes(modular(options, bits, target), factor * largest);
                assert!(product < 1.04 * factor * largest, "{options}");
                let program = lower::program(&plan).unwrap();
                if factor > 2.0 {
                    prove(&program, &Claim::new(&plan.context.request)).unwrap();
                } else {
                    refused(&plan, &program, "lift");
                }
            }
        }
    }
}

#[test]
fn the_largest_operands_show_primes_that_a_random_product_does_not() {
    let original = modular("basis=ring n=20000 q=1000003", 32, "AVX2");
    let (plan, _) = with_primes(original, 2.25 * 20000.0 * 25e10 / 30.0);
    let (request, program) = (&plan.context.request, lower::program(&plan).unwrap());
    let trials = Trials::new(request).first;
    assert!(agrees(request, &program, &trials[..1]));
    assert!(!agrees(request, &program, &trials));
}

/// Adds to the constant that a statement has in its first lane and its first run.
fn nudge(program: &mut Program, (pass, k): (usize, usize), by: i128) {
    match &mut program.passes[pass].statements[k].op {
        Op::Constant(value) => *value += by,
        Op::Load(address, _) => {
            let Role::Table(entries) = &mut program.buffers[address.buffer].role else { panic!() };
            entries[address.offset as usize] += by;
        }
        op => panic!("{op:?} is no constant"),
    }
}

#[test]
fn every_recipe_is_held_to_each_of_its_constants() {
    let mut seen = Vec::new();
    for (options, bits, target) in [
        ("preset=ml-kem", 16, "AVX2"),
        ("preset=ml-kem", 16, "NEON"),
        ("preset=falcon-512", 16, "AVX2"),
        ("basis=power n=512 q=1073479681", 32, "AVX2"),
        ("basis=power n=512 q=1073479681", 32, "portable"),
        ("basis=power n=512 q=77922135060481", 64, "AVX-512"),
        ("basis=power n=512 q=1125899904679937", 64, "AVX2"),
        ("basis=power n=512 q=1152921504606584833", 64, "AVX-512"),
        ("basis=ring n=5 q=1000003", 32, "portable"),
        ("basis=ring n=3 q=3329", 16, "portable"),
        ("basis=power n=4096 q=1073479681", 32, "AVX-512"),
    ] {
        let plan = plan(options, bits, target);
        let program = lower::program(&plan).unwrap();
        for (pass, own) in program.passes.iter().enumerate() {
            for Statement { op, operands, lane, .. } in &own.statements {
                let Op::Recipe(recipe) = op else { continue };
                let kind = std::mem::discriminant(recipe);
                if seen.contains(&kind) || operands.len() < 3 {
                    continue;
                }
                seen.push(kind);
                let first = match recipe {
                    Recipe::Fused | Recipe::Sum52 => operands.len() - 2,
                    Recipe::Barrett(own) if own.quotient == Quotient::Shift => 2,
                    _ => 1,
                };
                for &k in &operands[first..] {
                    // The constant of a quotient has no one right value, but the range must follow it.
                    let by = match recipe {
                        Recipe::Barrett(_) if k == operands[1] => 1 << (lane.bits() - 3),
                        _ => -2,
                    };
                    let mut broken = program.clone();
                    nudge(&mut broken, (pass, k), by);
                    let proved = prove(&broken, &Claim::new(&plan.context.request));
                    assert!(proved.is_err(), "{options}: {recipe:?}, statement {k}");
                }
            }
        }
    }
    // All those with constants as operands.
    assert_eq!(seen.len(), 14, "{seen:?}");
}

/// What the proof says of c = f(a, b) on one word.
fn on_words(
    options: &str,
    lane: Lane,
    f: &dyn Fn(&mut Builder, [Value; 2]) -> Value,
) -> Result<(), String> {
    let request = unsigned(&format!("basis=ring n=1 {options}"), 16);
    let mut to = Builder::new(Target::PORTABLE, request.word, 1);
    to.pass("Test", &Domain::new(lane, 1, &request.ring.primes()));
    let operands =
        [0, 1].map(|k| to.load(&Array { at: Address::start(k), range: request.operands() }));
    let x = f(&mut to, operands);
    let x = if to.domain.wraps() { x } else { to.canonical(x) };
    to.store(&Address::start(2), x);
    prove(&to.finish(), &Claim::new(&request)).map(drop)
}

#[test]
fn only_a_bilinear_program_is_proved() {
    use Primitive::{Add, And, Down, High, Mul, Raise};
    for options in ["bits=16", "q=17"] {
        let outcome = |f: &dyn Fn(&mut Builder, Value, [Value; 2]) -> Value| {
            on_words(options, Lane::I16, &|to, operands| {
                let product = to.primitive(Mul, &operands);
                f(to, product, operands)
            })
        };
        let with = |primitive: Primitive, constant: i128| {
            outcome(&|to, x, _| {
                let operands = [x, to.constant(constant)];
                to.primitive(primitive, &operands)
            })
        };
        assert_eq!(outcome(&|_, x, _| x), Ok(()));
        assert_eq!(with(Mul, 3), Ok(()));
        for (outcome, cause) in [
            (outcome(&|_, _, [a, _]| a), "degree"),
            (outcome(&|to, _, [a, _]| to.primitive(Mul, &[a, a])), "degree"),
            (outcome(&|to, x, [a, _]| to.primitive(Add, &[x, a])), "degree"),
            (outcome(&|to, x, [_, b]| to.primitive(Mul, &[x, b])), "degree"),
            (outcome(&|to, _, operands| to.primitive(High, &operands)), ""),
            (outcome(&|to, x, _| to.primitive(Down(1), &[x])), ""),
            (with(Add, 1), "modulo"),
            (with(And, 0x7f), "modulo"),
            (with(And, 0x7e), ""),
            // A lane that may wrap excuses no other precondition.
            (with(Raise, 5), ""),
        ] {
            assert!(
                outcome.as_ref().is_err_and(|fault| fault.contains(cause)),
                "{options}: {outcome:?}"
            );
        }
    }
}

#[test]
fn a_lane_may_wrap_only_modulo_a_multiple_of_the_modulus() {
    let product = |to: &mut Builder, operands: [Value; 2]| to.primitive(Primitive::Mul, &operands);
    assert_eq!(on_words("q=3329", Lane::I32, &product), Ok(()));
    assert!(on_words("q=3329", Lane::I16, &product).unwrap_err().contains("overflow"));

    let narrowed = |to: &mut Builder, operands: [Value; 2]| {
        let (product, byte) = (
            to.primitive(Primitive::Mul, &operands),
            to.scratch(Word { bits: 8, form: Form::Signed }),
        );
        to.store(&byte, product);
        to.pass("Load", &to.domain.clone());
        to.load(&Array { at: byte, range: Interval::signed(8) })
    };
    assert!(on_words("bits=16", Lane::I16, &narrowed).unwrap_err().contains("modulo"));
}

#[test]
fn no_unwritten_word_reaches_a_result() {
    for (options, bits, target) in [
        ("preset=ntru-hrss-701", 16, "AVX2"),
        ("preset=ntru-hrss-701", 16, "AVX-512"),
        ("preset=sntrup761", 16, "AVX2"),
        ("basis=onb2 m=50 bits=16", 16, "portable"),
    ] {
        let plan = plan(options, bits, target);
        let (program, mut found) = (lower::program(&plan).unwrap(), 0);
        for k in (0..program.buffers.len()).filter(|&k| program.buffers[k].role == Role::Zeros) {
            let mut broken = program.clone();
            broken.buffers[k].role = Role::Scratch;
            refused(&plan, &broken, "before it is written");
            found += 1;
        }
        for pass in (0..program.passes.len()).filter(|&pass| program.passes[pass].title == "Zeros")
        {
            let mut broken = program.clone();
            broken.passes[pass].statements.clear();
            found += usize::from(prove(&broken, &Claim::new(&plan.context.request)).is_err());
        }
        assert!(found > 0, "{options}");
    }
}

#[test]
fn every_array_is_needed_to_its_end() {
    let plan = plan("preset=ml-kem", 16, "AVX2");
    let program = lower::program(&plan).unwrap();
    for k in 0..program.buffers.len() {
        let mut broken = program.clone();
        broken.buffers[k].length -= 1;
        refused(&plan, &broken, "address");
    }
}
