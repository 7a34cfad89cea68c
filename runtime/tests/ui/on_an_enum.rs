use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(n = 7, basis = ring)]
enum Ring {}

fn main() {}
