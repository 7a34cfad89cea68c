//! The requests that every tool is given.

use cyclotomic_mul_tests::reference::Reference;

/// Combinational cores over GF(2).
pub fn parallel() -> Vec<(String, Reference)> {
    let mut cases = Vec::from(
        [
            ("onb2 --m 233 --formula add-subtract", Reference::normal(233, 2, 2)),
            ("onb2 --m 233", Reference::normal(233, 2, 2)),
            ("onb1 --m 162 --formula symmetric", Reference::normal(162, 1, 2)),
            ("onb1 --m 162 --max-depth 15", Reference::normal(162, 1, 2)),
            ("gnb --m 163", Reference::normal(163, 4, 2)),
            ("ring --n 233 --formula add-subtract", Reference::ring(233, 2)),
            ("ring --n 97", Reference::ring(97, 2)),
            ("onb2 --m 35 --effort 0 --max-depth 9", Reference::normal(35, 2, 2)),
            ("poly --modulus 128,7,2,1,0", Reference::binary(&[128, 7, 2, 1, 0])),
        ]
        .map(|(options, reference)| (options.to_owned(), reference)),
    );
    for formula in ["auto", "direct", "symmetric", "add-subtract"] {
        let small = [
            ("ring --n 1", Reference::ring(1, 2)),
            ("ring --n 8", Reference::ring(8, 2)),
            ("field --n 2", Reference::field(2, 2)),
            ("field --n 19", Reference::field(19, 2)),
            ("poly --modulus 0x11b", Reference::binary(&[8, 4, 3, 1, 0])),
            ("power --n 9", Reference::binary(&[6, 3, 0])),
            ("onb1 --m 10", Reference::normal(10, 1, 2)),
            ("onb2 --m 23", Reference::normal(23, 2, 2)),
            ("gnb --m 12 --type 3", Reference::normal(12, 3, 2)),
        ];
        cases.extend(
            small.map(|(algebra, reference)| (format!("{algebra} --formula {formula}"), reference)),
        );
    }
    cases
}

/// Every architecture over every kind of coefficient.
pub fn matrix() -> Vec<String> {
    let mut cases = Vec::new();
    for algebra in [
        "ring --n 1",
        "ring --n 12",
        "field --n 13",
        "onb1 --m 10",
        "onb2 --m 11",
        "gnb --m 7",
        "poly --modulus 0x11b",
    ] {
        let kinds = [
            "--digit 1",
            "--digit 2 --formula add-subtract",
            "--digit 4 --formula direct",
            "--digit 99",
            "--stages 1",
            "--stages 3",
        ];
        cases.extend(kinds.map(|kind| format!("{algebra} {kind}")));
    }
    for algebra in [
        "ring --n 7 --q 13",
        "field --n 4 --q 3",
        "onb2 --m 3 --q 5",
        "onb1 --m 4 --bits 5",
        "power --n 8 --q 17",
        "field --n 3 --bits 1",
    ] {
        cases.extend(
            ["", "--digit 1", "--digit 2 --bit-order msb", "--stages 2 --minimize mul"]
                .map(|kind| format!("{algebra} {kind}")),
        );
    }
    cases.extend(
        [
            "onb2 --m 65 --digit 8 --sqrt",
            "onb2 --m 29 --stages 30 --bit-order lsb",
            "onb2 --m 29 --stages 4 --target lut6",
            "ring --n 9 --sqrt",
            "field --n 7 --digit 1 --sqrt --formula symmetric",
            "ring --n 40 --bits 3 --effort 0",
            "onb2 --m 11 --op square",
            "gnb --m 7 --op square --stages 2",
            "poly --modulus x^8 --op square",
            "ring --n 5 --q 7 --op square",
            "onb1 --m 2 --op invert",
            "onb2 --m 3 --op invert",
            "onb1 --m 12 --op invert --digit 4 --bit-order lsb",
            "gnb --m 15 --op invert --digit 7 --sqrt",
        ]
        .map(str::to_owned),
    );
    cases
}

/// Coordinates too wide to synthesise quickly.
pub const WIDE: [&str; 3] = [
    "ring --n 3 --q 18446744073709551557 --digit 1",
    "field --n 5 --q 2013265921 --stages 2",
    "ring --n 6 --bits 64 --digit 2",
];

pub const LARGEST_SERIAL: &str = "gnb --m 571 --type 10 --digit 1";
