//! The complex roots of unity, worked out in integers so that no output depends on a maths library.

/// The bits after the point, and π with that many.
const POINT: u32 = 62;
const PI: i128 = 0xc90f_daa2_2168_c235;

/// The cosine and the sine of an angle of up to π/4, by their series.
fn small(angle: i128) -> [f64; 2] {
    let (mut parts, mut term, mut k) = ([0; 2], 1 << POINT, 0);
    while term > 0 {
        parts[k % 2] += if k % 4 < 2 { term } else { -term };
        k += 1;
        term = ((term * angle) >> POINT) / k as i128;
    }
    parts.map(|part| part as f64 / (1u64 << POINT) as f64)
}

/// The cosine and the sine of πe/L for each e below 2L, where L is a multiple of four.
pub(super) fn circle(length: usize) -> Vec<[f64; 2]> {
    let mut all = Vec::from_iter((0..=length / 4).map(|e| small(PI * e as i128 / length as i128)));
    for e in length / 4 + 1..2 * length {
        all.push(match e.checked_sub(length / 2) {
            Some(before) => [-all[before][1], all[before][0]],
            None => [all[length / 2 - e][1], all[length / 2 - e][0]],
        });
    }
    all
}
