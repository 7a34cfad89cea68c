//! What the compiler tells the runtime about an algebra on words.

use cyclotomic_mul_kernels::lanes::BATCH;

use super::word::Word;

type Batch<W, const N: usize> = [[W; N]; BATCH];

/// Methods that the compiler may give a program, and that say whether one ran. Each takes its result
/// first. Generated files are stored, so add to these but change none.
macro_rules! programs {
    ($($name:ident($result:ty $(, $operand:ty)+);)*) => {$(
        #[inline]
        fn $name(_: &mut $result $(, _: &$operand)+) -> bool {
            false
        }
    )*};
}

/// An algebra with `N` coordinates.
#[allow(missing_docs)]
pub trait WordShape<const N: usize>: 'static {
    type Word: Word;
    /// A type whose alignment an element takes.
    type Alignment: Copy;
    /// The largest coordinate.
    const TOP: u64;
    const NORMAL: bool;
    const REDUNDANT: bool;
    const FIELD: bool;
    const ONE: [Self::Word; N];
    /// In a small field, the coordinates of the q-th power of each basis element in turn. Else empty.
    const FROBENIUS: &'static [[Self::Word; N]] = &[];

    /// Whether it has programs for batches.
    const BATCHES: bool = false;
    /// The coordinates of a block of the transform, if there is one.
    const BLOCK: usize = 0;
    /// Whether spectra can be multiplied as they are, and whether that road is as quick as any.
    const BLOCKWISE: bool = false;
    const QUICK: bool = false;
    /// What `prepare` works out.
    type Share: Copy;
    type ShareAlignment: Copy;
    const NO_SHARE: Self::Share;

    fn product(a: &[Self::Word; N], b: &[Self::Word; N]) -> [Self::Word; N];

    programs! {
        multiply_batch(Batch<Self::Word, N>, Batch<Self::Word, N>, Batch<Self::Word, N>);
        add_batch(Batch<Self::Word, N>, Batch<Self::Word, N>, Batch<Self::Word, N>);
        forward([Self::Word; N], [Self::Word; N]);
        back([Self::Word; N], [Self::Word; N]);
        publish([Self::Word; N], [Self::Word; N]);
        adopt([Self::Word; N], [Self::Word; N]);
        multiply_spectra([Self::Word; N], [Self::Word; N], [Self::Word; N]);
        add_spectra([Self::Word; N], [Self::Word; N], [Self::Word; N]);
        sum_two([Self::Word; N], [[Self::Word; N]; 2], [[Self::Word; N]; 2]);
        sum_three([Self::Word; N], [[Self::Word; N]; 3], [[Self::Word; N]; 3]);
        sum_four([Self::Word; N], [[Self::Word; N]; 4], [[Self::Word; N]; 4]);
        prepare(Self::Share, [Self::Word; N]);
        finish([Self::Word; N], [Self::Word; N], Self::Share);
    }
}

/// Whether an element is a whole number of cache lines.
pub struct WholeLines<const YES: bool>;

/// Such an element starts on a line, since a vector that straddles two is slow to move.
#[allow(missing_docs)]
pub trait Align {
    type Alignment: Copy;
}

impl Align for WholeLines<true> {
    type Alignment = Line;
}

impl Align for WholeLines<false> {
    type Alignment = ();
}

/// The start of a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Line;
