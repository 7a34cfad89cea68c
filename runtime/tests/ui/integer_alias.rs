use cyclotomic_mul::cyclotomic_mul;

type Word = u64;

#[cyclotomic_mul(n = 3, basis = ring, q = 2)]
fn mul(a: &[Word; 3], b: &[Word; 3]) -> [Word; 3];

fn main() {
    mul(&[0; 3], &[0; 3]);
}
