//! Published values, through the macro.

use cyclotomic_mul::cyclotomic_mul;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_tests::{bits_of_hex, hex_of_bits, vectors};
use serde_json::Value;

type Product = fn(&[u64], &[u64]) -> Vec<u64>;

fn number(value: &Value) -> u64 {
    value.as_u64().unwrap_or_else(|| value.as_str().unwrap().parse().unwrap())
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn bits(value: &Value) -> Vec<u64> {
    value.as_str().unwrap().chars().map(|bit| u64::from(bit == '1')).collect()
}

/// A packed type's product, on bits from the top.
macro_rules! product {
    ($type:ty, $m:literal) => {
        (|a, b| {
            let [a, b] = [a, b].map(|x| <$type>::from_hex(&hex_of_bits(x)).unwrap());
            bits_of_hex(&format!("{:x}", a * b), $m)
        }) as Product
    };
}

/// The packed type's product for a degree and type, out of those listed.
macro_rules! packed {
    ($wanted:expr; $($m:literal: $($kind:literal)*,)*) => {
        match $wanted {
            $($(($m, $kind) => {
                #[cyclotomic_mul(m = $m, type = $kind, basis = gnb)]
                struct F;
                product!(F, $m)
            })*)*
            other => panic!("no type for {other:?}"),
        }
    };
}

/// The same for the bit-sliced function.
macro_rules! sliced {
    ($wanted:expr; $($m:literal: $($kind:literal)*,)*) => {
        match $wanted {
            $($(($m, $kind) => {
                #[cyclotomic_mul(m = $m, type = $kind, basis = gnb, q = 2)]
                fn mul(a: &[u64; $m], b: &[u64; $m]) -> [u64; $m];
                (|a, b| mul(a.try_into().unwrap(), b.try_into().unwrap()).to_vec()) as Product
            })*)*
            other => panic!("no function for {other:?}"),
        }
    };
}

fn small(entry: &Value) -> [Product; 2] {
    let wanted = (number(&entry["m"]), number(&entry["type"]));
    macro_rules! both {
        ($($sizes:tt)*) => { [packed!(wanted; $($sizes)*), sliced!(wanted; $($sizes)*)] };
    }
    both! {
        2: 1 2 5 6 9, 3: 2 4 6 12, 4: 1 3 7 9, 6: 2 6 10, 7: 4 6 10, 9: 2 4 8, 10: 1 6 10,
        11: 2 6 8, 12: 1 3 5, 13: 4 6 10 12, 14: 2 3, 15: 4 12, 17: 6 8, 18: 1 2 9 10, 19: 10 12,
    }
}

/// Whether y² + xy = x³ + ax² + b at the base point, and fails at the point beside it.
fn check_curve(curve: &Value, mul: Product) {
    let m = number(&curve["m"]) as usize;
    let [a, b, x, mut y] =
        ["a", "b", "gx", "gy"].map(|key| bits_of_hex(curve[key].as_str().unwrap(), m));
    let holds = |y: &[u64]| {
        let square = mul(&x, &x);
        let terms = [mul(y, y), mul(&x, y), mul(&square, &x), mul(&a, &square), b.clone()];
        (0..m).all(|k| terms.iter().fold(0, |sum, term| sum ^ term[k]) == 0)
    };
    assert!(holds(&y), "{}", curve["name"]);
    y[0] ^= 1;
    assert!(!holds(&y), "{}", curve["name"]);
}

#[test]
#[cfg_attr(not(has_shared), ignore = "needs ../shared")]
fn every_curve_satisfies_its_equation() {
    let curves = vectors("curves.json");
    assert!(list(&curves).len() >= 13);
    for curve in list(&curves) {
        let wanted = (number(&curve["m"]), number(&curve["type"]));
        check_curve(
            curve,
            packed!(wanted; 163: 4, 191: 2, 233: 2, 239: 2, 283: 6, 409: 4, 571: 10,),
        );
        if matches!(wanted.0, 163 | 233) {
            check_curve(curve, sliced!(wanted; 163: 4, 233: 2,));
        }
    }
}

#[test]
#[cfg_attr(not(has_shared), ignore = "needs ../shared")]
fn every_curve_satisfies_its_equation_in_its_polynomial_basis() {
    macro_rules! moduli {
        ($wanted:expr; $($m:literal: $modulus:literal,)*) => {
            match $wanted {
                $($modulus => {
                    #[cyclotomic_mul(basis = poly, modulus = $modulus)]
                    struct F;
                    product!(F, $m)
                })*
                other => panic!("no type for {other}"),
            }
        };
    }
    let curves = vectors("curves.json");
    let published: Vec<&Value> =
        list(&curves).iter().filter(|curve| curve["poly_basis"].is_object()).collect();
    assert!(published.len() >= 10);
    for curve in published {
        let mut converted = curve["poly_basis"].clone();
        converted["m"] = curve["m"].clone();
        let mul = moduli! { converted["modulus"].to_string().as_str();
            163: "[163,7,6,3,0]", 233: "[233,74,0]", 283: "[283,12,7,5,0]", 409: "[409,87,0]", 571: "[571,10,5,2,0]",
        };
        check_curve(&converted, mul);
    }
}

#[test]
#[cfg_attr(not(has_shared), ignore = "needs ../shared")]
fn the_small_multiplication_tables_match() {
    let tables = vectors("small_tables.json");
    assert!(list(&tables["tables"]).len() >= 47);
    for table in list(&tables["tables"]) {
        let unit = |i: usize| -> Vec<u64> {
            (0..number(&table["m"])).map(|k| u64::from(k == i as u64)).collect()
        };
        for mul in small(table) {
            for (i, row) in list(&table["rows"]).iter().enumerate() {
                assert_eq!(
                    mul(&unit(0), &unit(i)),
                    bits(row),
                    "m = {}, type {}",
                    table["m"],
                    table["type"]
                );
            }
        }
    }
}

#[test]
#[cfg_attr(not(has_shared), ignore = "needs ../shared")]
fn the_worked_examples_match() {
    let examples = vectors("worked_examples.json");
    assert!(list(&examples["products"]).len() >= 2);
    for example in list(&examples["products"]) {
        for mul in small(example) {
            assert_eq!(mul(&bits(&example["a"]), &bits(&example["b"])), bits(&example["c"]));
        }
    }
}

#[test]
#[cfg_attr(not(has_shared), ignore = "needs ../shared")]
fn the_cyclic_products_over_prime_fields_match() {
    macro_rules! residues {
        ($wanted:expr; $($q:literal in $word:ty: $($n:literal)*,)*) => {
            match $wanted {
                $($(($q, $n) => {
                    #[cyclotomic_mul(n = $n, basis = ring, q = $q)]
                    fn mul(a: &[$word; $n], b: &[$word; $n]) -> [$word; $n];
                    (|a, b| {
                        let [a, b] = [a, b].map(|x| std::array::from_fn(|k| x[k] as $word));
                        mul(&a, &b).map(u64::from).to_vec()
                    }) as Product
                })*)*
                other => panic!("no function for {other:?}"),
            }
        };
    }
    let products = vectors("cyclic_ring.json");
    assert!(list(&products["vectors"]).len() >= 21);
    for product in list(&products["vectors"]) {
        let mul = residues! { (number(&product["p"]), number(&product["n"]));
            2013265921 in u32: 8 12 16 24 32 64,
            2130706433 in u32: 8 12 16,
            2147483647 in u32: 8 12 16 32 64,
            18446744069414584321 in u64: 8 12 16 24 32 64 68,
        };
        let [a, b, c] =
            ["a", "b", "c"].map(|key| list(&product[key]).iter().map(number).collect::<Vec<_>>());
        assert_eq!(mul(&a, &b), c, "{}", product["name"]);
    }
}

/// Points other than infinity, on y² + xy = x³ + ax² + b.
fn add<F: ff::Field>(a: F, p: Option<(F, F)>, q: Option<(F, F)>) -> Option<(F, F)> {
    let (Some((x1, y1)), Some((x2, y2))) = (p, q) else { return p.or(q) };
    let slope = if p == q {
        x1 + y1 * x1.invert().into_option()?
    } else {
        (y1 + y2) * (x1 + x2).invert().into_option()?
    };
    let x = slope.square() + slope + x1 + x2 + a;
    Some((x, slope * (x1 + x) + x + y1))
}

fn check_order<F: ff::Field>(curve: &Value, parse: fn(&str) -> F) {
    let [a, x, y] = ["a", "gx", "gy"].map(|key| parse(curve[key].as_str().unwrap()));
    let mut bits = bits_of_hex(curve["order"].as_str().unwrap(), 600);
    // The order is odd, so this leaves order − 1 times the point, which must be its negative.
    assert_eq!(std::mem::take(&mut bits[599]), 1);
    let step = |sum, &bit: &u64| add(a, add(a, sum, sum), Some((x, y)).filter(|_| bit == 1));
    let almost = bits.iter().fold(None, step);
    assert_eq!(
        (almost, add(a, almost, Some((x, y)))),
        (Some((x, x + y)), None),
        "{}",
        curve["name"]
    );
}

#[test]
#[cfg_attr(not(has_shared), ignore = "needs ../shared")]
fn order_times_each_base_point_is_the_point_at_infinity() {
    macro_rules! fields {
        ($curve:ident; $($m:literal)*) => {
            match number(&$curve["m"]) {
                $($m => {
                    #[cyclotomic_mul(m = $m, basis = gnb)]
                    struct F;
                    check_order($curve, |hex| F::from_hex(hex).unwrap());
                })*
                other => panic!("no type for {other}"),
            }
        };
    }
    list(&vectors("curves.json"))
        .iter()
        .for_each(|curve| fields!(curve; 163 191 233 239 283 409 571));
}

#[test]
#[cfg_attr(not(has_shared), ignore = "needs ../shared")]
fn every_conversion_maps_both_ways() {
    macro_rules! fields {
        ($entry:ident; $($m:literal, $modulus:literal, $option:ident = $value:literal;)*) => {
            match number(&$entry["m"]) {
                $($m => {
                    #[cyclotomic_mul(m = $m, basis = gnb, modulus = $modulus, $option = $value)]
                    struct Normal;
                    #[cyclotomic_mul(basis = poly, modulus = $modulus)]
                    struct Poly;
                    let mut pairs: Vec<[&str; 2]> = list(&$entry["pairs"])
                        .iter()
                        .map(|pair| ["normal", "poly"].map(|key| pair[key].as_str().unwrap()))
                        .collect();
                    pairs.push([$entry["x_in_normal"].as_str().unwrap(), "2"]);
                    for [normal, poly] in pairs {
                        let (normal, poly) = (Normal::from_hex(normal).unwrap(), Poly::from_hex(poly).unwrap());
                        assert_eq!(normal.to_poly(), poly.to_bytes());
                        assert_eq!(Normal::from_poly(&poly.to_bytes()).unwrap(), normal);
                    }
                    assert!(bool::from(Normal::from_poly(&[0xff; Normal::BYTES]).is_none()));
                })*
                other => panic!("no type for {other}"),
            }
        };
    }
    let entries = vectors("conversion.json");
    assert!(list(&entries).len() >= 5);
    for entry in list(&entries) {
        // The constants are those of FIPS 186-4, Appendix D.
        fields! { entry;
            163, "163,7,6,3,0", root = "3e173bfaf3a86434d883a2918a489ddbd69fe84e1";
            233, "233,74,0", theta = "1499e398ac5d79e368559b35ca49bb7305da6c0390bcf9e2300253203c9";
            283, "283,12,7,5,0", root = "3347f17521fdabc62ec1551acf156fb0bceb855f174d4c17807511c9f745382add53bc3";
            409, "409,87,0", theta = "0dfa06be206aa97b7a41fffb9b0c55f8f048062fbe8381b4248adf92912ccc8e3f91a24e1cfb3950532b988971c23042e85708d";
            571, "571,10,5,2,0", root = "7940ffaef9965134d59dcbfe5bf239be4fe4b4105959c5d4d942ffd46ea35f3e3cdb0e104a2aa01cef30a3a49478011196bfb43c55091b61174d7c08d0cdd613bf6748abad972a4";
        }
    }
}

/// The macro accepts exactly the requests that resolve here.
#[test]
#[cfg_attr(not(has_shared), ignore = "needs ../shared")]
fn the_gaussian_bases_that_exist_are_the_published_ones() {
    let existence = vectors("gnb_existence.json");
    let resolve =
        |options: String| Spec::parse(&format!("basis=gnb q=2 {options}")).unwrap().algebra();
    assert!(list(&existence["by_type"]).len() >= 7);
    for entry in list(&existence["by_type"]) {
        let published: Vec<u64> = list(&entry["m"]).iter().map(number).collect();
        let exists = |m: &u64| resolve(format!("m={m} type={}", entry["type"])).is_ok();
        assert_eq!((2..=*published.last().unwrap()).filter(exists).collect::<Vec<_>>(), published);
    }
    for row in list(&existence["x962_table_samples"]["rows"]) {
        let least = resolve(format!("m={}", row["m"])).unwrap().periods().unwrap().kind();
        assert_eq!(least as u64, number(&row["type"]), "m = {}", row["m"]);
    }
}
