//! One module for each distinct sub-product.

use cyclotomic_mul_core::Multiplier;
use cyclotomic_mul_core::algebra::Periods;
use cyclotomic_mul_core::circuit::Block;

use super::bus::{Bit, Buses};
use super::levels;

/// The module `name`, and after it the others, whose names start with it.
pub(super) fn modules(multiplier: &Multiplier, name: &str) -> String {
    let blocks = multiplier.blocks();
    let module = |(k, block): (usize, &Block)| match k + 1 == blocks.len() {
        true => module(name, block, multiplier.algebra().periods(), blocks, name),
        false => format!(
            "\n// {}\n{}",
            block.about,
            module(&format!("{name}_{}", block.name), block, None, blocks, name)
        ),
    };
    blocks.iter().enumerate().rev().map(module).collect()
}

/// With `periods`, the ports have coordinate 0 on top.
fn module(
    name: &str,
    block: &Block,
    periods: Option<&Periods>,
    blocks: &[Block],
    top: &str,
) -> String {
    let mut buses = Buses::default();
    let mut inputs: Vec<Option<Bit>> = Vec::new();
    for (port, size) in ["a", "b"].into_iter().zip(block.operands) {
        let mut bits: Vec<Option<Bit>> = buses.port(port, size).into_iter().map(Some).collect();
        if let Some(periods) = periods {
            bits.reverse();
            // In the order of the powers of β, the formula's rotations are slices.
            let mut order: Vec<usize> = (0..size).collect();
            order.sort_by_key(|&k| periods.exponents(k)[0]);
            let sources: Vec<Option<Bit>> = order.iter().map(|&k| bits[k]).collect();
            let sorted = buses.define(&format!("{port}_sorted"), &[&sources], "");
            order.iter().zip(sorted).for_each(|(&k, bit)| bits[k] = Some(bit));
        }
        inputs.extend(bits);
    }
    let (mut handed, mut results) =
        (levels::write(&block.before, inputs, "", &mut buses), Vec::new());
    for (k, callee) in block.calls.iter().map(|&callee| &blocks[callee]).enumerate() {
        let [a, b] = callee.operands.map(|size| handed.drain(..size).collect::<Vec<_>>());
        let bits = buses.instance(
            &format!("{top}_{}", callee.name),
            &format!("p{k}"),
            [&a, &b],
            callee.results(),
        );
        results.extend(bits.into_iter().map(Some));
    }
    let mut outputs = levels::write(&block.after, [results, handed].concat(), "out_", &mut buses);
    if periods.is_some() {
        outputs.reverse();
    }
    buses.assign("c", &outputs);
    let ([a, b], c, body) =
        (block.operands.map(|size| size - 1), outputs.len() - 1, buses.finish());
    format!(
        "module {name} (
  input  wire [{a}:0] a,
  input  wire [{b}:0] b,
  output wire [{c}:0] c
);
{body}endmodule
"
    )
}
