//! The reports of the command line.

mod admit;
mod claims;
mod drawing;
mod explain;
mod explore;
mod flow;
mod html;
mod known;
mod latex;
mod list;
mod omitted;
pub mod plot;
mod programs;
mod table;
mod tree;

pub(crate) use admit::admit;
pub use explain::explain;
pub use explore::{explore, explore_plot};
pub use html::html;
pub use known::best_known;
pub use latex::latex;
pub use list::list;
pub use table::table;

fn paragraph(text: &str) -> String {
    crate::describe::wrap(text).join("\n") + "\n"
}

/// Rows of cells as aligned columns. A short row leaves its last columns empty.
fn columns(rows: &[Vec<String>], indent: &str) -> String {
    let width = |cell: &String| cell.chars().count();
    let column = |k: usize| rows.iter().filter_map(|row| row.get(k)).map(width).max();
    let widths: Vec<usize> = (0..).map_while(column).collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<String> =
            row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        format!("{indent}{}\n", cells.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}
