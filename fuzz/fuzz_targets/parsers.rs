//! Any text is read or refused, and what is read comes back from its canonical form.

#![no_main]

use cyclotomic_mul_core::spec::{OPTIONS, Spec};

#[cyclotomic_mul::cyclotomic_mul(basis = onb2, m = 11)]
struct Element;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for option in OPTIONS {
        let (mut spec, mut again) = (Spec::default(), Spec::default());
        if spec.set(option.name, text).is_ok() {
            spec.given().for_each(|(name, value)| again.set(name, &value).unwrap());
            assert!(spec.given().eq(again.given()));
        }
    }
    drop(Spec::parse(text));
    if let Ok(element) = Element::from_hex(text) {
        assert_eq!(Element::from_hex(&format!("{element:x}")), Ok(element));
    }
});
