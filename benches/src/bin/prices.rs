//! The search's estimates against the clock, for each finalist of each row of the rings table.
//!
//! `ONLY=Saber,NTRU` picks rows, `AVX2=1` holds them all to AVX2, and `ALL=1` lists every finalist.

use std::env;

use cyclotomic_mul_codegen::{Spec, rust};
use harness::library::{Library, export, with_stack};
use harness::random::Random;
use harness::turns::{duration, is_picked, medians};
use harness::{rings, root};

/// How far an estimate may be out, and how much slower than the quickest finalist the chosen one may be.
const ERROR: f64 = 0.25;
const REGRET: f64 = 0.10;

fn table() {
    let mut rows = Vec::from_iter(rings::all().into_iter().filter(|row| is_picked(row.name)));
    let widest = cyclotomic_mul_kernels::Kernel::available().last().unwrap().name();
    rows.iter_mut()
        .for_each(|row| row.avx2 |= env::var_os("AVX2").is_some() || !widest.contains("AVX-512"));
    let finalists = Vec::from_iter(rows.iter().map(|row| {
        let options = row.request.options().replace([' ', '"'], "").replace(',', " ");
        let target = if row.avx2 { "AVX2" } else { "AVX-512" };
        rust::finalists(&Spec::parse(&options).unwrap(), &row.request.element(), target).unwrap()
    }));
    let sources = rows.iter().zip(&finalists).flat_map(|(row, own)| {
        let (head, ours) =
            (row.request.signature("derived"), export("ours", "job.time_arrays(derived)"));
        own.iter().map(move |(_, _, body)| format!("{head} {{ {body} }}{ours}"))
    });
    let mut libraries = Library::build(root(), &Vec::from_iter(sources)).into_iter();
    let times = Vec::from_iter(rows.iter().zip(&finalists).map(|(row, own)| {
        let operands = row.request.operands(&mut Random(1));
        let timer = |library: Library| {
            let mut own = library.contender("ours", &row.request).unwrap();
            own.avx2 = row.avx2;
            own.timer(&operands)
        };
        medians(&mut Vec::from_iter(libraries.by_ref().take(own.len()).map(timer)))
    }));
    // The one factor that makes the worst estimate least wrong.
    let factors = || finalists.iter().zip(&times).map(|(own, times)| times[0] / own[0].0);
    let (least, most) = (factors().fold(f64::MAX, f64::min), factors().fold(0.0, f64::max));
    let scale = 2.0 * least * most / (least + most);
    println!("One estimated cycle is {scale:.3} ns.\n");
    println!(
        "| Ring | Finalists | Measured | Estimate over that | Chosen over the quickest |\n|---|--:|--:|--:|--:|"
    );
    for ((row, own), times) in rows.iter().zip(&finalists).zip(&times) {
        let (error, regret) = (
            scale * own[0].0 / times[0],
            times[0] / times.iter().copied().fold(f64::MAX, f64::min),
        );
        let [out, slow] = [(error - 1.0).abs() > ERROR, regret > 1.0 + REGRET]
            .map(|short| if short { ", short" } else { "" });
        println!(
            "| {} | {} | {} | {error:.2}{out} | {regret:.2}{slow} |",
            row.name,
            own.len(),
            duration(times[0])
        );
        for ((cycles, plan, _), &time) in
            own.iter().zip(times).filter(|_| env::var_os("ALL").is_some())
        {
            println!("| {plan} | | {} | {:.2} | |", duration(time), scale * cycles / time);
        }
    }
}

fn main() {
    with_stack(table);
}
