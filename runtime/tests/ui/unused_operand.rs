use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(n = 7, basis = ring)]
fn mul(a: &[u8; 7], b: &[u8; 7]) -> [u8; 7] {
    *a
}

fn main() {}
