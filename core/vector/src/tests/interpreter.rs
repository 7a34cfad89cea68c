//! The interpreter works out many runs of a pass at once, which must never show.

use crate::build::{Array, Builder};
use crate::domain::Domain;
use crate::{Address, Lane, Target, interpret};

/// A loop of 600 runs, whose pass stores some sums of a[i] and c[i] at places past c[i].
fn run(stores: &[(usize, bool)], a: &[i128]) -> Vec<i128> {
    let mut to = Builder::new(Target::PORTABLE, Lane::I32.word(), 602);
    to.accumulate();
    let i = to.each(600, "", &Domain::new(Lane::I32, 1, &[]));
    let at = |buffer: usize| Address::start(buffer).along(i, 1);
    let [x, y] = [0, 2].map(|k| to.load(&Array { at: at(k), range: Lane::I32.range(false) }));
    for &(past, adds) in stores {
        let value = if adds { to.add(x, y) } else { x };
        to.store(&at(2).plus(past), value);
    }
    to.close(i);
    interpret(&to.finish(), &[a, a, &[0; 602]])
}

#[test]
fn runs_that_read_or_overwrite_each_other_keep_their_order() {
    let a = Vec::from_iter((0..602).map(|k| k * k % 101));
    for stores in [&[(1, true)][..], &[(0, false), (2, false)], &[(2, true), (1, false), (0, true)]]
    {
        let mut c = vec![0; 602];
        for i in 0..600 {
            let before = c[i];
            stores
                .iter()
                .for_each(|&(past, adds)| c[i + past] = a[i] + if adds { before } else { 0 });
        }
        assert_eq!(run(stores, &a), c, "{stores:?}");
    }
}
