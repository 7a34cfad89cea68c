//! The packed product against OpenSSL's, in fields of the same size.

use std::ffi::{CString, c_char, c_int, c_void};
use std::hint::black_box;
use std::ops::Mul;

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul_benches::{race, random_hex};

type Pointer = *mut c_void;

#[link(name = "crypto")]
unsafe extern "C" {
    fn BN_CTX_new() -> Pointer;
    fn BN_hex2bn(number: *mut Pointer, hex: *const c_char) -> c_int;
    fn BN_GF2m_mod_mul_arr(
        c: Pointer,
        a: Pointer,
        b: Pointer,
        modulus: *const c_int,
        context: Pointer,
    ) -> c_int;
}

const OPERANDS: usize = 64;

fn big_number(hex: &str) -> Pointer {
    let (mut number, hex) = (std::ptr::null_mut(), CString::new(hex).unwrap());
    // SAFETY: the text ends in NUL, and a null number asks OpenSSL to allocate one.
    assert!(unsafe { BN_hex2bn(&mut number, hex.as_ptr()) } > 0);
    number
}

/// `modulus` lists the exponents of the peer's polynomial, and ends in −1.
fn compare<F: Copy + Mul<Output = F>>(name: &str, modulus: &[c_int], parse: impl Fn(&str) -> F) {
    let hex: Vec<String> =
        (0..OPERANDS).map(|k| random_hex(modulus[0] as usize, k as u64)).collect();
    let ours: [F; OPERANDS] = std::array::from_fn(|k| parse(&hex[k]));
    let theirs: [Pointer; OPERANDS] = std::array::from_fn(|k| big_number(&hex[k]));
    // SAFETY: it takes no arguments.
    let (context, result) = (unsafe { BN_CTX_new() }, big_number(&hex[0]));
    // SAFETY: all are live numbers and a live context, and OpenSSL lets the result be an operand.
    let peer = |a, b| {
        assert_eq!(unsafe { BN_GF2m_mod_mul_arr(result, a, b, modulus.as_ptr(), context) }, 1)
    };
    let [latency, peer_latency, throughput, peer_throughput] = race([
        &mut |calls| {
            _ = black_box((0..calls).fold(ours[0], |x, k| x * black_box(&ours)[k % OPERANDS]))
        },
        &mut |calls| (0..calls).for_each(|k| peer(result, theirs[k % OPERANDS])),
        &mut |calls| {
            (0..calls).for_each(|k| {
                _ = black_box(black_box(&ours)[k % OPERANDS] * ours[(k + 1) % OPERANDS])
            });
        },
        &mut |calls| {
            (0..calls).for_each(|k| peer(theirs[k % OPERANDS], theirs[(k + 1) % OPERANDS]))
        },
    ]);
    let cell =
        |ours: f64, peer: f64| format!("{ours:.1} ns against {peer:.1} ns: {:.2}×", peer / ours);
    println!(
        "| {name} | {} | {} |",
        cell(latency, peer_latency),
        cell(throughput, peer_throughput)
    );
}

#[cyclotomic_mul(m = 233, basis = onb2)]
struct F233;
#[cyclotomic_mul(m = 162, basis = onb1)]
struct F162;
#[cyclotomic_mul(m = 163, basis = gnb)]
struct F163;
#[cyclotomic_mul(m = 571, basis = gnb)]
struct F571;

fn main() {
    println!("| Against OpenSSL `BN_GF2m_mod_mul_arr` | Latency | Throughput |\n|---|---|---|");
    compare("onb1 162", &[162, 27, 0, -1], |hex| F162::from_hex(hex).unwrap());
    compare("onb2 233", &[233, 74, 0, -1], |hex| F233::from_hex(hex).unwrap());
    compare("gnb 163", &[163, 7, 6, 3, 0, -1], |hex| F163::from_hex(hex).unwrap());
    compare("gnb 571", &[571, 10, 5, 2, 0, -1], |hex| F571::from_hex(hex).unwrap());
}
