//! Files that `rust --packed` wrote. All but `narrow.rs` know only x86-64.

use crate::case::{Basis, Case, cyclic, negacyclic};
use crate::packed::AES;
use crate::sample::{cases, sample};

mod files {
    include!("../../tests/stored/aes.rs");
    include!("../../tests/stored/methods.rs");
    include!("../../tests/stored/narrow.rs");
    include!("../../tests/stored/normal.rs");
    include!("../../tests/stored/words.rs");
}

use files::{
    Aes as StoredAes, Methods as StoredMethods, Narrow as StoredNarrow, Normal as StoredNormal,
    Words as StoredWords,
};

sample!(packed StoredAes);
sample!(packed StoredNormal);
sample!(words StoredWords);
sample!(words StoredMethods);
sample!(words StoredNarrow);

pub const CASES: &[Case] = cases! {
    StoredAes in AES, 2 => product[Pmull] slices<71>[Narrow];
    StoredNormal in Basis::Normal(5, 2), 2 => product[Pmull] basics[];
    StoredWords in negacyclic(64), 3329 => product[] prepared[];
    StoredMethods in negacyclic(4), 97 => product[] slices<71>[] transforms<_, 4>[];
    StoredNarrow in cyclic(16), 3329 => product[Lanes] prepared[Lanes];
};
