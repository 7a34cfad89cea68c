//! What a report leaves out of a large request, and the words that say so.
//!
//! The time and memory of the shallow circuits grow with the terms of the paper's formulas.

use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::paper::Derived;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_core::{
    BULKY, Error, MAX_COORDINATES, Multiplier, cheapest_design, compile, compile_unless_bulky,
    derivation, terms,
};

/// The most terms for a page to build circuits beside the one asked for: ML-KEM's ring has this many.
const COMPARED: usize = 1 << 18;

/// The most terms of a formula that is built only to be counted. It then takes most of a gigabyte.
const COUNTED: usize = 1 << 22;

/// The reason, if there are more terms than this.
fn past(most: usize, spec: &Spec, algebra: &Algebra) -> Option<String> {
    let terms = terms(spec, algebra);
    (terms > most)
        .then(|| format!("the paper's formulas have {terms} terms here, more than {most}"))
}

/// A page's front, and the paper's circuit beside a searched one.
pub(super) fn comparisons(spec: &Spec, algebra: &Algebra) -> Option<String> {
    past(COMPARED, spec, algebra).map(|reason| {
        format!(
            "Left out to save time and memory: the front of size against depth, since {reason}. \
             The command `explore` has higher limits."
        )
    })
}

/// Whether the request's own circuit is one of the paper's formulas, and too large to count.
fn is_uncounted(spec: &Spec, algebra: &Algebra) -> Result<bool, Error> {
    Ok(terms(spec, algebra) > COUNTED && cheapest_design(spec)?.is_none())
}

/// A request's own circuit.
pub(super) enum Own {
    Built(Box<Multiplier>),
    /// Why it is not built, and one of the paper's formulas to show instead.
    LeftOut(String, Derived),
}

pub(super) fn own(spec: &Spec, algebra: &Algebra) -> Result<Own, Error> {
    let Some(reason) = past(COUNTED, spec, algebra) else {
        return Ok(Own::Built(Box::new(compile(spec)?)));
    };
    let note = if is_uncounted(spec, algebra)? {
        format!(
            "Left out to save memory: this formula's circuit, with its counts, depth and check, \
             since {reason}."
        )
    } else if let Some(multiplier) = compile_unless_bulky(spec)? {
        return Ok(Own::Built(Box::new(multiplier)));
    } else {
        format!(
            "Left out to save memory: the circuit, since only the largest can be so shallow, and \
             {reason}. The formula shown is one of those, and may not have the depth asked for."
        )
    };
    Ok(Own::LeftOut(note, derivation(spec)?))
}

/// The shallow end of a front. It is an error if every point would be left out.
pub(super) fn shallow_points(spec: &Spec, algebra: &Algebra) -> Result<Option<String>, Error> {
    if is_uncounted(spec, algebra)? {
        let message = format!(
            "only the paper's formulas serve here, and their {} terms are past the limit of \
             {COUNTED} for `explore`; use a smaller size",
            terms(spec, algebra)
        );
        return Err(Error::request(spec.size_option(), message));
    }
    Ok(past(BULKY, spec, algebra).map(|reason| {
        format!(
            "Left out to save memory, since {reason}: any of those formulas that is not listed, \
             and shallower circuits with over {BULKY} operations and over twice the cheapest's. A \
             lower `--max-depth` or a `--formula` builds them."
        )
    }))
}

/// The circuit beside the vector programs.
pub(super) fn circuit(spec: &Spec, algebra: &Algebra) -> Result<Option<String>, Error> {
    let (size, terms) = (algebra.dimension(), terms(spec, algebra));
    if size > MAX_COORDINATES {
        return Ok(Some(format!(
            "Left out: the circuit, since {size} coordinates are past its limit of {MAX_COORDINATES}."
        )));
    } else if terms <= BULKY {
        return Ok(None);
    }
    let gates = cheapest_design(spec)?.unwrap_or(terms as u64);
    Ok((gates > BULKY as u64).then(|| {
        format!(
            "Left out to save time and memory: the circuit, since it would have about {gates} \
             operations, more than {BULKY}. `--minimize cost` asks for the circuit alone."
        )
    }))
}
