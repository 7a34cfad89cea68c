use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(n = 2, basis = ring)]
const fn mul(a: &[u8; 2], b: &[u8; 2]) -> [u8; 2];

fn main() {}
