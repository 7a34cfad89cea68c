//! Generated code beside a user's item for every word in it.

use std::collections::BTreeSet;
use std::fs;

use cyclotomic_mul_codegen::{Spec, rust};
use cyclotomic_mul_tests::root;
use cyclotomic_mul_tests::tools::succeed;

use crate::package::{Package, function, structure};

const STRUCTS: [&str; 8] = [
    "preset=aes derive=Display,UpperHex,FromStr,Div,ff::Field",
    "basis=onb2 m=5 modulus=x^5+x^2+1",
    "basis=ring n=200",
    "preset=babybear-4 derive=Div,ff::Field",
    "basis=power n=64 q=3329",
    "basis=ring n=61 bits=11",
    "basis=ring n=3 bits=5 formula=symmetric",
    "basis=onb2 m=3 q=5 style=loops",
];

const FUNCTIONS: [(&str, &str); 12] = [
    ("u16", "basis=power n=64 q=3329"),
    ("i16", "basis=ring n=5 q=17 op=square"),
    ("u64", "basis=ring n=40 q=18446744069414584321"),
    ("usize", "basis=ring n=200 bits=20"),
    ("u64", "basis=onb2 m=23 q=2"),
    ("bool", "basis=onb1 m=4 q=2 style=loops"),
    ("u8", "basis=ring n=3 bits=5 formula=symmetric"),
    ("u32", "basis=ring n=24 q=13 formula=direct style=straight-line"),
    ("u8", "basis=poly modulus=x^4-3 q=7 style=loops"),
    ("u8", "basis=onb2 m=5 q=3 op=embed"),
    ("generic", "basis=poly modulus=x^3-5 q=13"),
    ("generic", "basis=field n=5 formula=add-subtract style=loops"),
];

/// The code beside a type, a constant and a macro for each of its words and those of the runtime's
/// macros. Names that start with `_` are left out, and so are the `spared`.
fn crowded(code: &str, spared: &[&str]) -> String {
    let macros = fs::read_dir(root().join("runtime/src/define")).unwrap();
    let macros = macros.map(|file| fs::read_to_string(file.unwrap().path()).unwrap());
    let text = String::from_iter(macros) + code;
    let words = BTreeSet::from_iter(text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    let free = |word: &&str| {
        let reserved = word.starts_with('_') || ["gen", "macro_rules"].contains(word);
        !reserved && !spared.contains(word) && syn::parse_str::<syn::Ident>(word).is_ok()
    };
    // A unit struct is both a type and a constant.
    let item = |word| format!("struct {word}; macro_rules! {word} {{ (@) => {{}} }}\n");
    String::from_iter(words.into_iter().filter(free).map(item)) + code
}

#[test]
fn no_item_of_the_users_changes_an_expansion_or_a_file() {
    let (mut code, mut files) = (String::new(), String::new());
    for (k, options) in STRUCTS.into_iter().enumerate() {
        code += &structure(&format!("_Macro{k}"), options);
        code +=
            &rust::packed_file(&Spec::parse(options).unwrap(), Some(&format!("_File{k}")), None)
                .unwrap();
    }
    for (k, (element, options)) in FUNCTIONS.into_iter().enumerate() {
        let ty = match element {
            "generic" => "_Macro3".to_owned(),
            _ => format!("::core::primitive::{element}"),
        };
        code += &function(&format!("_macro{k}"), &ty, options, k % 3 != 2);
        let (spec, name) = (Spec::parse(options).unwrap(), format!("_file{k}"));
        files += &rust::function_file(&spec, Some(&name), Some(element)).unwrap();
    }
    // These words are in the signature of a function's file, which is the user's to read.
    let signature = [&["a", "b"][..], &FUNCTIONS.map(|(element, _)| element)].concat();
    let main = format!(
        "#![allow(warnings)]\nfn main() {{ {} }}\nmod files {{ {} }}",
        crowded(&code, &[]),
        crowded(&files, &signature)
    );
    for needed in ["a", "v0", "u64", "other", "Option", "assert"] {
        assert!(main.contains(&format!("struct {needed};")), "{needed}");
    }
    let package = Package::new("hygiene", &main);
    succeed(&mut package.cargo("check --quiet --message-format short"));
}
