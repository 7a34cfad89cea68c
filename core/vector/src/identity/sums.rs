//! Sums of labels. All that a transform does follows from one identity, read both ways: if wᵖ = r,
//! coefficient j modulo xᵏ − w is Σ wᵗ times coefficient j + tk modulo xᵖᵏ − r, over each t below p.

use super::label::{Atom, Label, Over, Sum, Term, ZERO};
use super::sources::Sources;

/// A sum is settled once it has more terms than this, and given up if it keeps far more.
const UNSETTLED: usize = 48;
const TERMS: usize = 1024;

/// The most that the blocks of one sum are joined at once, and the most coefficients that an atom is written out as.
const WAYS: u32 = 64;

/// The same terms in order, with like ones together.
pub(super) fn collected(over: Over, mut terms: Vec<Term>) -> Vec<Term> {
    if !terms.is_sorted_by(|x, y| (x.atom.source, x.atom.place) < (y.atom.source, y.atom.place)) {
        terms.sort_by_key(|term| {
            (term.atom.source, term.atom.place, term.atom.step, term.atom.root)
        });
        terms.dedup_by(|next, kept| {
            let alike = next.atom == kept.atom;
            kept.weight = over.add(kept.weight, if alike { next.weight } else { 0 });
            alike
        });
    }
    terms.retain(|term| term.weight != 0);
    terms
}

impl Sources {
    /// x + y as one term or none, as a butterfly leaves it. This is most of the proof's work.
    pub(super) fn pair(&mut self, over: Over, x: Term, y: Term) -> Option<Label> {
        let (u, v) = (x.atom, y.atom);
        let same = u.step == v.step && u.root == v.root && u.place == v.place;
        if u.source != v.source {
            // Two spectra make the spectrum of their sum.
            let atom = if u.step == 0 { v } else { u };
            let fits = |own: Atom| {
                own.place == atom.place
                    && own.is_modulo(atom.step, atom.root, self.length(own.source))
            };
            if !(same || fits(u) && fits(v)) {
                return None;
            }
            let source =
                self.sum((u.source, over.nearest(x.weight)), (v.source, over.nearest(y.weight)));
            return Some(Label::One(over, Term { atom: Atom { source, ..atom }, weight: 1 }));
        }
        let length = self.lengths[u.source as usize];
        let (atom, weight) = if same {
            (u, over.add(x.weight, y.weight))
        } else if v.place > 2 * u.place {
            let (gap, root) = (v.place - u.place, self.ratio(over, y.weight, x.weight)?);
            let square = over.mul(root, root);
            if !(u.is_modulo(2 * gap, square, length) && v.is_modulo(2 * gap, square, length)) {
                return None;
            }
            (Atom { step: gap, root, ..u }, x.weight)
        } else if u.place == v.place && u.step == v.step && over.add(u.root, v.root) == 0 {
            let (low, twice) = (
                Atom { step: 2 * u.step, root: over.mul(u.root, u.root), ..u },
                over.add(x.weight, x.weight),
            );
            if x.weight == y.weight {
                (low.within(length), twice)
            } else if over.add(x.weight, y.weight) == 0 {
                (Atom { place: u.place + u.step, ..low }.within(length), over.mul(twice, u.root))
            } else {
                return None;
            }
        } else {
            return None;
        };
        Some(if weight == 0 { ZERO } else { Label::One(over, Term { atom, weight }) })
    }

    /// The least modulus x^step − root that those of some terms divide. A step of 0 leaves them as they are.
    fn level(&self, over: Over, terms: &[Term], length: u32) -> Option<(u32, u64)> {
        let atoms = Vec::from_iter(terms.iter().map(|term| term.atom).filter(|atom| atom.step > 0));
        let Some(step) = atoms.iter().map(|atom| atom.step).max() else { return Some((length, 0)) };
        let roots = atoms.iter().map(|own| {
            step.is_multiple_of(own.step).then(|| over.pow(own.root, (step / own.step).into()))
        });
        let roots = roots.collect::<Option<Vec<u64>>>().unwrap_or_default();
        let mut powers = roots.clone();
        for ways in (1..=WAYS).take_while(|ways| ways * step < length && !roots.is_empty()) {
            let fits =
                |term: &Term| term.atom.step > 0 || term.atom.is_modulo(ways * step, 0, length);
            if powers.iter().all(|&own| own == powers[0]) && terms.iter().all(fits) {
                return Some((ways * step, powers[0]));
            }
            powers
                .iter_mut()
                .zip(&roots)
                .for_each(|(power, &root)| *power = over.mul(*power, root));
        }
        atoms.iter().all(|atom| length / atom.step <= WAYS).then_some((length, 0))
    }

