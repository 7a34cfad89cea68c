use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(preset = ml-kem)]
fn rows(#[prepared(Matrix)] a: &[[[u16; 256]; 3]; 2], s: &[[u16; 256]; 3]) -> [u16; 256] {
    dot(a, s)
}

fn main() {}
