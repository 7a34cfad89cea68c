//! The rewrites among terms. Each is given a node, and adds terms that equal it.

use egg::Id;

use super::graph::{Found, Graph, Node, Op, Road, Rule};

pub(crate) const RULES: &[Rule] = &[
    Rule { name: "route", rewrites: route },
    Rule { name: "sum-before-back", rewrites: sum_before_back },
    Rule { name: "stay-transformed", rewrites: stay_transformed },
    Rule { name: "transform-of-sum", rewrites: transform_of_sum },
    Rule { name: "factor", rewrites: factor },
    Rule { name: "scale-a-factor", rewrites: scale_a_factor },
    Rule { name: "scale-the-product", rewrites: scale_the_product },
    Rule { name: "move-a-factor", rewrites: move_a_factor },
    Rule { name: "move-the-product", rewrites: move_the_product },
];

/// The nodes that equal x and pass a test.
fn forms(graph: &Graph, x: Id, test: &dyn Fn(&Node) -> bool) -> Vec<(Id, Node)> {
    let passing = graph.equals(x).iter().filter(|&&id| test(graph.node(id)));
    passing.map(|&id| (id, graph.node(id).clone())).collect()
}

fn is_product(node: &Node) -> bool {
    node.multiplies() && node.road.is_none()
}

/// The same product with another factor on one side.
fn with_factor(graph: &mut Graph, product: &Node, side: usize, factor: Id) -> Id {
    let mut children = [product.children[0], product.children[1]];
    children[side] = factor;
    graph.product(product.op.clone(), children)
}

/// a·b = back(into(a) ⊙ into(b)).
fn route(graph: &mut Graph, id: Id) -> Found {
    let (node, road) = (graph.node(id).clone(), Some(graph.road));
    if !is_product(&node) {
        return Vec::new();
    }
    let children = [0, 1].map(|k| graph.unary(Op::Into, road, node.children[k]));
    let product = graph.product(node.op, children);
    vec![(graph.unary(Op::Back, None, product), Vec::new())]
}

/// back(x) + back(y) = back(x + y). A lift's sums must stay small, so there the weights are ±1.
fn sum_before_back(graph: &mut Graph, id: Id) -> Found {
    let (node, mut found) = (graph.node(id).clone(), Vec::new());
    for road in [Road::Own, Road::Other].into_iter().filter(|_| node.road.is_none()) {
        let is_back =
            |own: &Node| own.op == Op::Back && graph.node(own.children[0]).road == Some(road);
        let back = |(weight, x): (i64, Id)| {
            let fits = road == Road::Own || weight.unsigned_abs() == 1;
            forms(graph, x, &is_back).into_iter().next().filter(|_| fits)
        };
        let backs = Vec::from_iter(node.addends().into_iter().map(back));
        // An element that is spread over the sum may be better taken back by itself.
        for spread in [true, false] {
            let (mut inside, mut outside, mut matched) = (Vec::new(), Vec::new(), Vec::new());
            for (term, back) in node.addends().into_iter().zip(&backs) {
                match back.as_ref().filter(|back| spread || back.1.extent == node.extent) {
                    Some((id, back)) => {
                        inside.push((term.0, back.children[0]));
                        matched.push(*id);
                    }
                    None => outside.push(term),
                }
            }
            if inside.len() > 1 || outside.is_empty() && !inside.is_empty() {
                let sum = graph.least_sum(Some(road), inside);
                outside.push((1, graph.unary(Op::Back, None, sum)));
                found.push((graph.sum((node.extent, None), outside), matched));
            }
        }
    }
    found
}

fn own_transform(graph: &Graph, id: Id) -> Option<Id> {
    let node = graph.node(id);
    (node.op == Op::Into && node.road == Some(Road::Own)).then(|| node.children[0])
}

/// into(back(x)) = x, where the route is the ring's own.
fn stay_transformed(graph: &mut Graph, id: Id) -> Found {
    let is_back =
        |own: &Node| own.op == Op::Back && graph.node(own.children[0]).road == Some(Road::Own);
    let backs = own_transform(graph, id).map_or(Vec::new(), |x| forms(graph, x, &is_back));
    backs.into_iter().map(|(id, back)| (back.children[0], vec![id])).collect()
}

/// into(a + k·b) = into(a) + k·into(b), likewise. What is transformed nowhere else is summed first.
fn transform_of_sum(graph: &mut Graph, id: Id) -> Found {
    let (road, mut found) = (Some(Road::Own), Vec::new());
    let is_sum = |own: &Node| !own.addends().is_empty();
    for (id, sum) in own_transform(graph, id).map_or(Vec::new(), |x| forms(graph, x, &is_sum)) {
        let is_there = |graph: &Graph, x: Id| {
            graph.fact(x).fixed || !forms(graph, x, &|own| own.op == Op::Back).is_empty()
        };
        let (mut apart, rest): (Vec<_>, Vec<_>) =
            sum.addends().into_iter().partition(|term| is_there(graph, term.1));
        let mut splits = vec![sum.addends()];
        if rest.len() > 1 && !apart.is_empty() {
            apart.push((1, graph.least_sum(None, rest)));
            splits.push(apart);
        }
        for terms in splits {
            let terms =
                terms.into_iter().map(|(k, x)| (k, graph.unary(Op::Into, road, x))).collect();
            found.push((graph.sum((sum.extent, road), terms), vec![id]));
        }
    }
    found
}

