//! Circuits through a checker that shares no code with the compiler.

use cyclotomic_mul_tests::shared;
use cyclotomic_mul_tests::tools::{binary, python, succeed};

/// The independent checker's own count of a circuit, which it has also tested.
fn recount(options: &str) -> serde_json::Value {
    let mut command = python();
    command.arg(shared("tools/check_circuit.py")).arg(binary()).args(options.split(' '));
    serde_json::from_str(&succeed(&mut command)).unwrap()
}

#[test]
#[cfg_attr(not(has_shared), ignore = "needs ../shared")]
fn the_independent_checker_agrees() {
    for algebra in [
        "ring --n 1",
        "ring --n 12",
        "ring --n 39 --q 2",
        "ring --n 16 --q 18446744069414584321",
        "field --n 40 --q 2",
        "field --n 13 --q 5",
        "onb1 --m 1",
        "onb1 --m 36",
        "onb1 --m 6 --q 3",
        "onb2 --m 9",
        "onb2 --m 39 --q 2",
        "gnb --m 19 --type 10 --q 2",
        "gnb --m 12 --type 3 --q 2",
        "gnb --m 4 --type 3 --q 7",
        "power --n 105",
        "power --n 32 --q 97",
        "poly --modulus x^8+x^4+x^3+x+1 --q 2",
        "poly --modulus x^9+x^8+1",
    ] {
        for formula in ["auto", "direct", "symmetric", "add-subtract"] {
            recount(&format!("--basis {algebra} --formula {formula}"));
        }
    }
    for searched in [
        "onb2 --m 131 --q 2 --effort 3",
        "onb2 --m 233 --q 2 --max-depth 16",
        "gnb --m 163 --type 4 --q 2",
        "poly --modulus x^233+x^74+1 --q 2",
        "power --n 243",
        "onb1 --m 10 --q 2 --minimize mul",
        "ring --n 24 --q 2013265921 --minimize mul",
    ] {
        recount(&format!("--basis {searched}"));
    }
    // The paper's totals, 2m² − 1 and (5m² − 3m)/2.
    for formula in ["symmetric", "add-subtract"] {
        assert_eq!(
            recount(&format!("--basis onb1 --m 162 --q 2 --formula {formula}"))["total"],
            52_487
        );
        assert_eq!(
            recount(&format!("--basis onb2 --m 233 --q 2 --formula {formula}"))["total"],
            135_373
        );
    }
}
