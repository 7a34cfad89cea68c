//! The complex roots of unity to 56 bits, from square roots in integers.

/// The bits after the point.
const POINT: u32 = 62;

/// The cosine and the sine of πe/L for each e below 2L.
pub(super) struct Circle(Vec<[i128; 2]>);

impl Circle {
    /// For a power of two L. Each entry is a product of up to 20 factors, and each adds under three units of error.
    pub(super) fn new(length: u32) -> Self {
        let (one, mut halved) = (1i128 << POINT, vec![[-1 << POINT, 0], [0, 1 << POINT]]);
        while 1 << halved.len() < 2 * length {
            let [cosine, sine] = halved[halved.len() - 1];
            let half = ((one + cosine) << (POINT - 1)).isqrt();
            halved.push([half, (sine << (POINT - 1)) / half]);
        }
        let mut all = vec![[one, 0]];
        for &[c, s] in halved.iter().rev() {
            let turned = |&[x, y]: &[i128; 2]| {
                [(x * c - y * s + one / 2) >> POINT, (x * s + y * c + one / 2) >> POINT]
            };
            all.extend(Vec::from_iter(all.iter().map(turned)));
        }
        Self(all)
    }

    pub(super) fn length(&self) -> u32 {
        self.0.len() as u32 / 2
    }

    /// Whether each of two doubles is within ⅞·2⁻⁵³ of its part of a root, with the table's own error.
    pub(super) fn is_near(&self, exponent: u32, [x, y]: [f64; 2]) -> bool {
        let ([c, s], unit) = (self.0[exponent as usize], (1u64 << POINT) as f64);
        let most = 3 << (POINT - 55);
        x.abs() <= 1.0
            && y.abs() <= 1.0
            && ((x * unit) as i128 - c).abs() < most
            && ((y * unit) as i128 - s).abs() < most
    }
}
