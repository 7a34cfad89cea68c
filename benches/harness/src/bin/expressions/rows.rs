//! The work that schemes do most, each with its peers.

use harness::request::Coefficients::{Bits, Prime};
use harness::request::{Basis, Request};

use crate::expression::{Expression, Operand, Term, dot};

pub struct Peer {
    pub name: &'static str,
    pub export: &'static str,
    /// The least ratio that we aim for.
    pub target: Option<f64>,
}

pub struct Row {
    pub name: String,
    pub expression: Expression,
    pub peers: Vec<Peer>,
    /// The least ratio that we aim for against the last release.
    pub target: Option<f64>,
}

impl Row {
    fn new(name: &str, ring: &Request, body: Term, operands: &[Operand]) -> Self {
        let expression =
            Expression { ring: ring.clone(), operands: operands.to_vec(), body, ntt: false };
        Self { name: name.to_owned(), expression, peers: Vec::new(), target: None }
    }

    fn against(mut self, name: &'static str, export: &'static str, target: Option<f64>) -> Self {
        self.peers.push(Peer { name, export, target });
        self
    }

    fn gaining(self, target: f64) -> Self {
        Self { target: Some(target), ..self }
    }

    fn ntt(mut self) -> Self {
        self.expression.ntt = true;
        self
    }
}

#[rustfmt::skip]
pub fn all() -> Vec<Row> {
    let negacyclic = |size: usize, coefficients| Request::new(Basis::Power(2 * size), coefficients);
    let (kem, sntrup) = (negacyclic(256, Prime(3329)), Request::new(Basis::trinomial(761), Prime(4591)));
    let (x, given) = (Term::Operand, Operand::new);
    let (product, matrix) = (|| x("a") * x("b"), || dot(x("a"), x("s")));
    let noisy = |rows| [given("a", &[rows, 3]).ntt().prepared(), given("s", &[3]).within(2), given("e", &[rows]).within(2)];
    let mut rows = vec![
        Row::new("TFHE (1024, 2^32)", &negacyclic(1024, Bits(32)), matrix(), &[given("a", &[2, 6]).prepared(), given("s", &[6]).within(64)])
            .against("tfhe-ntt", "tfhe_external32", Some(1.6))
            .against("tfhe-fft", "tfhe_external32_fft", None)
            .gaining(5.0),
        Row::new("TFHE (2048, 2^64)", &negacyclic(2048, Bits(64)), matrix(), &[given("a", &[2, 2]).prepared(), given("s", &[2]).within(1 << 22)])
            .against("tfhe-ntt", "tfhe_external64", Some(1.15)),
        Row::new("ML-KEM-768, encryption", &kem, matrix() + x("e"), &noisy(4))
            .against("wolfSSL", "wolfssl_encryption", Some(1.5)),
        Row::new("ML-KEM-768, key", &kem, matrix() + x("e"), &noisy(3))
            .ntt()
            .against("wolfSSL", "wolfssl_key", Some(1.5)),
        Row::new("ML-DSA-65, A·y", &negacyclic(256, Prime(8380417)), matrix(), &[given("a", &[6, 5]).prepared(), given("s", &[5]).within(1 << 19)])
            .against("wolfSSL", "wolfssl_commitment", Some(1.2)),
        Row::new("Saber, A·s", &negacyclic(256, Bits(13)), matrix(), &[given("a", &[3, 3]), given("s", &[3]).within(4)]).gaining(1.4),
        Row::new("sntrup761, ternary", &sntrup, product(), &[given("a", &[]), given("b", &[]).within(1)]).gaining(1.5),
        Row::new("sntrup761, general", &sntrup, product(), &[given("a", &[]), given("b", &[])]).gaining(1.25),
    ];
    for (bits, q, export, target) in [(30, 1073479681, "tfhe_prime32", 1.5), (50, 1125899904679937, "tfhe_prime64", 1.25)] {
        rows.extend([1024, 4096, 16384].map(|size| {
            let name = format!("Prime of {bits} bits, N = {size}");
            Row::new(&name, &negacyclic(size, Prime(q)), product(), &[given("a", &[]), given("b", &[])]).against("tfhe-ntt", export, Some(target))
        }));
    }
    rows
}
