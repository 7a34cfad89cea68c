//! An estimate of the look-up tables that a circuit over GF(2) maps to, by area flow over cuts.

use super::{Circuit, Wire};

/// The cuts kept for each gate.
const CUTS: usize = 6;

/// The wires that one table reads, ascending.
#[derive(Clone, Copy, PartialEq)]
struct Cut {
    wires: [Wire; 6],
    len: usize,
}

impl Cut {
    fn of(wire: Wire) -> Self {
        Self { wires: [wire; 6], len: 1 }
    }

    fn wires(&self) -> &[Wire] {
        &self.wires[..self.len]
    }

    fn join(mut self, other: &Self, most: usize) -> Option<Self> {
        for &wire in other.wires() {
            if let Err(place) = self.wires().binary_search(&wire) {
                self.len = Some(self.len + 1).filter(|&len| len <= most)?;
                self.wires.copy_within(place..self.len - 1, place + 1);
                self.wires[place] = wire;
            }
        }
        Some(self)
    }
}

impl Circuit {
    /// About how many tables with four or six inputs a synthesis tool will use.
    pub fn luts(&self, inputs: usize) -> u64 {
        // On networks of XORs, ABC seldom fills six inputs: its counts lie between the two covers.
        if inputs > 4 { (self.cover(4) + self.cover(inputs.min(6))) / 2 } else { self.cover(4) }
    }

    fn cover(&self, inputs: usize) -> u64 {
        let wires = self.inputs + self.gates.len();
        let mut readers = vec![0f32; wires];
        let reads = self.gates.iter().flat_map(|gate| gate.operands());
        reads
            .chain(self.outputs.iter().flatten().copied())
            .for_each(|wire| readers[wire.index()] += 1.0);

        // Each wire's share of the tables behind it, and its best cuts, the trivial one last.
        let mut flow = vec![0f32; self.inputs];
        let mut cuts: Vec<Vec<Cut>> =
            (0..self.inputs).map(|k| vec![Cut::of(Wire::new(k))]).collect();
        for gate in &self.gates {
            let [x, y] = gate.operands().map(|wire| &cuts[wire.index()]);
            let price = |cut: Cut| {
                (1.0 + cut.wires().iter().map(|wire| flow[wire.index()]).sum::<f32>(), cut)
            };
            let mut found: Vec<(f32, Cut)> = x
                .iter()
                .flat_map(|x| y.iter().filter_map(|y| x.join(y, inputs)))
                .map(price)
                .collect();
            found.sort_by(|x, y| x.0.total_cmp(&y.0).then(x.1.len.cmp(&y.1.len)));
            found.dedup_by(|x, y| x.1.wires() == y.1.wires());
            let own = Cut::of(Wire::new(cuts.len()));
            flow.push(found[0].0 / readers[cuts.len()].max(1.0));
            cuts.push(found.into_iter().take(CUTS).map(|(_, cut)| cut).chain([own]).collect());
        }

        let mut needed = vec![false; wires];
        self.outputs.iter().flatten().for_each(|wire| needed[wire.index()] = true);
        for wire in (self.inputs..wires).rev() {
            if needed[wire] {
                cuts[wire][0].wires().iter().for_each(|leaf| needed[leaf.index()] = true);
            }
        }
        needed[self.inputs..].iter().filter(|&&needed| needed).count() as u64
    }
}
