//! A decomposition as a tree, with the cost of each part.

use cyclotomic_mul_core::Part;

pub(super) fn rows(whole: &Part) -> Vec<Vec<String>> {
    let mut rows =
        vec![["Task", "Rewrite", "Total", "Products", "Own", "Saved"].map(str::to_owned).to_vec()];
    add(whole, 1, 0, &mut Vec::new(), &mut rows);
    rows
}

/// A part that has been shown once is not opened again.
fn add<'a>(
    part: &'a Part,
    copies: usize,
    level: usize,
    shown: &mut Vec<&'a Part>,
    rows: &mut Vec<Vec<String>>,
) {
    let same = |known: &&Part| {
        (&known.task, known.rule, known.counts) == (&part.task, part.rule, part.counts)
    };
    let repeated = part.rule.is_some() && shown.iter().any(same);
    let rule = if repeated { "as above" } else { part.rule.unwrap_or("") };
    let mut row = vec![format!("{}{copies} × {}", "  ".repeat(level), part.task), rule.to_owned()];
    row.extend([part.counts.total(), part.counts.mul].map(|count| count.to_string()));
    if part.rule.is_some() && !repeated {
        row.extend([part.own, part.saved].map(|count| count.to_string()));
    }
    rows.push(row);
    if !repeated {
        shown.push(part);
        part.parts.iter().for_each(|(copies, part)| add(part, *copies, level + 1, shown, rows));
    }
}
