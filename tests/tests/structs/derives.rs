//! The traits that `derive` asks for.

use std::panic::catch_unwind;

use cyclotomic_mul::HexError;
use cyclotomic_mul_codegen::{Spec, rust};

use crate::Case;
use crate::cases::{Aes, OddField, Quartic};

fn ratios<T: ff::Field>(all: &[T]) {
    let mut factors = Vec::new();
    for (&num, &div) in all.iter().flat_map(|num| all.iter().map(move |div| (num, div))) {
        assert_eq!(num.double(), num + num);
        let (square, root) = T::sqrt_ratio(&num, &div);
        if num == T::ZERO || div == T::ZERO {
            assert_eq!((bool::from(square), root), (num == T::ZERO, T::ZERO));
            continue;
        }
        let factor = root.square() * div * num.invert().unwrap();
        assert_eq!(bool::from(square), factor == T::ONE);
        factors.extend((factor != T::ONE).then_some(factor));
    }
    factors.dedup();
    assert_eq!(factors.len(), 1, "one fixed non-square serves for all");
    assert!(bool::from(factors[0].sqrt().is_none()));
}

#[test]
fn derived_traits_do_what_they_say() {
    let (a, b): (Aes, Aes) = ("0xC1".parse().unwrap(), "83".parse().unwrap());
    assert_eq!(format!("{a} {a:X} {a:#06X} {a:x>4X}"), "c1 C1 0x00C1 xxC1");
    assert_eq!("".parse::<Aes>(), Err(HexError::Empty));
    // FIPS 197 has 57·83 = c1.
    assert_eq!((a / b).to_string(), "57");
    let [.., mut c, d] = Quartic::samples(5)[..] else { unreachable!() };
    let before = c;
    c /= &d;
    assert_eq!(c.by(&d), before);
    let panic = catch_unwind(|| Quartic::ONE / Quartic::ZERO).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"attempt to divide by zero"));
    ratios(&Quartic::samples(6));
    ratios(&OddField::samples(9));
}

#[test]
fn derive_reaches_files_and_is_refused_where_it_cannot_hold() {
    let file =
        |options: &str| Spec::parse(options).and_then(|spec| rust::packed_file(&spec, None, None));
    let source = file("preset=koalabear-4 derive=div,Field,Display,Div").unwrap();
    assert!(source.contains(" --derive Display+Div+ff-Field "), "{source}");
    assert!(
        source.ends_with(
            "::implement!(F4: Shift, Display, Div, OddField);
"
        ),
        "{source}"
    );
    assert_eq!(file("preset=koalabear-4 derive=Display+Div+ff-Field").unwrap(), source);
    let function = rust::function_file(&Spec::parse("preset=aes derive=Div").unwrap(), None, None);
    for (outcome, cause) in [
        (file("basis=ring n=7 derive=Div"), "`Div` needs a field"),
        (file("preset=saber derive=ff::Field"), "`ff::Field` needs a field"),
        (file("preset=aes derive=Dsplay"), "did you mean `Display`?"),
        (file("preset=aes derive=,"), "expected one of Display, UpperHex"),
        (function, "`derive` is for a struct"),
    ] {
        let error = outcome.unwrap_err();
        assert!(error.option() == Some("derive") && error.to_string().contains(cause), "{error}");
    }
}
