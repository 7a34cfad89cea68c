use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(n = 7, basis = ring, max_depth = 2)]
fn mul(a: &[u8; 7], b: &[u8; 7]) -> [u8; 7];

fn main() {}
