//! Terms as text, and the rewrites that the chosen ones came from.

use egg::Id;

use super::graph::{Graph, Node, Op};
use crate::request::Request;

/// The most nodes that one term is written with. Sharing can make it far longer than its text was.
const LONGEST: usize = 120;

/// One rewrite of a term.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Equation {
    /// The rule that gives it.
    pub rule: &'static str,
    /// The term before.
    pub left: String,
    /// The term after.
    pub right: String,
}

struct Printer<'a> {
    request: &'a Request,
    /// The node that stands for a child.
    child: &'a dyn Fn(Id) -> &'a Node,
    left: usize,
}

impl Printer<'_> {
    /// In brackets if it is a sum, or with `tight` a product too.
    fn factor(&mut self, id: Id, tight: bool) -> String {
        let node = (self.child)(id);
        let text = self.text(node);
        let loose = !node.addends().is_empty() || tight && node.op == Op::Mul;
        if loose { format!("({text})") } else { text }
    }

    fn text(&mut self, node: &Node) -> String {
        if self.left == 0 {
            return "…".to_owned();
        }
        self.left -= 1;
        let mut within = |k: usize| self.text((self.child)(node.children[k]));
        match &node.op {
            Op::Operand(k) => self.request.expression.operands[*k].name.clone(),
            Op::Monomial(0) => "1".to_owned(),
            Op::Monomial(k) => format!("shift(1, {k})"),
            Op::Moved(map) => match map.block {
                Some(block) => {
                    format!("block(automorphism({}, {}), {block})", within(0), map.times)
                }
                None if map.times == 1 => format!("shift({}, {})", within(0), map.plus),
                None => format!("automorphism({}, {})", within(0), map.times),
            },
            Op::Dot => format!("dot({}, {})", within(0), within(1)),
            Op::Into => format!("into({})", within(0)),
            Op::Back => format!("back({})", within(0)),
            Op::Mul => {
                let [x, y] = [0, 1].map(|k| self.factor(node.children[k], true));
                format!("{x} {} {y}", if node.road.is_some() { '⊙' } else { '*' })
            }
            Op::Sum(weights) if weights.is_empty() => "0".to_owned(),
            Op::Sum(_) => {
                let (mut text, mut terms) = (String::new(), node.addends());
                terms.sort_by_key(|term| term.0 < 0);
                for (weight, x) in terms {
                    text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())]
                        [usize::from(weight < 0)];
                    text += &match (weight.unsigned_abs(), &(self.child)(x).op) {
                        (size, Op::Monomial(0)) => size.to_string(),
                        (1, _) => self.factor(x, false),
                        (size, _) => format!("{size} * {}", self.factor(x, true)),
                    };
                }
                text
            }
        }
    }
}

/// The steps that lead to the chosen nodes, with what each prepared operand keeps, and the result.
/// `nodes` are the chosen ones, with their children by place among them.
pub(super) fn derivation(graph: &Graph, chosen: &[Id], nodes: &[Node]) -> (Vec<Equation>, String) {
    let request = graph.request;
    let (added, own) = (|id: Id| graph.node(id), |id: Id| &nodes[usize::from(id)]);
    let (mut needed, mut steps) = (chosen.to_vec(), Vec::new());
    for step in graph.steps.iter().rev() {
        if needed.contains(&step.sides[1]) {
            needed.extend(step.matched.iter().chain(&step.sides[..1]));
            let text =
                |id: Id| Printer { request, child: &added, left: LONGEST }.text(graph.node(id));
            let [left, right] = step.sides.map(text);
            steps.insert(0, Equation { rule: step.rule, left, right });
        }
    }
    let text = |node: &Node| Printer { request, child: &own, left: LONGEST }.text(node);
    let is_fixed = |k: usize| graph.fact(chosen[k]).fixed;
    for k in (0..nodes.len()).filter(|&k| is_fixed(k)) {
        let mut users = (0..nodes.len()).filter(|&user| nodes[user].children.contains(&k.into()));
        if k + 1 == nodes.len() || users.any(|user| !is_fixed(user)) {
            steps.push(Equation {
                rule: "prepare",
                left: text(&nodes[k]),
                right: "kept".to_owned(),
            });
        }
    }
    (steps, nodes.last().map(text).unwrap_or_default())
}
