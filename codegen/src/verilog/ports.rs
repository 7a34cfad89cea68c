//! The ports of a top module, and where the coordinates lie on them.

use super::bus::{Buses, Cell};
use super::words::Word;

#[derive(Clone)]
pub(super) struct Ports {
    pub(super) size: usize,
    pub(super) word: Word,
    pub(super) msb_first: bool,
    pub(super) operands: &'static [&'static str],
    /// For each coordinate of the port d, the coordinate of c.
    pub(super) root: Option<Vec<usize>>,
    pub(super) clocked: bool,
}

/// The ports that a clock adds.
pub(super) const CONTROL: [&str; 6] =
    ["clk", "rst", "in_valid", "in_ready", "out_valid", "out_ready"];

/// A module with these ports, each a direction, a width in bits and a name. Width 0 is a scalar.
pub(super) fn module(name: &str, ports: &[(&str, usize, &str)], body: &str) -> String {
    let port = |&(direction, bits, name): &(&str, usize, &str)| {
        let range = bits.checked_sub(1).map_or(String::new(), |top| format!("[{top}:0] "));
        format!("  {direction:6} wire {range}{name}")
    };
    format!(
        "module {name} (\n{}\n);\n{body}endmodule\n",
        ports.iter().map(port).collect::<Vec<_>>().join(",\n")
    )
}

impl Ports {
    pub(super) fn bits(&self) -> usize {
        self.size * self.word.width()
    }

    /// From the order of coordinates to that of a port, or back.
    pub(super) fn ordered<T>(&self, mut values: Vec<T>) -> Vec<T> {
        if self.msb_first {
            values.reverse();
        }
        values
    }

    pub(super) fn layout(&self) -> String {
        let (width, place) = (
            self.word.width(),
            if self.msb_first { format!("({} - i)", self.size - 1) } else { "i".to_owned() },
        );
        match self.word {
            Word::Bit if self.msb_first => "Coordinate 0 is the top bit.".to_owned(),
            Word::Bit => "Coordinate i is bit i.".to_owned(),
            Word::Residue(q) => format!(
                "Coordinate i is the bits [{width}*{place} +: {width}], and must be below {q}."
            ),
            Word::Wrapping(_) => format!("Coordinate i is the bits [{width}*{place} +: {width}]."),
        }
    }

    /// The coordinates of each operand in turn.
    pub(super) fn inputs(&self, buses: &mut Buses) -> Vec<Cell> {
        self.operands.iter().flat_map(|port| self.ordered(buses.port(port, self.size))).collect()
    }

    /// The module, with c driven by these coordinates.
    pub(super) fn finish(&self, name: &str, mut buses: Buses, result: &[Cell]) -> String {
        buses.assign("c", &self.ordered(result.to_vec()));
        if let Some(root) = &self.root {
            buses.assign("d", &self.ordered(root.iter().map(|&k| result[k]).collect()));
        }
        let control = |ports: &[(&'static str, usize, &'static str)]| {
            if self.clocked { ports.to_vec() } else { Vec::new() }
        };
        let mut ports = control(&[
            ("input", 0, "clk"),
            ("input", 0, "rst"),
            ("input", 0, "in_valid"),
            ("output", 0, "in_ready"),
        ]);
        ports.extend(self.operands.iter().map(|&port| ("input", self.bits(), port)));
        ports.extend(control(&[("output", 0, "out_valid"), ("input", 0, "out_ready")]));
        ports.extend(self.results().map(|port| ("output", self.bits(), port)));
        module(name, &ports, &buses.finish())
    }

    pub(super) fn results(&self) -> impl Iterator<Item = &'static str> {
        ["c"].into_iter().chain(self.root.as_ref().map(|_| "d"))
    }
}
