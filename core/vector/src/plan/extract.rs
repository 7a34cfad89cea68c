//! Saturates the e-graph, and takes the chain with the fewest cycles that fits the stack.

use std::cell::RefCell;
use std::rc::Rc;

use cyclotomic_mul_base::Error;
use cyclotomic_mul_base::saturate::{Catalogue, Graph, Node, Numbered, saturate};
use egg::Id;

use super::rules::Rule;
use super::task::{Context, Rewritten, Task};

/// The stack that a product may take. A thread has 2 MiB by default.
const STACK: usize = 7 << 18;

/// One rewrite of a plan.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) task: Task,
    pub(crate) rule: &'static str,
    pub(crate) rewritten: Rewritten,
    /// The cycles from here on, once it is in a plan.
    pub(crate) cycles: f64,
}

struct Links {
    context: Context,
    rules: Vec<&'static Rule>,
    tasks: Numbered<Task>,
    links: Vec<Link>,
}

impl Catalogue for Links {
    fn rewrite(&mut self, rule: usize, task: usize) -> Vec<(usize, Vec<usize>)> {
        let (rule, task) = (self.rules[rule], self.tasks.all[task]);
        let mut found = Vec::new();
        for rewritten in (rule.rewrites)(task, &self.context).unwrap_or_default() {
            let part = rewritten.part.map(|(part, _)| self.tasks.number(part));
            found.push((self.links.len(), Vec::from_iter(part)));
            self.links.push(Link { task, rule: rule.name, rewritten, cycles: 0.0 });
        }
        found
    }
}

/// The best chain from a class: its first link, the class after that, and what it all takes.
#[derive(Clone, Copy)]
struct Best {
    link: usize,
    next: Option<Id>,
    cycles: f64,
    stack: usize,
}

fn best(
    graph: &Graph,
    links: &[Link],
    class: Id,
    known: &mut [Option<Option<Best>>],
) -> Option<Best> {
    if let Some(best) = known[usize::from(class)] {
        return best;
    }
    let rank = |best: &Best| (best.stack.max(STACK), best.cycles);
    let mut found: Option<Best> = None;
    for node in &graph[class].nodes {
        let Node::Plan(link, parts) = node else { continue };
        let (own, next) = (&links[*link].rewritten, parts.first().map(|&part| graph.find(part)));
        let mut chain = Best { link: *link, next, cycles: own.cycles, stack: own.stack };
        if let Some((next, (_, times))) = next.zip(own.part) {
            let Some(rest) = best(graph, links, next, known) else { continue };
            chain.cycles += times as f64 * rest.cycles;
            chain.stack += rest.stack;
        }
        if found.is_none_or(|found| rank(&chain) < rank(&found)) {
            found = Some(chain);
        }
    }
    known[usize::from(class)] = Some(found);
    found
}

/// The best chain that these rules reach, if any.
pub(crate) fn cheapest(
    context: &Context,
    root: Task,
    rules: Vec<&'static Rule>,
) -> Result<Option<Vec<Link>>, Error> {
    let names: Vec<&str> = rules.iter().map(|rule| rule.name).collect();
    let tasks = Numbered::new(root);
    let catalogue =
        Rc::new(RefCell::new(Links { context: context.clone(), rules, tasks, links: Vec::new() }));
    let (graph, root) = saturate(catalogue.clone(), &names)?;
    let Links { links, .. } = &*catalogue.borrow();
    let mut known = vec![None; graph.nodes().len()];
    let (mut chain, mut class) = (Vec::new(), Some(graph.find(root)));
    while let Some(own) = class {
        let Some(best) = best(&graph, links, own, &mut known) else { return Ok(None) };
        chain.push(Link { cycles: best.cycles, ..links[best.link].clone() });
        class = best.next;
    }
    Ok(Some(chain))
}
