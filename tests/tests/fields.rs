//! The structs as whole fields and rings, and the embeddings.

use std::collections::HashSet;
use std::convert::Infallible;

use cyclotomic_mul::subtle::{Choice, ConditionallySelectable};
use cyclotomic_mul::{HexError, cyclotomic_mul};
use cyclotomic_mul_tests::reference::Reference;
use num_traits::{One, Zero};
use serde::Deserialize;
use serde::de::value::{BytesDeserializer, Error, SeqDeserializer};
use zeroize::Zeroize;

struct Counter(u64);

impl rand_core::TryRng for Counter {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.try_next_u64().map(|word| word as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0 = self.0.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        Ok(self.0 ^ self.0 >> 29)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.fill_with(|| self.try_next_u32().unwrap() as u8);
        Ok(())
    }
}

/// What every struct has. It defines `F`, and evaluates to some random elements.
macro_rules! ring {
    ($($option:tt)*) => {
        #[cyclotomic_mul($($option)*)]
        struct F;

        #[allow(clippy::op_ref)]
        fn checked_elements() -> Vec<F> {
            let mut rng = Counter(1);
            let elements: Vec<F> = (0..12).map(|_| F::random(&mut rng)).collect();
            assert!(elements.iter().any(|x| *x != elements[0]));
            for (a, b) in elements.iter().zip(&elements[1..]) {
                assert_eq!([a * b, *a * b, a * *b, [a, b].into_iter().product()], [*a * *b; 4]);
                assert_eq!([a + b - b, -(-a), [*a, F::default()].into_iter().sum(), a * F::one()], [*a; 4]);
                assert_eq!([a.pow([3]), a.pow([0])], [a.square() * a, F::ONE]);
                assert_eq!(a.pow([0, 1]), (0..64).fold(*a, |x, _| x.square()));
                assert_eq!([0, 1].map(|bit| F::conditional_select(a, b, Choice::from(bit))), [*a, *b]);
                assert_eq!(F::from_bytes(&a.to_bytes()).unwrap(), *a);
                assert_eq!(HashSet::from([a * b, b * a + b - b, a * b + F::ONE]).len(), 2);

                assert_eq!(serde_json::to_string(a).unwrap(), format!("\"{a:x}\""));
                assert_eq!(serde_json::from_str::<F>(&format!("\"{a:#x}\"")).unwrap(), *a);
                let bytes = a.to_bytes();
                assert_eq!(F::deserialize(BytesDeserializer::<Error>::new(&bytes)).unwrap(), *a);
                assert_eq!(F::deserialize(SeqDeserializer::<_, Error>::new(bytes.into_iter())).unwrap(), *a);
                assert!(F::deserialize(BytesDeserializer::<Error>::new(&bytes[1..])).is_err());
            }
            let mut secret = elements[0] + F::ONE;
            secret.zeroize();
            assert!(secret.is_zero() && !F::ONE.is_zero());
            elements
        }
    };
}

macro_rules! binary_fields {
    ($($name:ident: $degree:literal, ($($option:tt)*);)*) => {$(
        #[test]
        fn $name() {
            ring!($($option)*);
            assert!(bool::from(F::ZERO.invert().is_none()));
            for a in checked_elements() {
                let conjugates: Vec<F> = std::iter::successors(Some(a), |x| Some(*x * x)).take($degree + 1).collect();
                let mut counts = (0..=$degree).step_by(1 + $degree / 40).chain([$degree]);
                assert!(counts.all(|k| a.frobenius(k) == conjugates[k]));
                assert_eq!((a.sqrt() * a.sqrt(), F::from_coordinates(&a.to_coordinates())), (a, a));
                assert_eq!(a.invert().into_option().map(|x| x * a), (a != F::ZERO).then_some(F::ONE));
                let trace = bool::from(a.trace());
                assert_eq!(conjugates[1..].iter().sum::<F>(), if trace { F::ONE } else { F::ZERO });
                assert_eq!(a.solve_quadratic().into_option().map(|z| z * z + z), (!trace).then_some(a));
                let (is_square, root) = <F as ff::Field>::sqrt_ratio(&(a * a * a), &a);
                assert_eq!((bool::from(is_square), root), (true, a));
            }
            assert!(!bool::from(<F as ff::Field>::sqrt_ratio(&F::ONE, &F::ZERO).0));
        }
    )*};
}

