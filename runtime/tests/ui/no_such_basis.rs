use cyclotomic_mul::cyclotomic_mul;

#[cyclotomic_mul(m = 163, basis = onb2)]
struct F163;

fn main() {
    let _ = F163::ONE * F163::ONE;
}
