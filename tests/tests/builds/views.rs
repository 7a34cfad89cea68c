//! The error for a view of bytes that cannot be had. Its notes vary with the features, so it is no UI test.

use crate::package::{Package, structure};

#[test]
fn a_view_of_other_elements_is_one_error_at_the_call() {
    let aligned =
        structure("G", "preset=aes").replace("pub struct", "#[repr(align(2))] pub struct");
    for item in [structure("G", "basis=poly m=32"), aligned] {
        let main =
            format!("use cyclotomic_mul::prelude::*;\nfn main() {{ G::view(&[0; 4]); }}\n{item}");
        let output =
            Package::new("views", &main).cargo("check --quiet --message-format short").output();
        let text = String::from_utf8(output.unwrap().stderr).unwrap();
        let errors = Vec::from_iter(text.lines().filter(|line| line.contains(": error")));
        let expected = "src/main.rs:2:16: error[E0599]: bytes cannot be seen as elements of `G`";
        assert!(errors.len() == 1 && errors[0].starts_with(expected), "{text}");
    }
}
