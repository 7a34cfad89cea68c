use cyclotomic_mul::cyclotomic_mul;

struct Ring;

impl Ring {
    #[cyclotomic_mul(n = 2, basis = ring)]
    fn mul(&self, b: &[u8; 2]) -> [u8; 2];
}

fn main() {}
