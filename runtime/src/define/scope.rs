//! Keeps the user's items apart from the names in generated code.
//!
//! Macro hygiene does not cover items: beside a `const text`, a parameter `text` is a pattern.

/// Imports `lanes` and its operations into a module, where the path that named this crate may mean
/// nothing. Generated files are stored, so this syntax is stable.
#[doc(hidden)]
#[macro_export]
macro_rules! with_lanes {
    ($(#[$attribute:meta])* mod $name:ident { $($item:tt)* }) => {
        $(#[$attribute])*
        mod $name {
            #[allow(unused_imports)]
            use $crate::__private::lanes::{self, operations::*};
            $($item)*
        }
    };
}

/// Hides the user's items that are named like a primitive or a binding of our macros. A struct may
/// be local to a function, so its `impl` blocks cannot go in a module. They import all of this.
pub mod shadows {
    pub use core::primitive::{bool, str, u8, u16, u32, u64, u128, usize};

    /// A binding may shadow a function, and a function shadows a constant.
    macro_rules! bindings {
        ($($name:ident)*) => { pub use core::mem::{$(drop as $name),*}; };
    }

    bindings! {
        a b bytes c choice coordinates deserializer div element exponent f inner k num one other
        ratio rng root serializer share square state terms text this times transform wide x zero
    }
}
