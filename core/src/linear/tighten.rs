//! Takes levels off a circuit over GF(2), at the price of a few gates.
//!
//! Terms that arrive at times tᵢ sum by time R exactly when Σ 2^tᵢ ≤ 2^R. So a sum can come a level
//! earlier once enough of the sums below it are opened, and each that others read costs a gate.
//! Every longest path must pass one such sum; the cheapest set is estimated as a mapper would.

use rustc_hash::FxHashMap;

use crate::circuit::{Builder, Circuit, Gate, Signal, Wire};

/// The most shared sums that are opened for one gate, and the most terms that it may come to.
const MOST_OPENED: usize = 16;
const MOST_TERMS: usize = 64;

/// What opening a sum, and some below it, takes off its weight 2^t, and how many that opens.
#[derive(Clone, Copy, Default)]
struct Gain {
    weight: f64,
    opened: f64,
}

impl Gain {
    fn rate(self) -> f64 {
        self.weight / (self.opened + 1.0 / 64.0)
    }
}

struct Levels<'a> {
    circuit: &'a Circuit,
    depths: Vec<u32>,
    readers: Vec<u32>,
    gains: Vec<Gain>,
}

fn weight(depth: u32) -> f64 {
    f64::from_bits(u64::from(1023 + depth.min(1000)) << 52)
}

impl<'a> Levels<'a> {
    fn new(circuit: &'a Circuit) -> Self {
        let depths = circuit.depths();
        let mut readers = vec![0; depths.len()];
        let read = circuit.gates.iter().flat_map(|gate| gate.operands());
        read.chain(circuit.outputs.iter().flatten().copied()).for_each(|x| readers[x.index()] += 1);
        let mut levels =
            Self { circuit, gains: vec![Gain::default(); depths.len()], depths, readers };
        for v in 0..levels.depths.len() {
            let Some(terms) = levels.sum(v) else { continue };
            let below: f64 = terms.iter().map(|&x| weight(levels.depths[x])).sum();
            let opened = f64::from(levels.readers[v] > 1);
            let mut gain = Gain { weight: weight(levels.depths[v]) - below, opened };
            for more in terms.map(|x| levels.gains[x]) {
                let both =
                    Gain { weight: gain.weight + more.weight, opened: gain.opened + more.opened };
                gain = if both.rate() > gain.rate() { both } else { gain };
            }
            levels.gains[v] = gain;
        }
        levels
    }

    fn sum(&self, v: usize) -> Option<[usize; 2]> {
        let Some(Gate::Add(x, y)) = self.circuit.gate(Wire::new(v)) else { return None };
        Some([x.index(), y.index()])
    }

    /// The operands that a gate waits for.
    fn latest(&self, v: usize) -> impl Iterator<Item = usize> {
        let operands = self.circuit.gate(Wire::new(v)).into_iter().flat_map(Gate::operands);
        operands.map(Wire::index).filter(move |&x| self.depths[x] + 1 == self.depths[v])
    }

    /// Terms whose sum is v and comes a level earlier, and the gates that this adds.
    fn hastened(&self, v: usize) -> Option<(Vec<usize>, usize)> {
        // Each term, and whether the gate that read it is still needed elsewhere.
        let mut terms = self.sum(v)?.map(|x| (x, false)).to_vec();
        let (room, mut added) = (weight(self.depths[v] - 1), 0);
        while terms.iter().map(|&(x, _)| weight(self.depths[x])).sum::<f64>() > room {
            let urge = |k: usize| match terms[k].0 {
                x if weight(self.depths[x]) >= room => f64::INFINITY,
                x => self.gains[x].rate(),
            };
            let next = (0..terms.len()).max_by(|&j, &k| urge(j).total_cmp(&urge(k)));
            let next = next.filter(|&k| urge(k) > 0.0 && terms.len() < MOST_TERMS)?;
            let (x, kept) = terms.swap_remove(next);
            let kept = kept || self.readers[x] > 1;
            added += usize::from(kept);
            for y in self.sum(x).filter(|_| added <= MOST_OPENED)? {
                match terms.iter().position(|&(other, _)| other == y) {
                    Some(twin) => drop(terms.swap_remove(twin)),
                    None => terms.push((y, kept)),
                }
            }
        }
        Some((terms.into_iter().map(|(x, _)| x).collect(), added))
    }

