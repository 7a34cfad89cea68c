//! What each of the macro's remedies must lead to: the mended source, built here, and its algebra.

use std::ops::{Add, Mul, Sub};

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul_tests::reference::Reference;

use super::message::SAME;

type Product = Box<dyn Fn(&[u64], &[u64]) -> Vec<u64>>;

pub struct Meant {
    /// The UI tests, and the reading of their remedy.
    pub files: &'static [&'static str],
    pub reading: &'static str,
    pub source: &'static str,
    pub algebra: Reference,
    pub product: Product,
}

/// A user's integers modulo 15.
#[derive(Clone)]
struct Own(u64);

macro_rules! own {
    ($($name:ident $method:ident |$x:ident, $y:ident| $value:expr;)*) => {$(
        impl $name for Own {
            type Output = Self;

            fn $method(self, Self($y): Self) -> Self {
                let Self($x) = self;
                Self($value % 15)
            }
        }
    )*};
}

own! {
    Add add |x, y| x + y;
    Sub sub |x, y| x + 15 - y;
    Mul mul |x, y| x * y;
}

fn on_arrays<T: 'static, const N: usize>(
    mul: fn(&[T; N], &[T; N]) -> [T; N],
    (enter, leave): Casts<T>,
) -> Product {
    let array = move |x: &[u64]| std::array::from_fn(|k| enter(x[k]));
    Box::new(move |a, b| {
        assert_eq!(a.len(), N);
        mul(&array(a), &array(b)).map(leave).to_vec()
    })
}

type Casts<T> = (fn(u64) -> T, fn(T) -> u64);
const U8: Casts<u8> = (|x| x as u8, u64::from);
const U16: Casts<u16> = (|x| x as u16, u64::from);
const BOOL: Casts<bool> = (|x| x == 1, u64::from);

macro_rules! on_struct {
    ($from:expr, $casts:expr) => {
        on_arrays(|a, b| ($from(a) * $from(b)).to_coordinates(), $casts)
    };
}

macro_rules! meant {
    ($($files:expr, $reading:expr, $algebra:expr, $product:expr, { $($source:tt)* })*) => {
        vec![$({
            $($source)*
            let source = stringify!($($source)*);
            Meant { files: &$files, reading: $reading, source, algebra: $algebra, product: $product }
        }),*]
    };
}

pub fn all() -> Vec<Meant> {
    meant! {
        ["by_value", "mixed_elements"], SAME, Reference::ring(7, 256), on_arrays(mul, U8), {
            #[cyclotomic_mul(n = 7, basis = ring)]
            fn mul(a: &[u8; 7], b: &[u8; 7]) -> [u8; 7];
        }
        ["unknown_option"], "did you mean", Reference::ring(7, 256), on_arrays(mul, U8), {
            #[cyclotomic_mul(n = 7, basis = ring)]
            fn mul(a: &[u8; 7], b: &[u8; 7]) -> [u8; 7];
        }
        ["const_fn", "no_result", "one_operand", "pattern", "receiver", "slice"], SAME,
        Reference::ring(2, 256), on_arrays(mul, U8), {
            #[cyclotomic_mul(n = 2, basis = ring)]
            fn mul(a: &[u8; 2], b: &[u8; 2]) -> [u8; 2];
        }
        ["composite_q"], "for code that is right in any commutative ring",
        Reference::ring(7, 15), on_arrays(mul, (Own, |x| x.0)), {
            #[cyclotomic_mul(n = 7, basis = ring)]
            fn mul(a: &[Own; 7], b: &[Own; 7]) -> [Own; 7];
        }
        ["degree_for_order"], "for x^256 + 1", Reference::poly(256, &[(0, 1)], 3329), on_arrays(mul, U16), {
            #[cyclotomic_mul(basis = power, n = 512, q = 3329)]
            fn mul(a: &[u16; 256], b: &[u16; 256]) -> [u16; 256];
        }
        ["narrow_element"], SAME, Reference::ring(7, 257), on_arrays(mul, U16), {
            #[cyclotomic_mul(n = 7, basis = ring, q = 257)]
            fn mul(a: &[u16; 7], b: &[u16; 7]) -> [u16; 7];
        }
        ["too_shallow"], SAME, Reference::ring(7, 256), on_arrays(mul, U8), {
            #[cyclotomic_mul(n = 7, basis = ring, max_depth = 4)]
            fn mul(a: &[u8; 7], b: &[u8; 7]) -> [u8; 7];
        }
        ["wrong_length"], SAME, Reference::normal(3, 2, 2), on_arrays(mul, U8), {
            #[cyclotomic_mul(n = 7, basis = onb2, q = 2)]
            fn mul(a: &[u8; 3], b: &[u8; 3]) -> [u8; 3];
        }
        ["no_such_basis"], "for the basis of type 4", Reference::normal(163, 4, 2), on_struct!(F163::from_coordinates, BOOL), {
            #[cyclotomic_mul(m = 163, basis = gnb)]
            struct F163;
        }
        ["order_of_words"], SAME, Reference::ring(3, 17), on_struct!(|x| Words::from_coordinates(x).unwrap(), U8), {
            #[cyclotomic_mul(basis = ring, n = 3, q = 17)]
            struct Words;
        }
        ["struct_with_fields"], SAME, Reference::ring(7, 2), on_struct!(Ring::from_coordinates, BOOL), {
            #[cyclotomic_mul(n = 7, basis = ring)]
            struct Ring;
        }
    }
}
