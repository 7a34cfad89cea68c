//! Every remedy that a refusal offers to paste works, and gives the algebra that it says.

mod attributes;
mod commands;
mod meant;
mod message;

use std::collections::BTreeSet;

use commands::{header, mended, names, run};
use message::{SAME, remedies};

use crate::table::{Row, rows};

/// What is wrong with the remedies of a refused command.
fn command_faults(Row { words, meant, .. }: &Row) -> Vec<String> {
    let message = commands::message(&run(words));
    let (found, mut faults) = (remedies(&message), Vec::new());
    for remedy in &found {
        let algebra = meant.iter().find(|(reading, _)| *reading == remedy.reading);
        faults.extend(match (algebra, header(&mended(words, &message, remedy))) {
            (_, Err(refusal)) => Some(refusal),
            (None, _) => Some(format!("the table has no algebra for \"{}\"", remedy.reading)),
            (Some((_, algebra)), Ok(header)) => {
                (!names(&header, algebra)).then(|| format!("not {algebra}: {header:.400}"))
            }
        });
    }
    let lost = meant.iter().filter(|own| found.iter().all(|remedy| remedy.reading != own.0));
    faults.extend(lost.map(|(reading, _)| format!("no remedy \"{reading}\" is offered")));
    faults.iter().map(|fault| format!("{}\n  {message}\n  {fault}", words.join(" "))).collect()
}

/// The same for all of the macro's refusals.
fn attribute_faults() -> Vec<String> {
    let (meant, mut faults) = (meant::all(), Vec::new());
    let key = |file: &str, reading: &str| format!("{file}: {reading}");
    let keys = meant.iter().flat_map(|own| own.files.iter().map(|file| key(file, own.reading)));
    let mut unused = BTreeSet::from_iter(keys);
    let tokens = |source: &str| source.replace(char::is_whitespace, "");
    for refusal in attributes::refusals() {
        for remedy in remedies(&refusal.message) {
            let (name, source) = (key(&refusal.file, &remedy.reading), refusal.mended(&remedy));
            unused.remove(&name);
            let own = meant.iter().find(|own| {
                own.files.contains(&refusal.file.as_str()) && own.reading == remedy.reading
            });
            let Some(own) = own.filter(|own| tokens(own.source) == tokens(&source)) else {
                faults.push(format!("{name}: meant.rs has no algebra for {source}"));
                continue;
            };
            let operands = own.algebra.samples(5);
            let right =
                |x: &[Vec<u64>]| (own.product)(&x[0], &x[1]) == own.algebra.mul(&x[0], &x[1]);
            if !operands.windows(2).all(right) {
                faults.push(format!("{name}: {source} multiplies in another algebra"));
            }
        }
    }
    faults.extend(unused.iter().map(|name| format!("{name}: no such remedy is offered")));
    faults
}

#[test]
fn every_remedy_gives_the_algebra_that_was_meant() {
    let tables = [include_str!("../refusals.txt"), include_str!("../past-limits.txt")];
    let commands = tables.into_iter().flat_map(rows).flat_map(|row| command_faults(&row));
    let faults = Vec::from_iter(commands.chain(attribute_faults()));
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

/// Each part of a request is drawn on its own, so most requests have a fault, and many have two.
#[test]
fn no_remedy_of_a_seeded_request_is_refused_or_changes_the_coefficients_in_silence() {
    const OUTPUTS: &str = "rust, rust --element u16, rust --packed, json, bristol, qasm, explain --flow, \
        verilog, verilog --digit 2, verilog --stages 2, verilog --sqrt, verilog --butterflies 2";
    const ALGEBRAS: &str = "ring --n 7, ring --n 8 --m 3, ring --m 4, field --n 5, onb2 --m 4, onb2 --m 5, \
        onb1 --n 5 --m 3, gnb --m 8, onb2 --m 3 --type 4, power --m 8, power --n 6 --m 6, poly --m 3, \
        poly --modulus x^3+x+1, poly --modulus 0x14 --m 5, onb2 --m 3 --modulus 0x3, poly --modulus [1,3,2]";
    const COEFFICIENTS: &str = ", , --q 2, --q 17, --bits 4, --bits 80, --q 8, --q 9, --q 15";
    const OTHERS: &str = ", , , , --op square, --op invert, --op embed, --formula direct, --target lut4, \
        --bit-order msb, --byte-order little";
    let (mut state, mut tried) = (19u64, 0);
    for _ in 0..300 {
        let [output, algebra, over, other] =
            [OUTPUTS, ALGEBRAS, COEFFICIENTS, OTHERS].map(|list| {
                state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                let choices = Vec::from_iter(list.split(", "));
                choices[(state >> 33) as usize % choices.len()]
            });
        let request = format!("{output} --basis {algebra} {over} {other}");
        let words = Vec::from_iter(request.split_whitespace().map(str::to_owned));
        let binary =
            ["--packed", "verilog", "bristol", "qasm"].iter().any(|it| output.contains(it));
        let coefficients = match over.split_once(' ') {
            Some(("--q", q)) => format!("GF({q}"),
            Some((_, bits)) => format!("Z/2^{bits}"),
            None if binary => "GF(2".to_owned(),
            None => "any commutative ring".to_owned(),
        };
        let message = commands::message(&run(&words));
        assert!(!message.contains("internal error"), "{request}: {message}");
        for remedy in remedies(&message) {
            let header = header(&mended(&words, &message, &remedy))
                .unwrap_or_else(|refusal| panic!("{request}: {message}\n{refusal}"));
            let kept = remedy.reading != SAME || header.contains(&coefficients);
            assert!(kept, "{request}: {message}\n{header}");
            tried += 1;
        }
    }
    assert!(tried >= 100, "{tried}");
}
