use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(n = 2, basis = ring)]
fn mul(a: &[u8; 2], b: &[u8; 2]);

fn main() {}
