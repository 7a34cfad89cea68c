//! A line's program, as the interpreter takes it.

use cyclotomic_mul_vector::{
    Access, Address, Buffer, Lane, Op, Pass, Primitive, Program, Role, Shuffle, Statement, Step,
};

/// The primitive that a method stands for, and its number of operands.
fn primitive(name: &str, numbers: &[usize]) -> (Primitive, usize) {
    use Primitive::*;
    match (name, numbers) {
        ("plus", []) => (Add, 2),
        ("minus", []) => (Sub, 2),
        ("times", []) => (Mul, 2),
        ("high", []) => (High, 2),
        ("rough", []) => (Rough, 2),
        ("rounded", []) => (Rounded, 2),
        ("down", &[bits]) => (Down(bits as u32), 1),
        ("and", []) => (And, 2),
        ("raise", []) => (Raise, 2),
        ("product", []) => (Product, 2),
        ("products", []) => (Products, 4),
        ("fold", []) => (Fold, 2),
        ("scale", []) => (Scale, 2),
        ("bottom", []) => (Bottom, 1),
        ("top", []) => (Top, 1),
        ("mul_add", []) => (MulAdd, 3),
        ("mul_sub", []) => (MulSub, 3),
        ("sub_mul", []) => (SubMul, 3),
        ("add_low", []) => (AddLow, 3),
        ("add_high", []) => (AddHigh, 3),
        ("dot", []) => (Dot, 3),
        ("slide", &[lanes]) => (Slide(lanes), 2),
        ("pick", []) => (Pick, 2),
        ("swap", &[bytes, half]) => (Deal(Shuffle::Swap(bytes), half), 2),
        ("zip", &[bytes, half]) => (Deal(Shuffle::Zip(bytes), half), 2),
        ("unzip", &[bytes, half]) => (Deal(Shuffle::Unzip(bytes), half), 2),
        _ => panic!("no operation is called {name}"),
    }
}

struct Stack {
    lane: Lane,
    lanes: usize,
    statements: Vec<Statement>,
    values: Vec<usize>,
}

impl Stack {
    fn push(&mut self, op: Op, count: usize) {
        use Primitive::{Add, Fold, Product, Products, Scale, Sub};
        let operands = self.values.split_off(self.values.len() - count);
        let wide = match op {
            Op::Primitive(Add | Sub) => self.statements[operands[0]].wide,
            _ => matches!(op, Op::Primitive(Product | Products | Fold | Scale)),
        };
        self.values.extend((!matches!(op, Op::Store(..))).then_some(self.statements.len()));
        self.statements.push(Statement { op, operands, lane: self.lane, wide });
    }

    fn word(&mut self, word: &str) {
        let (name, rest) = word.split_once(':').unwrap_or((word, ""));
        let numbers = Vec::from_iter(rest.split_terminator(':').map(|k| k.parse().unwrap()));
        let at = |buffer: usize, offset: usize| Address {
            buffer,
            offset: offset as isize,
            strides: vec![],
        };
        let access = match name.rsplit('_').next().unwrap() {
            "splat" => Access::Splat,
            "pair" => Access::Pair,
            "half" => Access::Half(self.lanes / 2),
            "pieces" => Access::Pieces(128 / self.lane.bits() as usize + 1),
            _ => Access::Row,
        };
        if let Some(register) = ["x", "y", "z", "w"].iter().position(|&own| own == name) {
            self.push(Op::Load(at(0, register * self.lanes), access), 0);
        } else if name.starts_with("load") || name == "splat" {
            self.push(Op::Load(at(0, numbers[0]), access), 0);
        } else if name.starts_with("store") {
            self.push(Op::Store(at(2, numbers[0]), access), 1);
        } else if name == "dot_pair" {
            self.push(Op::Load(at(0, numbers[0]), access), 0);
            self.word("dot");
        } else {
            let (primitive, count) = primitive(name, &numbers);
            self.push(Op::Primitive(primitive), count);
        }
    }
}

/// A value that is left over is stored at the start.
pub fn program(text: &str, lane: Lane, lanes: usize) -> Program {
    let mut stack = Stack { lane, lanes, statements: Vec::new(), values: Vec::new() };
    text.split(' ').for_each(|word| stack.word(word));
    if !stack.values.is_empty() {
        stack.word("store:0");
    }
    let buffer = |role: Role, converted: &str, registers: usize| {
        let lane = if text.contains(converted) { Lane::I64 } else { lane };
        Buffer { role, word: lane.word(), length: registers * lanes }
    };
    let memory = buffer(Role::Operand, "load_integers", 4);
    Program {
        buffers: vec![memory.clone(), memory, buffer(Role::Sum, "store_integers", 2)],
        passes: vec![Pass { title: text.to_owned(), lanes, statements: stack.statements }],
        steps: vec![Step::Pass(0)],
    }
}
