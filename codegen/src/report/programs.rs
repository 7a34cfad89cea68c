//! The vector programs of a request: each plan with its cycles, and each pass with its bounds.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::algebra::Coefficients;
use cyclotomic_mul_core::spec::{Op, Spec};
use cyclotomic_mul_vector::{
    self as vector, Derived, Form, Lane, Pass, Primitive, Request, TARGETS, Word, derive,
};

/// What the tables hold.
pub(super) const LEGEND: &str = "A plan's lines are its tasks, each with its rewrite and the estimated cycles of \
    one such task. A pass's peak is the most of a lane that any value in it can fill, on any operands.";

/// What is shown of one program.
pub(super) struct Section {
    pub(super) title: String,
    pub(super) plan: Vec<Vec<String>>,
    pub(super) passes: Vec<Vec<String>>,
    pub(super) facts: String,
}

/// The instructions of a pass on registers that need the multiplier.
fn multiplies(pass: &Pass) -> usize {
    use Primitive::*;
    let each = |statement: &vector::Statement| {
        let vector::Op::Primitive(primitive) = statement.op else { return 0 };
        match primitive {
            High if statement.lane == Lane::I32 => 2,
            High if statement.lane == Lane::I64 => 4,
            Rough => 3,
            Product | Products | Fold | Scale => 2,
            Mul | High | Rounded | Dot | MulAdd | MulSub | SubMul | AddLow | AddHigh => 1,
            Add | Sub | Down(_) | Up(_) | And | Raise | Cast(_) | Bottom | Top | Slide(..)
            | Pick | Deal(..) => 0,
        }
    };
    if pass.lanes > 1 { pass.expanded().statements.iter().map(each).sum() } else { 0 }
}

fn section(Derived { target, plan, program, proved, check, .. }: &Derived) -> Section {
    let heading = |names: &[&str]| Vec::from_iter(names.iter().map(|&name| name.to_owned()));
    let (mut rows, mut passes) = (
        vec![heading(&["Task", "Rewrite", "Cycles"])],
        vec![heading(&["Pass", "Runs", "Lanes", "Peak"])],
    );
    for line in plan {
        let choice = line.choice.as_ref().map_or(String::new(), |choice| format!(", on {choice}"));
        rows.push(vec![
            line.task.clone(),
            format!("{}{choice}", line.rule),
            format!("{:.0}", line.cycles),
        ]);
    }
    let mut total = 0;
    for (pass, proved) in program.passes.iter().zip(proved) {
        let percent = |peak: f64| format!("{:.0}%", (100.0 * peak).ceil());
        let peak = proved.peak.map_or("wraps".to_owned(), percent);
        passes.push(vec![
            pass.title.clone(),
            proved.runs.to_string(),
            pass.lanes.to_string(),
            peak,
        ]);
        total += proved.runs * multiplies(pass);
    }
    let products =
        if total > 0 { format!("{total} products of registers, and ") } else { String::new() };
    let facts = format!(
        "It takes {products}{} bytes of arrays on the stack. Its ranges, constants and degrees are proved. It was {check}, and on the largest operands.",
        program.stack()
    );
    Section { title: format!("The program for {}", target.name), plan: rows, passes, facts }
}

/// The programs that a struct would have, if it has any.
pub(super) fn sections(spec: &Spec) -> Result<Vec<Section>, Error> {
    let bits = match spec.coefficients()? {
        _ if spec.circuit_option().is_some() || !matches!(spec.op(), Op::Mul | Op::Square) => {
            return Ok(Vec::new());
        }
        Coefficients::Prime(q) => q.ilog2() + 1,
        Coefficients::Bits(bits) => bits,
        Coefficients::Any => return Ok(Vec::new()),
    };
    let word = Word { bits: bits.next_power_of_two().max(8), form: Form::Unsigned };
    let Some(request) = Request::new(spec, (word, true))? else { return Ok(Vec::new()) };
    Ok(derive(&request, &Vec::from_iter(TARGETS))?.iter().map(section).collect())
}
