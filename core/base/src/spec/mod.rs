//! A request, as the macro and the command line both fill it in.

mod compute;
mod derive;
mod list;
mod modulus;
mod normal;
mod options;
mod presets;
mod prime;
mod quotient;
mod request;
mod resolve;
mod text;
mod values;

#[doc(hidden)]
pub use compute::within;
pub use options::{OPTIONS, OptionInfo};
pub use presets::PRESETS;
pub use request::Spec;
#[doc(hidden)]
pub use request::{Conversion, Wishes};
pub use values::{
    Basis, BitOrder, ByteOrder, Derive, Formula, Keyword, Minimize, Op, Style, Target,
};
