//! The front of size against depth.

use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_core::{Error, Method, Multiplier, compile};

use super::columns;
use crate::describe;

/// The front for a request, with the paper's two formulas beside it.
pub fn explore(spec: &Spec) -> Result<String, Error> {
    let mut points: Vec<(Multiplier, Option<u32>)> = cyclotomic_mul_core::explore(spec)?
        .into_iter()
        .map(|(limit, point)| (point, Some(limit)))
        .collect();
    let algebra = spec.algebra()?;
    for formula in ["symmetric", "add-subtract"] {
        let mut paper = Spec::parse(&format!("formula={formula}"))?;
        for (name, value) in
            spec.given().filter(|(name, _)| !["formula", "max_depth"].contains(name))
        {
            paper.set(name, &value)?;
        }
        match compile(&paper) {
            Ok(point) if points.iter().all(|(known, _)| known.circuit() != point.circuit()) => {
                points.push((point, None))
            }
            Err(error) if error.option().is_none() => return Err(error),
            // It is on the front already, or past the limit on the paper's formulas.
            _ => {}
        }
    }
    points.sort_by_key(|(point, _)| (point.circuit().depth(), point.circuit().counts().total()));
    let row = |(point, limit): &(Multiplier, Option<u32>)| {
        let (counts, depth) = (point.circuit().counts(), u64::from(point.circuit().depth()));
        let mark = if matches!(point.method(), Method::Paper(_)) { "paper: " } else { "" };
        let limit =
            limit.map_or("off the front".to_owned(), |limit| format!("--max-depth {limit}"));
        let figures = [depth, counts.total(), counts.mul, counts.add, counts.dbl, counts.scale];
        figures
            .iter()
            .map(u64::to_string)
            .chain([limit, format!("{mark}{}", describe::formula(point))])
            .collect()
    };
    let heading = ["Depth", "Total", "mul", "add", "dbl", "scale", "To get it", "Formula"]
        .map(str::to_owned)
        .to_vec();
    let rows: Vec<Vec<String>> = std::iter::once(heading).chain(points.iter().map(row)).collect();
    let title = format!("Checked multipliers in {algebra}.");
    Ok(format!("{}\n\n{}", describe::wrap(&title).join("\n"), columns(&rows, "")))
}
