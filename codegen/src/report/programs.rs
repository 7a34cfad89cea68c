//! The vector programs of a request: each plan with its cycles, and each pass with its bounds.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_vector::{
    self as vector, Derived, Equation, Lane, Pass, Primitive, TARGETS, derive,
};

use crate::compute;
use crate::rust::{Element, computable, request};

/// What the tables hold.
pub(super) const LEGEND: &str = "A plan's lines are its tasks, each with its rewrite and the rough cycles of \
    one such task. A pass's peak is the most of a lane that any value in it can fill, on any operands.";

/// What an expression's tables hold too.
pub(super) const TERMS: &str = "Each route to a product is a pair of maps, with a * b = back(into(a) ⊙ into(b)). \
    The rewrites move those maps, and `prepare` shows what a prepared operand keeps.";

/// What is shown of one program.
pub(super) struct Section {
    pub(super) title: String,
    /// For an expression, the rewrites of its terms and the form that they end in.
    pub(super) terms: Option<(Vec<Vec<String>>, String)>,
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

fn section(
    Derived { target, plan, program, proved, check, terms, formula, cycles, .. }: &Derived,
    rewrites: bool,
) -> Section {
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
        if total > 0 { format!("{total} products of registers, and ") } else { "and ".to_owned() };
    let facts = format!(
        "It takes about {cycles:.0} cycles, {products}{} bytes of arrays on the stack. Check: {check}.",
        program.stack()
    );
    let step = |own: &Equation| vec![own.rule.to_owned(), own.left.clone(), own.right.clone()];
    let steps = [heading(&["Rewrite", "From", "To"])].into_iter().chain(terms.iter().map(step));
    let terms = rewrites.then(|| (steps.collect(), format!("It computes {formula}.")));
    Section { title: format!("The program for {}", target.name), terms, plan: rows, passes, facts }
}

/// The programs that a struct would have, if it has any.
pub(super) fn sections(spec: &Spec) -> Result<Vec<Section>, Error> {
    let Some(request) = request(spec, &Element::narrowest(spec.coefficients()?)?)? else {
        return Ok(Vec::new());
    };
    Ok(derive(&request, &Vec::from_iter(TARGETS))?.iter().map(|own| section(own, false)).collect())
}

/// Those of an expression, whose operands have the narrowest unsigned type unless they say.
pub(super) fn computed(spec: &Spec, texts: &[String; 2]) -> Result<Vec<Section>, Error> {
    let request =
        compute::read(computable(spec, &Element::narrowest(spec.coefficients()?)?)?, texts)?;
    Ok(derive(&request, &Vec::from_iter(TARGETS))?.iter().map(|own| section(own, true)).collect())
}
