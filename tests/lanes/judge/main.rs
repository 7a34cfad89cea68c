//! `lanes-judge FILE...` holds what the guest printed against the interpreter. Between them the files
//! must have every instruction set, and every method of the lanes' traits.

mod program;

use std::collections::BTreeSet;

use cyclotomic_mul_vector::{Form, Lane, TARGETS, Word, interpret};

const TRAITS: &str = include_str!("../../../runtime/kernels/src/lanes/operations.rs");

/// The words that some bytes in hexadecimal spell. A double stands for its bits.
fn words(digits: &str, word: Word) -> Vec<i128> {
    let size = word.bits as usize / 4;
    let one = |k: usize| {
        let top = u64::from_str_radix(&digits[k..k + size], 16).unwrap().swap_bytes();
        if word.form == Form::Float { top.into() } else { (top as i64 >> (64 - word.bits)).into() }
    };
    (0..digits.len()).step_by(size).map(one).collect()
}

fn fields(line: &str) -> [&str; 5] {
    Vec::from_iter(line.split('|')).try_into().unwrap_or_else(|_| panic!("a stray line: {line}"))
}

fn agrees(line: &str) -> bool {
    let [_, lane, text, memory, result] = fields(line);
    let lanes = [("i16", Lane::I16), ("i32", Lane::I32), ("i64", Lane::I64), ("f64", Lane::F64)];
    let lane = lanes.iter().find(|own| own.0 == lane).unwrap().1;
    let program = program::program(text, lane, memory.len() / lane.bits() as usize);
    let [memory, result] =
        [(memory, 0), (result, 2)].map(|(own, k)| words(own, program.buffers[k].word));
    interpret(&program, &[&memory, &memory, &vec![0; result.len()]]) == result
}

/// The instruction sets in some lines, all of which must agree with the interpreter.
fn judge(text: &str) -> BTreeSet<&str> {
    let wrong = text.lines().filter(|line| !agrees(line)).map(|line| fields(line)[..3].join(" "));
    let wrong = BTreeSet::from_iter(wrong);
    assert!(wrong.is_empty(), "these differ from the interpreter: {wrong:#?}");
    text.lines().map(|line| fields(line)[0]).collect()
}

fn main() {
    let text = String::from_iter(
        std::env::args().skip(1).map(|path| std::fs::read_to_string(path).unwrap()),
    );
    assert_eq!(judge(&text), TARGETS.iter().filter_map(|target| target.module).collect());

    let words = text.lines().flat_map(|line| fields(line)[2].split([' ', ':']));
    let met = BTreeSet::from_iter(words.chain(["detect", "run"]));
    let methods =
        TRAITS.lines().filter_map(|line| line.trim().strip_prefix("fn ")?.split(['<', '(']).next());
    let missed = Vec::from_iter(methods.filter(|method| !met.contains(method)));
    assert!(missed.is_empty(), "these methods never ran: {missed:?}");
    let cases = BTreeSet::from_iter(text.lines().map(|line| fields(line)[..3].join(" ")));
    println!("{} operations on lanes agree with the interpreter", cases.len());
}

#[test]
fn the_lanes_of_this_processor_agree_with_the_interpreter() {
    use std::io::Write;

    let mut text = String::new();
    lanes::record(&mut text);
    let sets = judge(&text);
    // The standard library says what should have run.
    #[cfg(target_arch = "x86_64")]
    let expected = {
        use std::arch::is_x86_feature_detected as has;
        let avx512 = has!("avx512ifma") && has!("avx512vnni") && has!("avx512dq") && has!("gfni");
        [("avx2", has!("avx2") && has!("fma")), ("avx512", avx512)]
    };
    #[cfg(not(target_arch = "x86_64"))]
    let expected = [("neon", cfg!(target_arch = "aarch64"))];
    for (set, has) in expected {
        assert_eq!(sets.contains(set), has, "{set}");
        // Written past the test harness, which would hide it.
        if !has {
            writeln!(
                std::io::stderr(),
                "note: this processor has no {set}; `scripts/lanes` tests it in an emulator"
            )
            .unwrap();
        }
    }
    for line in text.lines() {
        let (rest, last) = line.split_at(line.len() - 1);
        assert!(!agrees(&format!("{rest}{}", u8::from(last == "0"))), "{line}");
    }
}
