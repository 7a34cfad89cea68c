//! A small circuit as SVG: operands on top, and each gate below those that it reads.

use cyclotomic_mul_core::Multiplier;
use cyclotomic_mul_core::circuit::Gate;

/// Past this many gates a drawing is a tangle.
const MAX_GATES: usize = 130;
const COLUMN: f64 = 38.0;
const ROW: f64 = 64.0;

pub(super) fn svg(multiplier: &Multiplier) -> Option<String> {
    let (circuit, size) = (multiplier.circuit(), multiplier.algebra().dimension());
    if circuit.gates().len() > MAX_GATES {
        return None;
    }
    // Each node's label, colour and sources. The results come last.
    let input =
        |k: usize| (format!("{}{}", if k < size { 'a' } else { 'b' }, k % size), "#fff", vec![]);
    let gate = |gate: &Gate| {
        let (label, colour) = match gate {
            Gate::Mul(..) => ("×".to_owned(), "#fed7aa"),
            Gate::Scale(..) => ("×k".to_owned(), "#fed7aa"),
            Gate::Add(..) => ("+".to_owned(), "#bae6fd"),
            Gate::Sub(..) | Gate::Neg(_) => ("−".to_owned(), "#bae6fd"),
            Gate::Dbl(_) => ("×2".to_owned(), "#bae6fd"),
        };
        (label, colour, gate.operands().map(|wire| wire.index()).to_vec())
    };
    let mut nodes: Vec<(String, &str, Vec<usize>)> =
        (0..circuit.inputs()).map(input).chain(circuit.gates().iter().map(gate)).collect();
    let mut rows: Vec<usize> = Vec::new();
    for (.., sources) in &nodes {
        rows.push(sources.iter().map(|&source| rows[source] + 1).max().unwrap_or(0));
    }
    let last = rows.iter().max()? + 1;
    nodes.extend(
        circuit
            .outputs()
            .iter()
            .enumerate()
            .map(|(k, wire)| (format!("c{k}"), "#fff", wire.iter().map(|x| x.index()).collect())),
    );
    rows.resize(nodes.len(), last);

    let members =
        |row: usize| -> Vec<usize> { (0..nodes.len()).filter(|&k| rows[k] == row).collect() };
    let width = COLUMN * (0..=last).map(|row| members(row).len()).max()?.max(8) as f64;
    let mut across = vec![0.0; nodes.len()];
    for row in 0..=last {
        let mut members = members(row);
        // Near the middle of its sources, a gate's wires cross few others.
        let middle = |&k: &usize| {
            if row % last == 0 {
                0.0
            } else {
                nodes[k].2.iter().map(|&source| across[source]).sum::<f64>()
            }
        };
        members.sort_by(|x, y| middle(x).total_cmp(&middle(y)));
        members.iter().enumerate().for_each(|(place, &k)| {
            across[k] = width * (place as f64 + 0.5) / members.len() as f64
        });
    }
    let at = |k: usize| (across[k], 20.0 + ROW * rows[k] as f64);
    let (mut wires, mut discs) = (String::new(), String::new());
    for (k, (label, colour, sources)) in nodes.iter().enumerate() {
        let (x, y) = at(k);
        wires.extend(
            sources
                .iter()
                .map(|&source| format!("M{:.0} {:.0}L{x:.0} {y:.0}", at(source).0, at(source).1)),
        );
        discs += &format!(
            "<circle cx=\"{x:.0}\" cy=\"{y:.0}\" r=\"13\" fill=\"{colour}\" stroke=\"#555\"/>\
             <text x=\"{x:.0}\" y=\"{y:.0}\" dy=\"4\">{label}</text>\n"
        );
    }
    let height = 40.0 + ROW * last as f64;
    Some(format!(
        "<svg viewBox=\"0 0 {width} {height}\" width=\"{width}\" font-size=\"12\" text-anchor=\"middle\">\n\
         <path d=\"{wires}\" stroke=\"#94a3b8\"/>\n{discs}</svg>\n"
    ))
}
