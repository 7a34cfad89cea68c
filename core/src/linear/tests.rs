use super::*;
use crate::algebra::Coefficients;
use crate::spec::Spec;

fn palette(q: u64) -> Palette {
    Palette::new(&Spec::default(), if q == 0 { Coefficients::Any } else { Coefficients::Prime(q) })
}

fn random_forms(inputs: usize, outputs: usize, entries: &[i64], random: &mut Random) -> Forms {
    let mut entry = |k: usize| {
        Some((k, entries[random.below(entries.len() as u64) as usize])).filter(|&(_, c)| c != 0)
    };
    Forms {
        inputs,
        rows: (0..outputs).map(|_| (0..inputs).filter_map(&mut entry).collect()).collect(),
    }
}

/// Each output summed on its own.
fn unshared(forms: &Forms, palette: Palette) -> Circuit {
    let mut network = Network::new(forms.inputs, palette);
    let row = |row: &Vec<(usize, i64)>| {
        row.iter().fold(None, |sum, &(k, c)| {
            let term = network.times(network.input(k), c);
            network.accumulate(sum, term)
        })
    };
    let outputs: Vec<Value> = forms.rows.iter().map(row).collect();
    network.finish(&outputs)
}

fn free_values(inputs: usize) -> Vec<u64> {
    Arithmetic::Extension.sample(&mut Random::new(9), inputs)
}

#[test]
fn shrinking_and_transposing_keep_the_map() {
    let mut random = Random::new(1);
    for (q, entries) in
        [(2, &[0, 1][..]), (3, &[0, 1, -1]), (101, &[0, 1, -1, 2, -47]), (0, &[0, 1, -1, 3])]
    {
        for (inputs, outputs) in [(1, 3), (8, 20), (20, 8), (30, 30)] {
            let (forms, palette) =
                (random_forms(inputs, outputs, entries, &mut random), palette(q));
            let plain = unshared(&forms, palette);
            let shrunk =
                shrink(&plain, &free_values(inputs), &Timing::free(inputs), palette, 20_000);
            assert_eq!(Forms::of(&shrunk, palette), forms);
            assert_eq!(Forms::of(&transposed(&shrunk, palette), palette), forms.transposed());
            assert!(inputs == 1 || shrunk.gates.len() < plain.gates.len());
        }
    }
}

#[test]
fn a_deadline_is_kept_and_gates_are_still_saved() {
    let (forms, palette) = (random_forms(24, 24, &[0, 1], &mut Random::new(2)), palette(2));
    let plain = unshared(&forms, palette);
    let timing = Timing { deadlines: Some(vec![plain.depth(); 24]), ..Timing::free(24) };
    for circuit in
        [shrink(&plain, &free_values(24), &timing, palette, 50_000), forms.circuit(palette, true)]
    {
        assert_eq!(Forms::of(&circuit, palette), forms);
        assert!(
            circuit.depth() <= plain.depth() && 4 * circuit.gates.len() < 3 * plain.gates.len()
        );
    }
    assert!(forms.circuit(palette, false).depth() > plain.depth());
}

/// Boyar and Peralta's example: five gates with no cancellation, and four with it.
#[test]
fn cancellation_saves_what_sharing_cannot() {
    let rows = [&[0, 1][..], &[0, 1, 2], &[0, 1, 2, 3], &[1, 2, 3]];
    let forms =
        Forms { inputs: 4, rows: rows.map(|row| row.iter().map(|&k| (k, 1)).collect()).to_vec() };
    let (shared, mut random) = (forms.circuit(palette(2), false), Random::new(3));
    assert_eq!(shared.gates.len(), 5);
    assert_eq!(boyar_peralta::circuit(&forms, 10_000, &mut random).unwrap().gates.len(), 4);
    assert_eq!(
        walk::circuit(&shared, &free_values(4), &Timing::free(4), 10_000, &mut random).gates.len(),
        4
    );
}

#[test]
fn tightening_keeps_the_map_down_to_the_bound() {
    // The running sums of 32 terms, as one chain.
    let mut network = Network::new(32, palette(2));
    let mut sum = None;
    let sums = Vec::from_iter(network.inputs().into_iter().map(|x| {
        sum = network.add(sum, x);
        sum
    }));
    let chain = network.finish(&sums);
    assert_eq!((chain.depth(), least_depth(&chain)), (31, 5));
    for depth in [20, 9, 6] {
        let tight = tightened(&chain, depth, &|_| true).unwrap();
        assert_eq!(Forms::of(&tight, palette(2)), Forms::of(&chain, palette(2)));
        // Sklansky's circuit has the least depth with 80 gates.
        assert!(tight.depth() <= depth && tight.gates.len() <= 80, "{}", tight.gates.len());
    }
    assert_eq!(tightened(&chain, 4, &|_| true), None);
    assert_eq!(tightened(&chain, 9, &|circuit| circuit.gates.len() <= 31), None);
}

#[test]
fn strips_keep_the_map_and_the_least_depth() {
    let forms = random_forms(200, 500, &[0, 1], &mut Random::new(4));
    let palette = Palette::new(&Spec::parse("minimize=mul").unwrap(), Coefficients::BINARY);
    let (plain, shallow) = (unshared(&forms, palette), forms.circuit(palette, true));
    assert_eq!(Forms::of(&shallow, palette), forms);
    assert!(shallow.depth() <= plain.depth() && 2 * shallow.gates.len() < plain.gates.len());
}
