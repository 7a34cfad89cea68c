//! A combinational core, with one module for each distinct sub-product.

use cyclotomic_mul_core::Multiplier;
use cyclotomic_mul_core::circuit::Block;

use super::bus::{Buses, Cell};
use super::gates;
use super::ports::{Ports, module};
use super::words::Word;

/// The module `name`, and after it the others, whose names start with it.
pub(super) fn modules(multiplier: &Multiplier, name: &str, ports: &Ports) -> String {
    let (blocks, mut buses) = (multiplier.blocks(), Buses::new(ports.word));
    let inputs = inputs(multiplier, ports, &mut buses);
    let result = body(&blocks[blocks.len() - 1], inputs, blocks, name, &mut buses);
    let helper = |block: &Block| {
        let (mut buses, width) = (Buses::new(ports.word), ports.word.width());
        let inputs =
            [buses.port("a", block.operands[0]), buses.port("b", block.operands[1])].concat();
        let result = body(block, inputs, blocks, name, &mut buses);
        buses.assign("c", &result);
        let [a, b] = block.operands.map(|size| size * width);
        let ports = [("input", a, "a"), ("input", b, "b"), ("output", result.len() * width, "c")];
        format!(
            "\n// {}\n{}",
            block.about,
            module(&format!("{name}_{}", block.name), &ports, &buses.finish())
        )
    };
    ports.finish(name, buses, &result)
        + &blocks.iter().rev().skip(1).map(helper).collect::<String>()
}

/// The operands' coordinates. A binary normal basis is first put in the order of the powers of β,
/// where the formula's rotations are slices.
pub(super) fn inputs(multiplier: &Multiplier, ports: &Ports, buses: &mut Buses) -> Vec<Cell> {
    let mut inputs = ports.inputs(buses);
    let sorting = ports.word == Word::Bit && !multiplier.circuit().gates().is_empty();
    if let Some(periods) = multiplier.algebra().periods().filter(|_| sorting) {
        let mut order: Vec<usize> = (0..ports.size).collect();
        order.sort_by_key(|&k| periods.exponents(k)[0]);
        for (port, cells) in ports.operands.iter().zip(inputs.chunks_mut(ports.size)) {
            let sorted = buses.define(
                &format!("{port}_sorted"),
                &[&order.iter().map(|&k| cells[k]).collect::<Vec<_>>()],
                "",
            );
            order.iter().zip(sorted).for_each(|(&k, cell)| cells[k] = cell);
        }
    }
    // A square can ignore a coordinate, as it does the top half modulo xⁿ. The name tells lint so.
    let (circuit, mut unread) = (multiplier.circuit(), inputs.clone());
    for wire in circuit
        .gates()
        .iter()
        .flat_map(|gate| gate.operands())
        .chain(circuit.outputs().iter().flatten().copied())
    {
        unread.get_mut(wire.index()).map(Option::take);
    }
    unread.retain(Option::is_some);
    buses.define("unused", &[&unread], "");
    inputs
}

fn body(
    block: &Block,
    inputs: Vec<Cell>,
    blocks: &[Block],
    top: &str,
    buses: &mut Buses,
) -> Vec<Cell> {
    let (mut handed, mut results) = (gates::write(&block.before, inputs, "", buses), Vec::new());
    for (k, callee) in block.calls.iter().map(|&callee| &blocks[callee]).enumerate() {
        let [a, b] = callee.operands.map(|size| handed.drain(..size).collect::<Vec<_>>());
        results.extend(buses.instance(
            &format!("{top}_{}", callee.name),
            &format!("p{k}"),
            [&a, &b],
            callee.results(),
        ));
    }
    gates::write(&block.after, [results, handed].concat(), "out_", buses)
}
