//! The closed forms that the paper's Tables 1 and 6 claim for its own formulas.

/// Products, doublings, additions, and the depth where the paper gives one.
pub(super) type Figures = (u64, u64, u64, Option<u64>);

pub(super) struct Claim {
    pub(super) label: &'static str,
    /// The options that build this row's circuit, less its size.
    pub(super) options: &'static str,
    /// The paper's figures at a size.
    pub(super) figures: fn(u64) -> Figures,
}

const fn claim(label: &'static str, options: &'static str, figures: fn(u64) -> Figures) -> Claim {
    Claim { label, options, figures }
}

fn lg(x: u64) -> u64 {
    x.next_power_of_two().ilog2().into()
}

/// Table 1, in n.
#[rustfmt::skip]
pub(super) const GENERAL: &[Claim] = &[
    claim("Direct", "basis=ring formula=direct",
        |n| (n * n, 0, n * n - n, None)),
    claim("Eqs. 9, 18, rings", "basis=ring formula=symmetric",
        |n| (n * n, 0, n * n - n, None)),
    claim("Eqs. 9, 18, fields", "basis=field formula=symmetric",
        |n| (n * n, 0, n * n - n, None)),
    claim("Eqs. 16, 19, rings", "basis=ring formula=add-subtract",
        |n| ((n + 1) * n / 2, n, (3 * n + 1) * n / 2 - 1, None)),
    claim("Eqs. 16, 19, rings, GF(2)", "basis=ring formula=add-subtract q=2",
        |n| ((n + 1) * n / 2, 0, (3 * n - 1) * n / 2 - 1, None)),
    claim("Eqs. 17, 20, fields", "basis=field formula=add-subtract",
        |n| ((n + 1) * n / 2, n, 3 * (n - 1) * n / 2, None)),
    claim("Eqs. 17, 20, fields, GF(2)", "basis=field formula=add-subtract q=2",
        |n| ((n - 1) * n / 2, 0, (3 * n - 5) * n / 2, None)),
];

/// Table 6's rings, in n.
#[rustfmt::skip]
pub(super) const RINGS: &[Claim] = &[
    claim("Rings, Alg. 1", "basis=ring formula=symmetric q=2",
        |n| (n * n, 0, n * n - n, Some(1 + lg(n)))),
    claim("Rings, Alg. 2", "basis=ring formula=add-subtract q=2",
        |n| ((n * n + n) / 2, 0, (3 * n * n - n) / 2 - 1, Some(2 + lg(n)))),
];

/// Table 6's ONB-I, in m. Its two algorithms work in the redundant basis, n = m + 1.
#[rustfmt::skip]
pub(super) const ONB1: &[Claim] = &[
    claim("ONB-I, Alg. 1", "basis=field formula=symmetric q=2",
        |m| (m * m + 2 * m + 1, 0, m * m + m, Some(1 + lg(m + 1)))),
    claim("ONB-I, Alg. 2", "basis=field formula=add-subtract q=2",
        |m| ((m * m + m) / 2, 0, (3 * m * m + m - 2) / 2, Some(1 + lg(m - 1)))),
    claim("ONB-I, Eq. 23", "basis=onb1 formula=symmetric q=2",
        |m| (m * m, 0, m * m - 1, Some(2 + lg(m - 1)))),
    claim("ONB-I, Eq. 24", "basis=onb1 formula=add-subtract q=2",
        |m| ((m * m + m) / 2, 0, (3 * m * m - m) / 2 - 1, Some(2 + lg(m - 1)))),
];

/// Table 6's ONB-II, in m. Its two algorithms are eqs. 28 and 29 before a₀ = 0 is used.
#[rustfmt::skip]
pub(super) const ONB2: &[Claim] = &[
    claim("ONB-II, Alg. 1", "basis=onb2 formula=symmetric q=2",
        |m| (2 * m * m + m, 0, 2 * m * m, Some(1 + lg(2 * m + 1)))),
    claim("ONB-II, Alg. 2", "basis=onb2 formula=add-subtract q=2",
        |m| (m * m, 0, 3 * m * m - m, Some(2 + lg(m)))),
    claim("ONB-II, Eq. 28", "basis=onb2 formula=symmetric q=2",
        |m| (m * m, 0, 3 * (m * m - m) / 2, Some(1 + lg(2 * m - 1)))),
    claim("ONB-II, Eq. 29", "basis=onb2 formula=add-subtract q=2",
        |m| ((m * m + m) / 2, 0, 2 * m * m - 2 * m, Some(1 + lg(2 * m - 1)))),
];
