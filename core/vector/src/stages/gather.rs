//! From terms to stages. A term that is used once joins the sum that uses it.

use cyclotomic_mul_base::Error;
use egg::Id;

use super::stage::{Ending, Factor, Products, Series, Side, Stage, Work};
use crate::expression::{Extent, MAX_OPERANDS};
use crate::request::Request;
use crate::terms::{Equation, Node, Op, Road, Rule, monomial, rewritten};

/// The steps of an expression, and how they were found.
#[derive(Debug, Default)]
pub(crate) struct Stages {
    /// The last gives the result.
    pub(crate) all: Vec<Stage>,
    pub(crate) steps: Vec<Equation>,
    pub(crate) formula: String,
    /// Whether an automorphism is cut into blocks, because the modulus makes it dense.
    pub(crate) in_blocks: bool,
}

struct Gatherer<'a> {
    request: &'a Request,
    nodes: &'a [Node],
    /// For each node: how many others take it, the operands that go into it, and its stage.
    uses: Vec<usize>,
    sources: Vec<u32>,
    known: Vec<Option<usize>>,
    all: Vec<Stage>,
}

impl<'a> Gatherer<'a> {
    fn node(&self, id: Id) -> &'a Node {
        &self.nodes[usize::from(id)]
    }

    /// Whether a node need not be stored, so that it can be worked out within what takes it.
    fn joins(&self, id: Id, extent: Extent) -> bool {
        let (node, k) = (self.node(id), usize::from(id));
        node.road == Some(Road::Other) || self.uses[k] <= 1 && node.extent == extent
    }

    /// The terms of a sum, with those of the sums that join it. What is prepared stays whole.
    fn flattened(&self, id: Id, weight: i64) -> Vec<(i64, Id)> {
        let (node, is_fixed) = (self.node(id), |id: Id| self.is_fixed(id));
        let Op::Sum(_) = node.op else { return vec![(weight, id)] };
        let term = |(own, x): (i64, Id)| {
            let weight = self.request.ring.times(weight, own);
            let whole = is_fixed(x) && !is_fixed(id) && node.road != Some(Road::Other);
            if self.joins(x, node.extent) && !whole {
                self.flattened(x, weight)
            } else {
                vec![(weight, x)]
            }
        };
        node.addends().into_iter().flat_map(term).filter(|term| term.0 != 0).collect()
    }

    fn is_fixed(&self, id: Id) -> bool {
        self.request.expression.is_fixed(self.sources[usize::from(id)])
    }

    /// The place of a stage among the factors.
    fn factor(&self, products: &mut Products, value: usize) -> usize {
        let Stage { count, fixed, .. } = self.all[value];
        products.factors.iter().position(|own| own.value == value).unwrap_or_else(|| {
            products.factors.push(Factor { value, count, fixed });
            products.factors.len() - 1
        })
    }

    /// The sum of products at a node. If not `spectra`, its factors are the coordinates below their transforms.
    fn products(&mut self, terms: &[(i64, Id)], extent: Extent, spectra: bool) -> Products {
        let mut own = Products {
            grid: extent.grid(),
            factors: Vec::new(),
            series: Vec::new(),
            addends: Vec::new(),
        };
        let along = |of: Extent| if of == Extent::Element { [0; 2] } else { [extent.grid()[1], 1] };
        for &(weight, id) in terms {
            let node = self.node(id);
            if !(node.multiplies() && self.joins(id, extent)) {
                let value = self.stage(id);
                let side = Side {
                    factor: self.factor(&mut own, value),
                    steps: along(node.extent),
                    term: 0,
                };
                own.addends.push((weight, side));
                continue;
            }
            let [x, y] = [0, 1].map(|k| self.node(node.children[k]).extent);
            let (terms, ways) = match (&node.op, x, y) {
                (Op::Dot, Extent::Vector(terms), Extent::Matrix(_, columns)) => {
                    (terms, [([0, 0], 1), ([1, 0], columns)])
                }
                (Op::Dot, Extent::Vector(terms), _) => (terms, [([0, 0], 1); 2]),
                (Op::Dot, Extent::Matrix(_, terms), _) => {
                    (terms, [([terms, 0], 1), ([0, 1], y.grid()[1])])
                }
                _ => (1, [(along(x), 0), (along(y), 0)]),
            };
            let mut sides = [0, 1].map(|k| {
                let child = node.children[k];
                let value = self.stage(if spectra { child } else { self.node(child).children[0] });
                Side { factor: self.factor(&mut own, value), steps: ways[k].0, term: ways[k].1 }
            });
            sides.sort_by_key(|side| {
                let stage = &self.all[own.factors[side.factor].value];
                (stage.fixed, stage.size)
            });
            own.series.push(Series { weight, terms, sides });
        }
        own
    }

    /// What takes a node back to coordinates. A sum whose transforms serve nothing else is one stage.
    fn back(&mut self, id: Id) -> Work {
        let node = self.node(id);
        if !self.joins(id, node.extent) {
            return Work::Spectra(
                self.products(&[(1, id)], node.extent, true),
                Ending::Coordinates,
            );
        }
        let terms = self.flattened(id, 1);
        let children = Vec::from_iter(terms.iter().flat_map(|term| &self.node(term.1).children));
        let is_private = |&&child: &&Id| {
            let here = children.iter().filter(|&&&other| other == child).count();
            self.node(child).op == Op::Into && self.uses[usize::from(child)] == here
        };
        let is_plain = |&(weight, id): &(i64, Id)| {
            weight.unsigned_abs() == 1 && self.node(id).multiplies() && self.joins(id, node.extent)
        };
        if node.road == Some(Road::Other)
            || terms.iter().all(is_plain) && children.iter().all(is_private)
        {
            return Work::Products(self.products(&terms, node.extent, false));
        }
        Work::Spectra(self.products(&terms, node.extent, true), Ending::Coordinates)
    }

    fn push(&mut self, work: Work, id: Id) -> usize {
        let (request, size) = (self.request, |k: usize| u128::from(self.all[k].size));
        let weighted = |sum: u128, (weight, size): (i64, u128)| {
            sum.saturating_add(u128::from(weight.unsigned_abs()) * size)
        };
        let size = match &work {
            Work::Operand(k) => request.size(&request.expression.operands[*k]).into(),
            Work::Constant(all) => all.iter().map(|x| x.unsigned_abs().into()).max().unwrap_or(0),
            Work::Sum(terms) => terms.iter().map(|&(k, x)| (k, size(x))).fold(0, weighted),
            Work::Moved(rows, x) => {
                let row = |row: &Vec<(usize, i64)>| {
                    row.iter().map(|own| (own.1, size(*x))).fold(0, weighted)
                };
                rows.iter().map(row).max().unwrap_or(0)
            }
            Work::Products(_)
            | Work::Forward(_)
            | Work::Adopt(_)
            | Work::Kept(_)
            | Work::Spectra(..) => u128::MAX,
        };
        let size = size.min(request.ring.half().into()) as u64;
        self.all.push(Stage {
            work,
            count: self.node(id).extent.count(),
            size,
            fixed: self.is_fixed(id),
        });
        self.all.len() - 1
    }

    /// The stage that gives a node's value.
    fn stage(&mut self, id: Id) -> usize {
        if let Some(known) = self.known[usize::from(id)] {
            return known;
        }
        let node = self.node(id);
        let work = match node.op {
            Op::Operand(k) if node.road.is_some() => {
                let work =
                    if self.request.expression.operands[k].kept { Work::Kept } else { Work::Adopt };
                work(self.push(Work::Operand(k), id))
            }
            Op::Operand(k) => Work::Operand(k),
            Op::Monomial(k) => Work::Constant(monomial(self.request, k)),
            Op::Sum(_) if node.road.is_none() => Work::Sum(
                self.flattened(id, 1).into_iter().map(|(k, x)| (k, self.stage(x))).collect(),
            ),
            Op::Moved(map) => Work::Moved(
                map.rows(self.request).unwrap_or_default(),
                self.stage(node.children[0]),
            ),
            Op::Into => Work::Forward(self.stage(node.children[0])),
            Op::Back => self.back(node.children[0]),
            Op::Sum(_) | Op::Mul | Op::Dot => {
                // From here on it is the stage itself, which nothing else works out.
                self.uses[usize::from(id)] = 0;
                let products = self.products(&self.flattened(id, 1), node.extent, true);
                self.uses[usize::from(id)] = usize::MAX;
                Work::Spectra(products, Ending::Spectrum)
            }
        };
        let stage = self.push(work, id);
        *self.known[usize::from(id)].insert(stage)
    }
}