binary_fields! {
    gf2: 1, (m = 1, basis = gnb);
    onb1_4: 4, (m = 4, basis = onb1);
    onb1_162: 162, (m = 162, basis = onb1);
    onb2_134: 134, (m = 134, basis = onb2);
    onb2_233: 233, (m = 233, basis = onb2);
    gnb_94_type_3: 94, (m = 94, basis = gnb);
    gnb_283: 283, (m = 283, basis = gnb);
    gnb_with_a_modulus: 20, (m = 20, basis = gnb, type = 3, modulus = "x^20+x^3+1");
    aes: 8, (basis = poly, modulus = 0x11b);
    ghash: 128, (basis = poly, modulus = "128,7,2,1,0");
    trinomial_113: 113, (basis = poly, modulus = "113,9,0");
    power_243: 162, (n = 243, basis = power);
    power_6: 2, (n = 6, basis = power, op = mul);
    field_2: 1, (n = 2, basis = field);
    field_131: 130, (n = 131, basis = field);
}

macro_rules! word_rings {
    ($($name:ident: ($($option:tt)*), $algebra:expr $(, field $q:literal ^ $degree:literal)?;)*) => {$(
        #[test]
        fn $name() {
            ring!($($option)*);
            let (elements, algebra) = (checked_elements(), $algebra);
            let words = |x: F| algebra.canonical(&x.to_coordinates().map(u64::from));
            assert_eq!(words(F::ONE), algebra.canonical(&algebra.one()));
            for (&a, &b) in elements.iter().zip(&elements[1..]) {
                assert_eq!(words(a * b), algebra.canonical(&algebra.mul(&words(a), &words(b))));
                assert_eq!(words(a + b), algebra.canonical(&algebra.add(&words(a), &words(b))));
                assert_eq!(F::from_coordinates(&a.to_coordinates()).unwrap(), a);
                $(
                    assert_eq!(a.invert().into_option().map(|x| x * a), (a != F::ZERO).then_some(F::ONE));
                    assert_eq!([a.frobenius(1), a.frobenius($degree)], [a.pow([$q]), a]);
                    let times_trace = |&x: &u64| (u128::from(x) * u128::from(a.trace()) % $q) as u64;
                    let multiple: Vec<u64> = algebra.one().iter().map(times_trace).collect();
                    assert_eq!(words((0..$degree).map(|k| a.frobenius(k)).sum()), algebra.canonical(&multiple));
                )?
            }
        }
    )*};
}

word_rings! {
    gf_3_5: (m = 5, basis = onb2, q = 3), Reference::normal(5, 2, 3), field 3 ^ 5;
    gf_241_6: (n = 7, basis = field, q = 241), Reference::field(7, 241), field 241 ^ 6;
    babybear_quartic: (basis = poly, modulus = "x^4-11", q = 2013265921),
        Reference::poly(4, &[(0, -11)], 2013265921), field 2013265921 ^ 4;
    largest_prime: (n = 3, basis = ring, q = 18446744073709551557), Reference::ring(3, 18446744073709551557);
    kyber: (n = 512, basis = power, q = 3329), Reference::poly(256, &[(0, 1)], 3329);
    ntru: (n = 509, basis = ring, bits = 11), Reference::ring(509, 1 << 11);
    whole_words: (n = 4, basis = field, bits = 64), Reference::field(4, 1 << 64);
}

#[test]
fn a_binary_ring_has_what_needs_no_field() {
    ring!(n = 700, basis = ring);
    assert_eq!(checked_elements().len(), 12);
}

