use cyclotomic_mul::{Ntt, cyclotomic_mul};

#[cyclotomic_mul(basis = ring, n = 64, q = 193)]
struct Cyclic;

#[cyclotomic_mul(basis = power, n = 8, q = 7)]
struct NoRoot;

#[cyclotomic_mul(basis = power, n = 8, bits = 8)]
struct Wrapping;

#[cyclotomic_mul(basis = power, n = 8)]
struct Binary;

#[cyclotomic_mul(basis = power, n = 8, q = 17, style = loops)]
struct Circuit;

#[cyclotomic_mul(basis = poly, modulus = "x^4-16", q = 17)]
struct Splits;

fn cyclic(_: Ntt<Cyclic>) {}
fn no_root(_: Ntt<NoRoot>) {}
fn wrapping(_: Ntt<Wrapping>) {}
fn binary(_: Ntt<Binary>) {}
fn circuit(_: Ntt<Circuit>) {}
fn splits(_: Ntt<Splits>) {}

fn main() {}
