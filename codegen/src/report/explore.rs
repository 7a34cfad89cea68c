//! The front of size against depth.

use cyclotomic_mul_core::spec::{Formula, Minimize, Spec, Style};
use cyclotomic_mul_core::{Error, Method, Multiplier, compile, compile_and_explore};

use super::plot::scatter;
use super::{columns, omitted, paragraph};
use crate::describe;

/// A multiplier, with the way to ask for it.
pub(super) type Point = (Multiplier, String);

/// Its depth and its operations.
pub(super) fn place((point, _): &Point) -> (u32, u64) {
    (point.circuit().depth(), point.circuit().counts().total())
}

/// Whether a request leaves the formula and the depth open.
fn is_default(spec: &Spec) -> bool {
    let wishes = spec.wishes();
    let minds_depth = wishes.max_depth.is_some() || wishes.minimize == Some(Minimize::Depth);
    spec.formula() == Formula::Auto && spec.style() != Style::Loops && !minds_depth
}

/// A request's front. Beside it stand its own circuit, if that is the default and a limit on depth
/// gives a better one, and with `paper` the paper's two formulas.
pub(super) fn points(
    spec: &Spec,
    own: Option<&Multiplier>,
    front: Vec<(u32, Multiplier)>,
    paper: bool,
) -> Result<Vec<Point>, Error> {
    let mut points = Vec::from_iter(
        front.into_iter().map(|(limit, point)| (point, format!("--max-depth {limit}"))),
    );
    let mut beside = |point: &Multiplier, way: &str| {
        if points.iter().all(|(known, _)| known.circuit() != point.circuit()) {
            points.push((point.clone(), way.to_owned()));
        }
    };
    if let Some(own) = own.filter(|_| is_default(spec)) {
        beside(own, "the default");
    }
    for formula in [Formula::Symmetric, Formula::AddSubtract].into_iter().filter(|_| paper) {
        beside(&compile(&spec.with_formula(formula))?, "off the front");
    }
    points.sort_by_key(place);
    Ok(points)
}

/// The points of the command `explore`, and what is left out of them.
fn explored(spec: &Spec) -> Result<(Vec<Point>, Option<String>), Error> {
    let left_out = omitted::shallow_points(spec, &spec.algebra()?)?;
    let (own, front) = match is_default(spec) {
        true => compile_and_explore(spec).map(|(own, front)| (Some(own), front))?,
        false => (None, cyclotomic_mul_core::explore(spec)?),
    };
    Ok((points(spec, own.as_ref(), front, left_out.is_none())?, left_out))
}

pub(super) fn rows(points: &[Point]) -> Vec<Vec<String>> {
    let row = |(point, way): &Point| {
        let (counts, depth) = (point.circuit().counts(), u64::from(point.circuit().depth()));
        let mark = if matches!(point.method(), Method::Paper(_)) { "paper: " } else { "" };
        let figures = [depth, counts.total(), counts.mul, counts.add, counts.dbl, counts.scale];
        figures
            .iter()
            .map(u64::to_string)
            .chain([way.clone(), format!("{mark}{}", describe::formula(point))])
            .collect()
    };
    let heading = ["Depth", "Total", "mul", "add", "dbl", "scale", "To get it", "Formula"]
        .map(str::to_owned)
        .to_vec();
    std::iter::once(heading).chain(points.iter().map(row)).collect()
}

pub(super) fn plot(points: &[Point], title: &str) -> String {
    let of = |paper: bool| {
        let points =
            points.iter().filter(|(point, _)| matches!(point.method(), Method::Paper(_)) == paper);
        // A circuit of wires alone has no place on logarithmic axes, so it is drawn at 1.
        points
            .map(|(point, _)| {
                (
                    String::new(),
                    point.circuit().depth().max(1).into(),
                    point.circuit().counts().total().max(1) as f64,
                )
            })
            .collect()
    };
    scatter(
        title,
        ["Depth", "Operations"],
        &[("Found by search", of(false)), ("The paper's formulas", of(true))],
    )
}

/// The front as a table.
pub fn explore(spec: &Spec) -> Result<String, Error> {
    let (algebra, (points, left_out)) = (spec.algebra()?, explored(spec)?);
    let mut parts =
        vec![paragraph(&format!("Checked multipliers in {algebra}.")), columns(&rows(&points), "")];
    parts.extend(left_out.map(|note| paragraph(&note)));
    Ok(parts.join("\n"))
}

/// The front as an SVG plot.
pub fn explore_plot(spec: &Spec) -> Result<String, Error> {
    let (algebra, (points, left_out)) = (spec.algebra()?, explored(spec)?);
    let without = left_out.map_or("", |_| ", without the largest");
    Ok(plot(&points, &format!("Multipliers in {algebra}{without}")))
}
