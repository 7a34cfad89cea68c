use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(preset = ml-kem)]
fn rows(a: &[[[u16; 256]; 3]; 2], s: &[[u16; 256]; 2]) -> [[u16; 256]; 2] {
    dot(a, s)
}

fn main() {}
