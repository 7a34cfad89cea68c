//! Functions that call the runtime's vector kernels, for small coefficients modulo xⁿ ± 1.

use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::proof::{Check, check_words};
use cyclotomic_mul_core::{Error, MAX_COORDINATES};
use cyclotomic_mul_kernels::{
    Kernel, LANES, LEAST_RESIDUES, MOST_VECTORS, RESIDUE_SCRATCH, Residues, Splits, TOOM_BITS,
    WRAPPING_SCRATCH,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::element::{Element, Kind};
use super::number;

/// A kernel that has passed its check for one algebra.
pub(super) struct Vectorised {
    pub(super) formula: String,
    pub(super) check: Check,
    pub(super) body: TokenStream,
}

/// The splits with the least estimated cycles, and the padded length, with `spare` bits in a word.
fn splits(n: usize, spare: u32) -> (Vec<usize>, usize) {
    let outermost: &[&[usize]] = if spare >= TOOM_BITS {
        &[&[], &[3], &[3, 3], &[4], &[4, 3]]
    } else {
        &[&[], &[3], &[3, 3]]
    };
    let choices = outermost
        .iter()
        .flat_map(|&first| (0..=5).map(move |twos| [first, &vec![2; twos]].concat()));
    let plan = |ways: Vec<usize>| {
        let (blocks, parts) =
            ways.iter().fold((1, 1), |(blocks, parts), w| (blocks * w, parts * [3, 6, 7][w - 2]));
        let vectors =
            Some(n.div_ceil(blocks * LANES)).filter(|&vectors| vectors <= MOST_VECTORS)?;
        // A part is bound by its products or by its loads, and its splitting costs some more.
        let cycles = parts * (LANES * (vectors * vectors).max(4 * vectors) + 40 * vectors + 40);
        Some((cycles, (ways, blocks * LANES * vectors)))
    };
    choices.filter_map(plan).min().map(|(_, plan)| plan).unwrap_or_default()
}

fn narrowed<W: TryFrom<u64> + Default>(x: &[u64]) -> Vec<W> {
    x.iter().map(|&x| W::try_from(x).unwrap_or_default()).collect()
}

/// The function's body, if a kernel serves this algebra and element.
pub(super) fn function(
    algebra: &Algebra,
    element: &Element,
    [a, b]: [&Ident; 2],
) -> Result<Option<Vectorised>, Error> {
    let (n, Some(runtime)) = (algebra.dimension(), &element.runtime) else { return Ok(None) };
    let negacyclic = match algebra.quotient().map(|quotient| quotient.tail()).as_deref() {
        _ if n > MAX_COORDINATES || algebra.periods().is_some() => return Ok(None),
        None | Some([(0, -1)]) => false,
        Some([(0, 1)]) => true,
        Some(_) => return Ok(None),
    };
    let (size, runtime) = (number(n), quote!(#runtime::__private));
    match (element.kind, element.width()) {
        (Kind::Residue(q), _) if n >= LEAST_RESIDUES && q >> 32 == 0 => {
            let kernel = Residues::new(q as u32, negacyclic);
            let check = check_words(algebra, q - 1, |a, b| {
                let (mut c, mut scratch) = (vec![0; n], vec![0; RESIDUE_SCRATCH * n]);
                Kernel::detect().residue_slices(
                    kernel,
                    [&narrowed(a), &narrowed(b)],
                    &mut c,
                    &mut scratch,
                );
                c.into_iter().map(u64::from).collect()
            })?;
            let formula = format!(
                "eq. 6 on vectors, with one late reduction; a 64-bit lane takes {} products",
                kernel.group().min(n)
            );
            let q = Literal::u64_unsuffixed(q);
            let call = (quote!(#runtime::residues::<#size, #q, #negacyclic>), TokenStream::new());
            Ok(Some(finish((formula, check), element, 32, call, None, [a, b])))
        }
        (Kind::Wrapping(_), Some(bits @ ..=32)) if n >= LANES => {
            let (ways, padded) = splits(n, bits.next_multiple_of(16) - bits);
            let plan = Splits { negacyclic, ways: &ways, padded };
            macro_rules! run {
                ($kernel:ident) => {
                    check_words(algebra, (1 << bits) - 1, |a, b| {
                        let (mut c, mut scratch) = (vec![0; n], vec![0; WRAPPING_SCRATCH * padded]);
                        Kernel::detect().$kernel(
                            plan,
                            [&narrowed(a), &narrowed(b)],
                            &mut c,
                            &mut scratch,
                        );
                        c.into_iter().map(u64::from).collect()
                    })?
                };
            }
            let (word, check) =
                if bits <= 16 { (16, run!(wrapping16)) } else { (32, run!(wrapping32)) };
            let formula =
                format!("eq. 6 on vectors, under Toeplitz and Toom splits into {ways:?} blocks");
            let (kernel, padded, ways) =
                (format_ident!("wrapping{word}"), number(padded), ways.iter().map(|&w| number(w)));
            let call = quote!(#runtime::#kernel::<#size, #padded>);
            let mask = (bits < word).then(|| Literal::u64_unsuffixed((1 << bits) - 1));
            Ok(Some(finish(
                (formula, check),
                element,
                word,
                (call, quote!(#negacyclic, &[#(#ways),*])),
                mask,
                [a, b],
            )))
        }
        _ => Ok(None),
    }
}

/// The call, with the casts to the kernel's word and back.
fn finish(
    (formula, check): (String, Check),
    element: &Element,
    word: u32,
    (kernel, more): (TokenStream, TokenStream),
    mask: Option<Literal>,
    operands: [&Ident; 2],
) -> Vectorised {
    let (ty, word, mask) =
        (&element.ty, format_ident!("u{word}"), mask.map(|mask| quote!(& #mask)));
    let body = if word != ty.to_token_stream().to_string() {
        let value = mask.map_or(quote!(x), |mask| quote!((x #mask)));
        quote!(#kernel(#(&#operands.map(|x| x as #word),)* #more).map(|x| #value as #ty))
    } else if mask.is_some() {
        quote!(#kernel(#(#operands,)* #more).map(|x| x #mask))
    } else {
        quote!(#kernel(#(#operands,)* #more))
    };
    Vectorised { formula, check, body }
}
