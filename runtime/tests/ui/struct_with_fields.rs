use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(n = 7, basis = ring)]
struct Ring(u8);

fn main() {}
