//! Lint.

use cyclotomic_mul_tests::tools::shell;

use crate::cases::{LARGEST_SERIAL, WIDE, matrix, parallel};
use crate::design;

#[test]
#[cfg_attr(not(has_verilator), ignore = "needs Verilator")]
fn verilator_is_silent() {
    let others = WIDE.into_iter().chain([LARGEST_SERIAL]).map(str::to_owned);
    for options in parallel().into_iter().map(|(options, _)| options).chain(matrix()).chain(others)
    {
        assert_eq!(
            shell(design(&options).path(), "verilator --lint-only -Wall design.v"),
            "",
            "{options}"
        );
    }
}
