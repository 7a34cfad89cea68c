//! Makes an ML-KEM-768 public key (FIPS 203, Algorithms 13 and 16). One function does all its algebra.
//!
//! Run it with `cargo run --example ml_kem_key`.

use std::array::from_fn;

use cyclotomic_mul::cyclotomic_mul;
use sha3::{Digest, Sha3_512};
use shake::digest::{ExtendableOutput, Update, XofReader};
use shake::{Shake128, Shake256};

/// The standard samples the matrix already transformed, and publishes the result so too.
#[cyclotomic_mul(preset = ml-kem)]
fn public_key(
    #[ntt] a: &[[[u16; 256]; 3]; 3],
    #[within(2)] s: &[[i8; 256]; 3],
    #[within(2)] e: &[[i8; 256]; 3],
) -> [[u16; 256]; 3] {
    ntt(dot(a, s) + e)
}

const Q: u16 = 3329;

/// The first 256 numbers of 12 bits in a stream that are below q.
fn uniform(seed: &[u8], row: usize, column: usize) -> [u16; 256] {
    let mut stream =
        Shake128::default().chain(seed).chain([column as u8, row as u8]).finalize_xof();
    let pairs = std::iter::repeat_with(|| {
        let mut bytes = [0; 4];
        stream.read(&mut bytes[..3]);
        [0, 12].map(|shift| (u32::from_le_bytes(bytes) >> shift & 0xfff) as u16)
    });
    let mut kept = pairs.flatten().filter(|&x| x < Q);
    from_fn(|_| kept.next().unwrap())
}

/// Each coordinate is two bits less two more.
fn noise(seed: &[u8], nonce: usize) -> [i8; 256] {
    let mut bytes = [0; 128];
    Shake256::default().chain(seed).chain([nonce as u8]).finalize_xof().read(&mut bytes);
    let bit = |k: usize| (bytes[k / 8] >> (k % 8) & 1) as i8;
    from_fn(|i| bit(4 * i) + bit(4 * i + 1) - bit(4 * i + 2) - bit(4 * i + 3))
}

fn encoded_key(seed: &[u8; 32]) -> Vec<u8> {
    let seeds = Sha3_512::new().chain_update(seed).chain_update([3]).finalize();
    let (public, secret) = seeds.split_at(32);
    let a = from_fn(|row| from_fn(|column| uniform(public, row, column)));
    let [s, e] = [0, 3].map(|first| from_fn(|k| noise(secret, first + k)));
    let t = public_key(&a, &s, &e);
    let bytes = |x: &[u16]| [x[0], x[0] >> 8 | x[1] << 4, x[1] >> 4].map(|x| x as u8);
    t.as_flattened().chunks(2).flat_map(bytes).chain(public.iter().copied()).collect()
}

fn main() {
    encoded_key(&[7; 32]).iter().for_each(|byte| print!("{byte:02x}"));
    println!();
}

#[test]
fn it_is_the_other_crates_key() {
    use ml_kem::{DecapsulationKey, KeyExport, MlKem768};

    for round in 0..40u32 {
        let byte = |k: usize| ((97 * round + k as u32).wrapping_mul(0x9e37_79b9) >> 24) as u8;
        let theirs = DecapsulationKey::<MlKem768>::from_seed(from_fn::<_, 64, _>(byte).into());
        assert_eq!(encoded_key(&from_fn(byte)), theirs.encapsulation_key().to_bytes().to_vec());
    }
}
