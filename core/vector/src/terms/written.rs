//! The expression as it was written, put into the e-graph.

use egg::Id;

use super::graph::{Graph, Node, Op, Road};
use super::moved::Map;
use crate::expression::{Extent, Operand, Term};

/// A sum that has no node yet, so that sums of sums come out flat.
type Sum = Vec<(i64, Id)>;

fn monomial(graph: &mut Graph, k: usize) -> Id {
    let (op, extent) = (Op::Monomial(k), Extent::Element);
    graph.add(Node { op, extent, road: None, children: Vec::new() })
}

/// Where a map's matrix is dense, products by powers of x do the reduction.
fn moved(graph: &mut Graph, map: Map, x: Id) -> Sum {
    let request = graph.request;
    if (map.times, map.plus) == (1, 0) {
        return vec![(1, x)];
    } else if map.rows(request).is_some() {
        return vec![(1, graph.unary(Op::Moved(map), None, x))];
    }
    let times = |graph: &mut Graph, x: Id, k: usize| {
        let power = monomial(graph, k);
        (1, if k == 0 { x } else { graph.product(Op::Mul, [x, power]) })
    };
    if map.times == 1 {
        return vec![times(graph, x, map.plus as usize)];
    }
    let n = request.algebra.dimension();
    let block = |block: usize| {
        let part = graph.unary(Op::Moved(Map { block: Some(block), ..map }), None, x);
        times(graph, part, block * n)
    };
    (0..request.algebra.order().div_ceil(n)).map(block).collect()
}

/// Adds every term, and returns the result.
pub(super) fn add(graph: &mut Graph) -> Id {
    let (request, mut sums) = (graph.request, Vec::<Sum>::new());
    let (expression, ring) = (&request.expression, request.ring);
    let one = monomial(graph, 0);
    // In order, so that the first operand of a product stays first.
    let operand = |(k, own): (usize, &Operand)| {
        let road = own.ntt.then_some(Road::Own);
        let x =
            graph.add(Node { op: Op::Operand(k), extent: own.extent, road, children: Vec::new() });
        if own.ntt { graph.unary(Op::Back, None, x) } else { x }
    };
    let operands = Vec::from_iter(expression.operands.iter().enumerate().map(operand));
    let node = |graph: &mut Graph, sums: &[Sum], k: usize| {
        graph.sum((expression.terms[k].1, None), sums[k].clone())
    };
    for &(term, _) in &expression.terms {
        let scaled = |weight: i64, k: usize| {
            Vec::from_iter(sums[k].iter().map(|&(own, x)| (ring.times(own, weight), x)))
        };
        let integer = |k: usize| match sums[k][..] {
            [(weight, x)] if x == one => Some(weight),
            _ => None,
        };
        let sum = match term {
            Term::Operand(k) => vec![(1, operands[k])],
            Term::Integer(value) => vec![(ring.nearest(value), one)],
            Term::Add(x, y) => [scaled(1, x), scaled(1, y)].concat(),
            Term::Sub(x, y) => [scaled(1, x), scaled(-1, y)].concat(),
            Term::Mul(x, y) | Term::Dot(x, y) if sums[x].is_empty() || sums[y].is_empty() => {
                Vec::new()
            }
            Term::Shift(x, _) | Term::Automorphism(x, _) if sums[x].is_empty() => Vec::new(),
            Term::Mul(x, y) if integer(x).or(integer(y)).is_some() => match integer(x) {
                Some(weight) => scaled(weight, y),
                None => scaled(integer(y).unwrap_or(0), x),
            },
            Term::Mul(x, y) | Term::Dot(x, y) => {
                let op = if term == Term::Mul(x, y) { Op::Mul } else { Op::Dot };
                let children = [x, y].map(|k| node(graph, &sums, k));
                vec![(1, graph.product(op, children))]
            }
            Term::Shift(x, plus) => {
                let x = node(graph, &sums, x);
                moved(graph, Map { times: 1, plus, block: None }, x)
            }
            Term::Automorphism(x, times) => {
                let x = node(graph, &sums, x);
                moved(graph, Map { times: times.max(1), plus: 0, block: None }, x)
            }
        };
        sums.push(graph.collected(sum));
    }
    let result = node(graph, &sums, sums.len() - 1);
    if expression.ntt { graph.unary(Op::Into, Some(Road::Own), result) } else { result }
}