    /// The sums to hasten, with their terms. Where a longest path has none, others still get theirs.
    fn cut(&self) -> FxHashMap<usize, Vec<usize>> {
        let (wires, depth) = (self.depths.len(), self.depths.iter().copied().max().unwrap_or(0));
        // How many gates on longest paths wait for each wire.
        let mut waiting = Vec::from_iter(self.depths.iter().map(|&own| f64::from(own == depth)));
        for v in (0..wires).rev() {
            if waiting[v] > 0.0 {
                self.latest(v).for_each(|x| waiting[x] += 1.0);
            }
        }
        let own = Vec::from_iter((0..wires).map(|v| (waiting[v] > 0.0).then(|| self.hastened(v))?));
        let mut chosen = Vec::new();
        for _ in 0..3 {
            // A gate's share of the price of coming earlier, by itself or through its operands.
            let (mut shares, mut itself) = (vec![1e9; wires], vec![false; wires]);
            for v in (self.circuit.inputs..wires).filter(|&v| waiting[v] > 0.0) {
                let below: f64 = self.latest(v).map(|x| shares[x]).sum();
                let here = own[v].as_ref().map_or(f64::INFINITY, |(_, added)| *added as f64);
                (shares[v], itself[v]) = (here.min(below) / waiting[v], here <= below);
            }
            let mut asking = Vec::from_iter(self.depths.iter().map(|&own| f64::from(own == depth)));
            chosen.clear();
            for v in (0..wires).rev() {
                if asking[v] > 0.0 && itself[v] {
                    chosen.push(v);
                } else if asking[v] > 0.0 {
                    self.latest(v).for_each(|x| asking[x] += 1.0);
                }
                // Only those that did ask share the price, so the next round knows better.
                if waiting[v] > 0.0 {
                    waiting[v] = (waiting[v] + 2.0 * asking[v].max(1.0)) / 3.0;
                }
            }
        }
        chosen.into_iter().filter_map(|v| Some((v, own[v].clone()?.0))).collect()
    }
}

/// The circuit with these sums built afresh, from gates that are there already where they can be.
fn rebuilt(circuit: &Circuit, cut: &FxHashMap<usize, Vec<usize>>) -> Circuit {
    let (mut builder, mut known) = (Builder::new(circuit.inputs), FxHashMap::default());
    let mut built = Vec::from_iter((0..circuit.inputs).map(|k| Some(Signal::new(k))));
    for &gate in &circuit.gates {
        let mut terms: Vec<Signal> = match (gate, cut.get(&built.len())) {
            (Gate::Mul(x, y), _) => {
                built.push(built[x.index()].zip(built[y.index()]).map(|(x, y)| builder.mul(x, y)));
                continue;
            }
            (Gate::Add(..) | Gate::Sub(..) | Gate::Dbl(_), Some(terms)) => {
                terms.iter().filter_map(|&x| built[x]).collect()
            }
            (Gate::Add(..) | Gate::Sub(..) | Gate::Dbl(_), None) => {
                gate.operands().iter().filter_map(|x| built[x.index()]).collect()
            }
            (Gate::Neg(_) | Gate::Scale(..), _) => {
                unreachable!("GF(2) has no signs and no constants")
            }
        };
        while terms.len() > 1 {
            // The earliest term goes with one of the next earliest.
            terms.sort_by_key(|&x| (builder.depth(x), x));
            let pair = |k: usize| [terms[0].min(terms[k]), terms[0].max(terms[k])];
            let mut peers = (1..terms.len())
                .take_while(|&k| builder.depth(terms[k]) == builder.depth(terms[1]));
            let k = peers.find(|&k| known.contains_key(&pair(k))).unwrap_or(1);
            let [x, y] = pair(k);
            terms.swap_remove(k);
            terms.swap_remove(0);
            terms.extend(
                (x != y).then(|| *known.entry([x, y]).or_insert_with(|| builder.add(x, y))),
            );
        }
        built.push(terms.pop());
    }
    builder.finish(&Vec::from_iter(circuit.outputs.iter().map(|x| built[(*x)?.index()])))
}

/// A depth that no regrouping of the sums gets below, unless terms cancel.
pub(crate) fn least_depth(circuit: &Circuit) -> u32 {
    let level = |load: f64| (0..1000).find(|&depth| weight(depth) >= load).unwrap_or(1000);
    let mut loads = vec![1f64; circuit.inputs];
    for gate in &circuit.gates {
        let [x, y] = gate.operands().map(|x| loads[x.index()]);
        loads.push(if matches!(gate, Gate::Mul(..)) { weight(level(x.max(y)) + 1) } else { x + y });
    }
    level(loads.into_iter().fold(1.0, f64::max))
}

/// The same multiplier within a depth, unless that is out of reach or the circuit stops being `worth` it.
pub(crate) fn tightened(
    circuit: &Circuit,
    depth: u32,
    worth: &dyn Fn(&Circuit) -> bool,
) -> Option<Circuit> {
    let (mut circuit, mut stalled) = (circuit.clone(), 0);
    while circuit.depth() > depth {
        let cut = Levels::new(&circuit).cut();
        let next = rebuilt(&circuit, &cut);
        stalled = if next.depth() < circuit.depth() { 0 } else { stalled + 1 };
        if cut.is_empty() || stalled > 4 || !worth(&circuit) {
            return None;
        }
        circuit = next;
    }
    Some(circuit).filter(worth)
}