impl Stages {
    /// Those of the cheapest form that some rules reach, with its products on one road.
    pub(crate) fn new(
        request: &Request,
        road: Road,
        rules: &[&'static Rule],
    ) -> Result<Self, Error> {
        let terms = rewritten(request, road, rules)?;
        let (nodes, count) = (&terms.nodes[..], terms.nodes.len());
        let (mut uses, mut sources) = (vec![0; count], Vec::new());
        for node in nodes {
            node.children.iter().for_each(|&child| uses[usize::from(child)] += 1);
            sources.push(match node.op {
                Op::Operand(k) => 1 << k,
                Op::Monomial(_) => 1 << MAX_OPERANDS,
                Op::Sum(_) | Op::Moved(_) | Op::Mul | Op::Dot | Op::Into | Op::Back => {
                    node.children.iter().fold(0, |all, &child| all | sources[usize::from(child)])
                }
            });
        }
        let mut own =
            Gatherer { request, nodes, uses, sources, known: vec![None; count], all: Vec::new() };
        if let Some(root) = count.checked_sub(1).map(Id::from) {
            let node = own.node(root);
            let kept = request.expression.kept;
            if node.road.is_some() && !(kept && node.op == Op::Into) {
                let products = own.products(&own.flattened(root, 1), node.extent, true);
                own.push(
                    Work::Spectra(products, if kept { Ending::Spectrum } else { Ending::Standard }),
                    root,
                );
            } else if node.children.is_empty() {
                let copied = own.stage(root);
                own.push(Work::Sum(vec![(1, copied)]), root);
            } else {
                own.stage(root);
            }
        }
        let in_blocks =
            nodes.iter().any(|node| matches!(node.op, Op::Moved(map) if map.block.is_some()));
        Ok(Self { in_blocks, all: own.all, steps: terms.steps, formula: terms.formula })
    }

    /// Those that multiply coordinates.
    pub(crate) fn products(&self) -> impl Iterator<Item = &Products> {
        self.all.iter().filter_map(|stage| {
            if let Work::Products(own) = &stage.work { Some(own) } else { None }
        })
    }

    /// Whether any stage is on the ring's own spectra.
    pub(crate) fn have_spectra(&self) -> bool {
        self.all.iter().any(|stage| matches!(stage.work, Work::Forward(_) | Work::Spectra(..)))
    }
}
