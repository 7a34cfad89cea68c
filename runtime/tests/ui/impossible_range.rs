use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(preset = ml-kem)]
fn mul(a: &[u16; 256], #[within(200)] s: &[i8; 256]) -> [u16; 256] {
    a * s
}

fn main() {}
