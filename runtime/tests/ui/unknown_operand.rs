use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(preset = ml-kem)]
fn noisy(a: &[u16; 256], s: &[u16; 256]) -> [u16; 256] {
    a * s + e
}

fn main() {}