    /// Terms of one source, as coefficients of one modulus, and as one term if they make one.
    fn settled(&mut self, over: Over, terms: &[Term]) -> Vec<Term> {
        let (source, mut all) = (terms[0].atom.source, Vec::new());
        let length = self.length(source);
        let Some((step, root)) = self.level(over, terms, length).filter(|_| terms.len() > 1) else {
            return terms.to_vec();
        };
        terms.iter().for_each(|term| term.singles(over, step.min(length), &mut all));
        let mut all = collected(over, all);
        if let [first, second, ..] = all[..] {
            let (place, gap) = (first.atom.place, second.atom.place - first.atom.place);
            let whole = place < gap && all.len() as u32 == (step - place).div_ceil(gap);
            if let Some(ratio) =
                whole.then(|| self.ratio(over, second.weight, first.weight)).flatten()
            {
                let follows = |pair: &[Term]| {
                    pair[1].atom.place == pair[0].atom.place + gap
                        && pair[1].weight == over.mul(pair[0].weight, ratio)
                };
                let divides = step == length
                    || step.is_multiple_of(gap) && over.pow(ratio, (step / gap).into()) == root;
                if divides && all.windows(2).all(follows) {
                    return vec![Term {
                        atom: Atom { source, step: gap, root: ratio, place },
                        ..first
                    }];
                }
            }
        }
        all.iter_mut().for_each(|term| term.atom = Atom { step, root, ..term.atom }.within(length));
        all
    }

    /// Adds a term to a list, which stays one term if it can.
    fn push(&mut self, over: Over, terms: &mut Vec<Term>, next: Term) {
        let both = if let [before] = terms[..] { self.pair(over, before, next) } else { None };
        if let Some(Label::One(_, both)) = both { terms[0] = both } else { terms.push(next) }
    }

    /// The same label with as few terms as can be found.
    pub(super) fn settle(&mut self, label: &Label) -> Label {
        let Label::Many(over, sum) = label else { return label.clone() };
        let mut terms: Vec<Term> = Vec::new();
        for own in
            collected(*over, sum.terms.clone()).chunk_by(|x, y| x.atom.source == y.atom.source)
        {
            match self.settled(*over, own)[..] {
                [next] => self.push(*over, &mut terms, next),
                ref all => terms.extend(all),
            }
        }
        if terms.len() > TERMS {
            Label::Unknown
        } else {
            Label::from_sum(*over, Sum { terms, partials: sum.partials.clone() })
        }
    }

    /// x + y, for labels in one arithmetic.
    pub(super) fn plus(&mut self, over: Over, x: &Label, y: &Label) -> Label {
        match (x, y) {
            (Label::One(_, x), Label::One(_, y)) => {
                if let Some(both) = self.pair(over, *x, *y) {
                    return both;
                }
            }
            (Label::Part(_, x), Label::Part(_, y)) => {
                if let Some(both) = x.with(y) {
                    return both.label(over);
                }
            }
            _ => {}
        }
        let Some((mut sum, other)) = x.sum().zip(y.sum()) else { return Label::Unknown };
        sum.terms.extend(other.terms);
        for partial in other.partials {
            let found =
                sum.partials.iter().enumerate().find_map(|(k, own)| Some((k, own.with(&partial)?)));
            match found.map(|(k, both)| (sum.partials.remove(k), both).1).unwrap_or(partial) {
                done if done.taken == done.needed => self.push(over, &mut sum.terms, done.term),
                own => sum.partials.push(own),
            }
        }
        match (sum.terms.len() > UNSETTLED, sum.partials.len() > UNSETTLED) {
            (_, true) => Label::Unknown,
            (true, _) => self.settle(&Label::from_sum(over, sum)),
            _ => Label::from_sum(over, sum),
        }
    }
}
