mod changes;
mod expressions;
mod interpreter;
mod proof;
mod recipes;
mod requests;
mod rules;
mod subtle;

use std::collections::BTreeSet;

use cyclotomic_mul_base::spec::Spec;

use crate::choose::chosen;
use crate::plan::task::Task;
use crate::plan::{Plan, RULES, cheapest};
use crate::{Derived, Form, Request, TARGETS, Verdict, Word, listed};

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

fn unsigned(options: &str, bits: u32) -> Request {
    request(options, bits, Form::Unsigned).unwrap()
}

/// The plan for one instruction set, on unsigned words.
fn plan(options: &str, bits: u32, target: &str) -> Plan {
    let target = TARGETS.iter().find(|own| own.name == target).unwrap();
    chosen(&unsigned(options, bits), &[target]).unwrap().remove(0).plan
}

/// An expression as the command line gives it, on unsigned words.
fn computing(options: &str, bits: u32, text: &str, operands: &str) -> Request {
    let request = unsigned(options, bits);
    let operands = listed(operands, text, (request.word, true)).unwrap();
    request.computing(text, operands).unwrap()
}

/// The same, by the rough prices and with no complex doubles.
fn modular(options: &str, bits: u32, target: &str) -> Plan {
    let own = plan(options, bits, target);
    let rules = RULES.iter().filter(|rule| rule.name != "complex").collect();
    Plan { links: cheapest(&own.context, Task::Whole, rules).unwrap().remove(0), ..own }
}

/// The plans of those programs that were only sampled, though none of their rules can resist the proof.
/// In a small ring a block may be too short to say what its modulus is.
fn unproved(request: &Request, programs: &[Derived]) -> Vec<String> {
    let resisting =
        ["barrett", "toom", "toeplitz-two-way", "toeplitz-three-way", "paired-products"];
    let rules = |own: &Derived| BTreeSet::from_iter(own.plan.iter().map(|line| line.rule));
    let due = |own: &&Derived| {
        let resists = resisting.iter().any(|rule| rules(own).contains(rule))
            || own.formula.contains("block(");
        own.check != Verdict::Proved && !resists && request.algebra.dimension() > 48
    };
    programs.iter().filter(due).map(|own| format!("{} {:?}", own.target.name, rules(own))).collect()
}
