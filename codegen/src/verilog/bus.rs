//! Vector-wide statements. Simulators choke on one wire per gate.

use super::body::{Body, Wire};
use super::text::statement;
use super::words::Word;

/// The widest wire in bits, which bounds the work that one changed bit causes in a simulator.
const MAX_WIDTH: usize = 256;

/// One coordinate of a named vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) vector: usize,
    pub(super) index: usize,
}

/// A coordinate, or `None` for zero.
pub(super) type Cell = Option<Place>;

struct Vector {
    name: String,
    length: usize,
    /// The length of the wires that it is cut into.
    cut: usize,
}

/// The statements of one module.
pub(super) struct Buses {
    pub(super) word: Word,
    vectors: Vec<Vector>,
    body: Body,
}

impl Vector {
    /// The name and the coordinates of each wire.
    fn wires(&self) -> impl Iterator<Item = (String, std::ops::Range<usize>)> {
        (0..self.length)
            .step_by(self.cut)
            .map(|start| (self.wire(start / self.cut), start..self.length.min(start + self.cut)))
    }

    fn wire(&self, part: usize) -> String {
        if self.length <= self.cut { self.name.clone() } else { format!("{}_{part}", self.name) }
    }
}

impl Buses {
    pub(super) fn new(word: Word) -> Self {
        Self { word, vectors: Vec::new(), body: Body::new(word.functions()) }
    }

    fn declare(&mut self, name: &str, length: usize, cut: usize) -> Vec<Cell> {
        self.vectors.push(Vector { name: name.to_owned(), length, cut });
        (0..length).map(|index| Some(Place { vector: self.vectors.len() - 1, index })).collect()
    }

    /// Declares a vector in wires of a fair width, and returns those too.
    fn declare_cut(
        &mut self,
        name: &str,
        length: usize,
    ) -> (Vec<Cell>, Vec<(String, std::ops::Range<usize>)>) {
        let cells = self.declare(name, length, MAX_WIDTH / self.word.width());
        (cells, self.vectors[self.vectors.len() - 1].wires().collect())
    }

    /// The coordinates of a vector that is declared elsewhere.
    pub(super) fn port(&mut self, name: &str, length: usize) -> Vec<Cell> {
        self.declare(name, length, length)
    }

    /// Defines a vector as the operands, lowest coordinate first, joined by a bitwise `operator`.
    pub(super) fn define(&mut self, name: &str, operands: &[&[Cell]], operator: &str) -> Vec<Cell> {
        let (cells, wires) = self.declare_cut(name, operands[0].len());
        for (wire, range) in wires {
            let operands: Vec<Vec<String>> = operands
                .iter()
                .map(|operand| self.concatenation(&operand[range.clone()]))
                .collect();
            self.body.define(Wire {
                name: wire,
                bits: range.len() * self.word.width(),
                value: operands.join(&operator.to_owned()),
            });
        }
        cells
    }

    /// Defines one coordinate by an expression.
    pub(super) fn define_one(&mut self, name: &str, value: String) -> Cell {
        self.body.define(Wire {
            name: name.to_owned(),
            bits: self.word.width(),
            value: vec![value],
        });
        self.port(name, 1)[0]
    }

    /// Drives a vector that is declared elsewhere.
    pub(super) fn assign(&mut self, name: &str, cells: &[Cell]) {
        self.write(&statement(&format!("  assign {name} ="), &self.concatenation(cells)));
    }

    /// The same coordinates while `out_valid` is high, and zeros while it is low.
    pub(super) fn while_valid(&mut self, cells: &[Cell]) -> Vec<Cell> {
        let bits = cells.len() * self.word.width();
        let start = format!("  wire [{}:0] result = ~out_valid ? {bits}'d0 :", bits - 1);
        self.write("  // Work in hand may be secret, so only a finished result is shown.\n");
        self.write(&statement(&start, &self.concatenation(cells)));
        self.port("result", cells.len())
    }

    pub(super) fn register(&mut self, name: &str, length: usize) -> Vec<Cell> {
        let (cells, wires) = self.declare_cut(name, length);
        for (wire, range) in wires {
            self.write(&format!("  reg [{}:0] {wire};\n", range.len() * self.word.width() - 1));
        }
        cells
    }

    /// On each clock, a register takes the value of the first choice whose opening words hold.
    pub(super) fn update(&mut self, register: &[Cell], choices: &[(&str, &[Cell])]) {
        let Some(Some(place)) = register.first() else { return };
        let mut text = String::new();
        for (wire, range) in self.vectors[place.vector].wires() {
            text += "  always @(posedge clk)\n";
            for (condition, value) in choices {
                text += &statement(
                    &format!("    {condition} {wire} <="),
                    &self.concatenation(&value[range.clone()]),
                );
            }
        }
        self.write(&text);
    }

    /// Adds an instance of a module with the ports a, b and c, and returns the coordinates of c.
    pub(super) fn instance(
        &mut self,
        module: &str,
        name: &str,
        operands: [&[Cell]; 2],
        length: usize,
    ) -> Vec<Cell> {
        let [mut a, mut b] = operands.map(|operand| self.concatenation(operand));
        for (opening, words) in [("(.a(", &mut a), (".b(", &mut b)] {
            words[0].insert_str(0, opening);
            words.last_mut().into_iter().for_each(|word| word.push_str("),"));
        }
        self.write(&format!("  wire [{}:0] {name};\n", length * self.word.width() - 1));
        self.write(&statement(
            &format!("  {module} {name}_product"),
            &[a, b, vec![format!(".c({name}))")]].concat(),
        ));
        self.port(name, length)
    }

    /// Adds lines, after the wires defined so far.
    pub(super) fn write(&mut self, lines: &str) {
        self.body.write(lines);
    }

    pub(super) fn finish(self) -> String {
        let wires = self.vectors.iter().flat_map(Vector::wires);
        self.body
            .finish(&wires.map(|(name, range)| (name, range.len() * self.word.width())).collect())
    }

    pub(super) fn expression(&self, cells: &[Cell]) -> String {
        self.concatenation(cells).join(" ")
    }

    /// The words of an expression for these coordinates, with runs as slices and replications.
    fn concatenation(&self, cells: &[Cell]) -> Vec<String> {
        let width = self.word.width();
        let follows = |low: &Cell, high: &Cell| match (low, high) {
            (Some(low), Some(high)) => {
                (low.vector, low.index + 1) == (high.vector, high.index)
                    && high.index % self.vectors[high.vector].cut != 0
            }
            _ => low == high,
        };
        let slice = |run: &[Cell]| {
            let Some(first) = run[0] else { return format!("{}'b0", run.len() * width) };
            let vector = &self.vectors[first.vector];
            let (part, low) = (first.index / vector.cut, first.index % vector.cut * width);
            match run.len() * width {
                _ if run.len() == vector.cut.min(vector.length - part * vector.cut) => {
                    vector.wire(part)
                }
                1 => format!("{}[{low}]", vector.wire(part)),
                bits => format!("{}[{}:{low}]", vector.wire(part), low + bits - 1),
            }
        };
        let slices: Vec<String> = cells.chunk_by(follows).rev().map(slice).collect();
        let repeat = |same: &[String]| {
            if same.len() == 1 {
                same[0].clone()
            } else {
                format!("{{{}{{{}}}}}", same.len(), same[0])
            }
        };
        let mut words: Vec<String> = slices.chunk_by(PartialEq::eq).map(repeat).collect();
        if let [first, .., last] = &mut words[..] {
            first.insert(0, '{');
            last.push('}');
            words.iter_mut().rev().skip(1).for_each(|word| word.push(','));
        }
        words
    }
}
