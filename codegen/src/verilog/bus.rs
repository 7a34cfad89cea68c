//! Vector-wide statements. Simulators choke on one wire per gate.

/// The widest wire, which bounds the work that one changed bit causes in a simulator.
const MAX_WIDTH: usize = 256;
/// Past this many slices, statements go in an `always` block, which Verilator reads twice as fast.
const MAX_CONTINUOUS: usize = 10_000;
const LINE: usize = 100;

/// One bit of a named vector. Bits defined together have consecutive numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bit {
    pub(super) vector: usize,
    pub(super) index: usize,
}

struct Vector {
    name: String,
    width: usize,
    /// The width of the wires that it is cut into.
    cut: usize,
}

/// The statements of one module.
#[derive(Default)]
pub(super) struct Buses {
    vectors: Vec<Vector>,
    /// Each wire's name, width and the words of its value.
    wires: Vec<(String, usize, Vec<String>)>,
    text: String,
}

impl Vector {
    fn wire(&self, part: usize) -> String {
        if self.width <= self.cut { self.name.clone() } else { format!("{}_{part}", self.name) }
    }
}

impl Buses {
    fn declare(&mut self, name: &str, width: usize, cut: usize) -> Vec<Bit> {
        self.vectors.push(Vector { name: name.to_owned(), width, cut });
        (0..width).map(|index| Bit { vector: self.vectors.len() - 1, index }).collect()
    }

    /// The bits of a vector that is declared elsewhere.
    pub(super) fn port(&mut self, name: &str, width: usize) -> Vec<Bit> {
        self.declare(name, width, width)
    }

    /// Defines a vector as the operands, lowest bit first, joined by `operator`.
    pub(super) fn define(
        &mut self,
        name: &str,
        operands: &[&[Option<Bit>]],
        operator: &str,
    ) -> Vec<Bit> {
        let width = operands[0].len();
        let bits = self.declare(name, width, MAX_WIDTH);
        for start in (0..width).step_by(MAX_WIDTH) {
            let end = width.min(start + MAX_WIDTH);
            let wire = self.vectors[self.vectors.len() - 1].wire(start / MAX_WIDTH);
            let mut words = Vec::new();
            for (k, operand) in operands.iter().enumerate() {
                words.extend((k > 0).then(|| operator.to_owned()));
                words.extend(self.concatenation(&operand[start..end]));
            }
            self.wires.push((wire, end - start, words));
        }
        bits
    }

    /// Drives a vector that is declared elsewhere.
    pub(super) fn assign(&mut self, name: &str, bits: &[Option<Bit>]) {
        self.flush();
        self.text += &statement(&format!("  assign {name} ="), &self.concatenation(bits));
    }

    /// Adds an instance of a module with the ports a, b and c, and returns the bits of c.
    pub(super) fn instance(
        &mut self,
        module: &str,
        name: &str,
        operands: [&[Option<Bit>]; 2],
        width: usize,
    ) -> Vec<Bit> {
        self.flush();
        let [mut a, mut b] = operands.map(|operand| self.concatenation(operand));
        for (port, words) in [("a", &mut a), ("b", &mut b)] {
            words[0].insert_str(0, &format!("{}.{port}(", if port == "a" { "(" } else { "" }));
            words.last_mut().into_iter().for_each(|word| word.push_str("),"));
        }
        self.text += &format!("  wire [{}:0] {name};\n", width - 1);
        self.text += &statement(
            &format!("  {module} {name}_product"),
            &[a, b, vec![format!(".c({name}))")]].concat(),
        );
        self.port(name, width)
    }

    pub(super) fn finish(mut self) -> String {
        self.flush();
        self.text
    }

    /// Writes out the wires defined so far.
    fn flush(&mut self) {
        let slices: usize = self.wires.iter().map(|(.., words)| words.len()).sum();
        let (mut text, mut block) = (String::new(), String::new());
        for (name, width, words) in &std::mem::take(&mut self.wires) {
            if slices <= MAX_CONTINUOUS {
                text += &statement(&format!("  wire [{}:0] {name} =", width - 1), words);
            } else {
                text += &format!("  reg [{}:0] {name};\n", width - 1);
                block += &statement(&format!("    {name} ="), words);
            }
        }
        if !block.is_empty() {
            text += &format!("  always @* begin\n{block}  end\n");
        }
        self.text += &text;
    }

    /// The words of an expression for these bits, with runs written as slices.
    fn concatenation(&self, bits: &[Option<Bit>]) -> Vec<String> {
        let follows = |low: &Option<Bit>, high: &Option<Bit>| match (low, high) {
            (Some(low), Some(high)) => {
                (low.vector, low.index + 1) == (high.vector, high.index)
                    && high.index % self.vectors[high.vector].cut != 0
            }
            _ => low == high,
        };
        let slice = |run: &[Option<Bit>]| {
            let Some(first) = run[0] else { return format!("{}'b0", run.len()) };
            let vector = &self.vectors[first.vector];
            let (part, low) = (first.index / vector.cut, first.index % vector.cut);
            match run.len() {
                width if width == vector.cut.min(vector.width - part * vector.cut) => {
                    vector.wire(part)
                }
                1 => format!("{}[{low}]", vector.wire(part)),
                width => format!("{}[{}:{low}]", vector.wire(part), low + width - 1),
            }
        };
        let mut words: Vec<String> = bits.chunk_by(follows).rev().map(slice).collect();
        if let [first, .., last] = &mut words[..] {
            first.insert(0, '{');
            last.push('}');
            words.iter_mut().rev().skip(1).for_each(|word| word.push(','));
        }
        words
    }
}

/// A statement in short lines.
pub(super) fn statement(start: &str, words: &[String]) -> String {
    let (mut text, mut line) = (String::new(), start.to_owned());
    for word in words {
        if line.len() + word.len() + 2 > LINE {
            text += &std::mem::replace(&mut line, " ".repeat(5));
            text.push('\n');
        }
        line.push(' ');
        line += word;
    }
    text + &line + ";\n"
}