/// a·b + a·c = a·(b + c), for all the terms of a sum that have the factor a.
fn factor(graph: &mut Graph, id: Id) -> Found {
    let (node, mut found) = (graph.node(id).clone(), Vec::new());
    let terms = node.addends();
    let products = Vec::from_iter(terms.iter().map(|term| forms(graph, term.1, &is_product)));
    for (first, own) in products.iter().enumerate() {
        for (product, side) in own.iter().flat_map(|own| [(&own.1, 0), (&own.1, 1)]) {
            let (shared, extent) = (product.children[side], product.extent);
            // The other factor of a like product.
            let other = |(id, like): &(Id, Node)| {
                let has = |&k: &usize| graph.class(like.children[k]) == graph.class(shared);
                let sides = if like.op == Op::Mul { vec![0, 1] } else { vec![side] };
                let alike = like.op == product.op && (like.op == Op::Mul || like.extent == extent);
                sides.into_iter().find(has).filter(|_| alike).map(|k| (*id, like.children[1 - k]))
            };
            let others = Vec::from_iter(products.iter().map(|own| own.iter().find_map(other)));
            if others[..first].iter().any(Option::is_some) || others.iter().flatten().count() < 2 {
                continue;
            }
            let (mut inside, mut outside) = (Vec::new(), Vec::new());
            for (&term, other) in terms.iter().zip(&others) {
                match other {
                    Some((_, x)) => inside.push((term.0, *x)),
                    None => outside.push(term),
                }
            }
            let sum = graph.least_sum(None, inside);
            outside.push((1, with_factor(graph, product, 1 - side, sum)));
            let matched = others.iter().flatten().map(|other| other.0).collect();
            found.push((graph.sum((node.extent, None), outside), matched));
        }
    }
    found
}

/// The side of a product on which more work costs least: a prepared one, or else the larger numbers.
fn cheaper_side(graph: &Graph, product: &Node) -> usize {
    let [x, y] = [0, 1].map(|k| {
        let (fact, count) =
            (graph.fact(product.children[k]), graph.node(product.children[k]).extent.count());
        (fact.fixed, fact.size, std::cmp::Reverse(count))
    });
    usize::from(y >= x)
}

/// k·(a·b) = a·(k·b), for each term of a sum whose weight keeps it from being summed before going back.
fn scale_a_factor(graph: &mut Graph, id: Id) -> Found {
    let (node, mut matched) = (graph.node(id).clone(), Vec::new());
    let mut terms = node.addends();
    for (weight, x) in terms.iter_mut().filter(|term| term.0.unsigned_abs() > 1) {
        let Some((id, product)) = forms(graph, *x, &is_product).into_iter().next() else {
            continue;
        };
        let side = cheaper_side(graph, &product);
        let scaled = graph.least_sum(None, vec![(*weight, product.children[side])]);
        (*weight, *x) = (1, with_factor(graph, &product, side, scaled));
        matched.push(id);
    }
    Vec::from_iter((!matched.is_empty()).then(|| (graph.sum((node.extent, None), terms), matched)))
}

/// (k·a)·b = k·(a·b), which keeps a small a small, and lets its transform be shared.
fn scale_the_product(graph: &mut Graph, id: Id) -> Found {
    let (node, mut found) = (graph.node(id).clone(), Vec::new());
    for side in (0..2).filter(|_| is_product(&node)) {
        let is_multiple = |own: &Node| {
            own.addends().len() == 1 && graph.node(own.children[0]).extent == own.extent
        };
        for (id, multiple) in forms(graph, node.children[side], &is_multiple).into_iter().take(1) {
            let (weight, x) = multiple.addends()[0];
            let product = with_factor(graph, &node, side, x);
            found.push((graph.sum((node.extent, None), vec![(weight, product)]), vec![id]));
        }
    }
    found
}

/// Whether a node is a shift, and else an automorphism, if it is either.
fn shifts(node: &Node) -> Option<bool> {
    let Op::Moved(map) = node.op else { return None };
    map.block.is_none().then_some(map.times == 1)
}

/// shift(a·b) = a·shift(b), and an automorphism goes to both factors.
fn move_a_factor(graph: &mut Graph, id: Id) -> Found {
    let (node, mut found) = (graph.node(id).clone(), Vec::new());
    let Some(shift) = shifts(&node) else { return found };
    for (id, product) in forms(graph, node.children[0], &is_product).into_iter().take(1) {
        let side = cheaper_side(graph, &product);
        let children = [0, 1].map(|k| match product.children[k] {
            x if shift && k != side => x,
            x => graph.unary(node.op.clone(), None, x),
        });
        found.push((graph.product(product.op, children), vec![id]));
    }
    found
}

/// The same from right to left, so that the factors' transforms may be shared.
fn move_the_product(graph: &mut Graph, id: Id) -> Found {
    let (node, mut found) = (graph.node(id).clone(), Vec::new());
    if !is_product(&node) {
        return found;
    }
    let moved = [0, 1]
        .map(|k| forms(graph, node.children[k], &|own| shifts(own).is_some()).into_iter().next());
    for (side, (id, own)) in
        moved.iter().enumerate().filter_map(|(k, own)| Some((k, own.as_ref()?)))
    {
        let (product, matched) = match &moved[1 - side] {
            _ if shifts(own) == Some(true) => {
                (with_factor(graph, &node, side, own.children[0]), vec![*id])
            }
            Some((second, other)) if side == 0 && other.op == own.op => {
                let children = [own.children[0], other.children[0]];
                (graph.product(node.op.clone(), children), vec![*id, *second])
            }
            _ => continue,
        };
        found.push((graph.unary(own.op.clone(), None, product), matched));
    }
    found
}