/// These forms are stored by users, so they must never change.
#[test]
fn bytes_hex_and_coordinates_agree_as_documented() {
    #[cyclotomic_mul(m = 11, basis = onb2)]
    struct Normal;
    #[cyclotomic_mul(n = 11, basis = ring)]
    struct Ring;
    #[cyclotomic_mul(n = 2, basis = ring, q = 3329)]
    struct Words;
    let first = std::array::from_fn(|k| k == 0);
    assert_eq!(
        (Normal::from_coordinates(&first).to_bytes(), Ring::from_coordinates(&first).to_bytes()),
        ([4, 0], [0, 1])
    );
    assert!(bool::from(Normal::from_bytes(&[8, 0]).is_none()));
    let words = Words::from_coordinates(&[1, 0xd00]).unwrap();
    assert_eq!(
        (words.to_bytes(), format!("{words:?}")),
        ([0, 1, 0xd, 0], "Words(0x00010d00)".to_owned())
    );
    assert!(bool::from(Words::from_coordinates(&[0, 3329]).is_none()));
    assert_eq!(Words::from_hex("0d01"), Err(HexError::Unreduced));
}

#[test]
fn a_redundant_field_hashes_by_value() {
    #[cyclotomic_mul(n = 5, basis = field)]
    struct Bits;
    #[cyclotomic_mul(n = 3, basis = field, q = 5)]
    struct Words;
    assert_eq!(HashSet::from(["03", "1c"].map(|hex| Bits::from_hex(hex).unwrap())).len(), 1);
    assert_eq!(
        HashSet::from([[0, 1, 2], [4, 0, 1]].map(|x| Words::from_coordinates(&x).unwrap())).len(),
        1
    );
}

/// Example 3: 1 → β + β², α → 1 + β and 1 + α → 1 + β².
#[test]
fn the_papers_embedding_of_gf4() {
    #[cyclotomic_mul(basis = poly, modulus = "x^2+x+1", q = 2, op = embed)]
    fn embed(a: &[u8; 2]) -> [u8; 3];
    assert_eq!(
        [[0, 0], [1, 0], [0, 1], [1, 1]].map(|a| embed(&a)),
        [[0, 0, 0], [0, 1, 1], [1, 1, 0], [1, 0, 1]]
    );
}

#[test]
fn an_embedding_keeps_products_and_can_be_undone() {
    macro_rules! check {
        ($m:literal in $n:literal, ($($option:tt)*), $field:expr) => {{
            #[cyclotomic_mul(op = embed, $($option)*)]
            fn embed(a: &[u64; $m]) -> [u64; $n];
            #[cyclotomic_mul(op = project, $($option)*)]
            fn project(a: &[u64; $n]) -> [u64; $m];
            let field = $field;
            for pair in field.samples(7).windows(2) {
                let [a, b, c] = [&pair[0], &pair[1], &field.mul(&pair[0], &pair[1])]
                    .map(|x| embed(x[..].try_into().unwrap()));
                assert_eq!(Reference::ring($n, field.modulus).mul(&a, &b), c);
                assert_eq!(project(&a)[..], pair[0]);
            }
        }};
    }
    check!(1 in 1, (m = 1, basis = onb2, q = 2), Reference::normal(1, 2, 2));
    check!(8 in 17, (basis = poly, modulus = 0x11b, q = 2), Reference::binary(&[8, 4, 3, 1, 0]));
    check!(5 in 11, (basis = poly, modulus = "5,2,0", q = 2), Reference::binary(&[5, 2, 0]));
    check!(6 in 9, (m = 6, basis = onb2, q = 2), Reference::normal(6, 2, 2));
    check!(233 in 467, (m = 233, basis = onb2, q = 2), Reference::normal(233, 2, 2));
    check!(5 in 11, (m = 5, basis = onb2, q = 3), Reference::normal(5, 2, 3));
    check!(3 in 9, (basis = poly, modulus = "x^3-2", q = 7), Reference::poly(3, &[(0, -2)], 7));
}
