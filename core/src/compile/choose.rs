//! Which candidate is best, once the passes have done what they can for the likely ones.

use std::rc::Rc;

use super::multiplier::Candidate;
use crate::circuit::Palette;
use crate::search::{self, Design};

fn designs<'a>(candidates: impl IntoIterator<Item = &'a Candidate>) -> Vec<Rc<Design>> {
    candidates.into_iter().filter_map(Candidate::design).collect()
}

/// The candidates that are too deep for a limit but may be brought within it, shallowest first.
fn near(candidates: &[Candidate], limit: u32) -> Vec<&Candidate> {
    let within_reach =
        |found: &&Candidate| found.depth > limit && found.depth - limit <= search::REACH;
    let mut near = Vec::from_iter(candidates.iter().filter(within_reach));
    near.sort_by_key(|found| found.depth);
    near
}

/// The least limit on depth that can be met.
pub(super) fn least_depth(candidates: &[Candidate], palette: Palette) -> u32 {
    let plain = candidates.iter().map(|found| found.depth).min().unwrap_or(0);
    let fits =
        |&limit: &u32| search::fits(&designs(near(candidates, limit)), palette.within(limit));
    (1..plain).rev().take_while(fits).last().unwrap_or(plain)
}

/// The best that one run of the passes finds within the limit on depth.
pub(super) fn choose(candidates: &[Candidate], palette: Palette) -> Option<Candidate> {
    let objective = palette.objective;
    let price = |found: &Candidate| objective.rank(found.counts, found.depth);
    let allowed = |found: &Candidate| objective.allows(found.depth);
    let measured = |design: Rc<Design>| Candidate::searched(design, objective);

    let mut found = Vec::from_iter(candidates.iter().filter(|found| allowed(found)).cloned());
    found.sort_by_cached_key(price);
    let (plain, near) =
        (designs(&found), near(candidates, objective.max_depth.unwrap_or(u32::MAX)));
    found.extend(search::polished(&plain, palette).into_iter().map(measured));
    // A limit that rules out nothing better leaves the design its parts.
    let least = found.first().map(price);
    if candidates.iter().any(|other| least.is_none_or(|least| price(other) < least)) {
        let hopeful = [&plain[..plain.len().min(1)], &designs(near.iter().copied())].concat();
        found.extend(search::fitted(&hopeful, palette).map(measured));
    }
    let mut starts = Vec::from_iter(found.iter().chain(near));
    starts.sort_by_key(|found| price(found));
    found.extend(search::annealed(&designs(starts), palette).map(measured));

    found.into_iter().filter(allowed).min_by_key(price)
}
