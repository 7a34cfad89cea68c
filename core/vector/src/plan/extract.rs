//! Saturates the e-graph, and takes the chains with the fewest cycles that fit the stack.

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

struct Search<'a> {
    graph: &'a Graph,
    links: &'a [Link],
    known: Vec<Option<Option<Best>>>,
}

impl Search<'_> {
    /// Each chain from a class, with its stack. Past the choice of lanes it has few: the best, and for a
    /// transform the best for each size of its last blocks.
    fn chains(&mut self, class: Id, chosen: bool) -> Vec<(Vec<Link>, usize)> {
        let (mut all, best) = (Vec::new(), best(self.graph, self.links, class, &mut self.known));
        for node in &self.graph[class].nodes {
            let Node::Plan(number, parts) = node else { continue };
            let link = &self.links[*number];
            let (own, ends) = (&link.rewritten, matches!(link.task, Task::Blocks(_)));
            let is_best = best.is_some_and(|best| best.link == *number);
            let best_ends = best.is_some_and(|best| best.next.is_none());
            if chosen && !is_best && !(ends && (best_ends || own.part.is_none())) {
                continue;
            }
            let (rests, times) = match parts.first().zip(own.part) {
                Some((&part, (_, times))) => (
                    self.chains(self.graph.find(part), chosen || own.action.domain().is_some()),
                    times,
                ),
                None => (vec![(Vec::new(), 0)], 0),
            };
            for (mut rest, stack) in rests {
                let cycles =
                    own.cycles + times as f64 * rest.first().map_or(0.0, |next| next.cycles);
                rest.insert(0, Link { cycles, ..link.clone() });
                all.push((rest, stack + own.stack));
            }
        }
        all.sort_by(|x, y| {
            x.1.max(STACK).cmp(&y.1.max(STACK)).then(x.0[0].cycles.total_cmp(&y.0[0].cycles))
        });
        all.truncate(if chosen { 3 } else { 12 });
        all
    }
}

/// The best chains that these rules reach, from the cheapest. They all fit the stack, unless there is only one.
pub(crate) fn cheapest(
    context: &Context,
    root: Task,
    rules: Vec<&'static Rule>,
) -> Result<Vec<Vec<Link>>, Error> {
    let names: Vec<&str> = rules.iter().map(|rule| rule.name).collect();
    let tasks = Numbered::new(root);
    let catalogue =
        Rc::new(RefCell::new(Links { context: context.clone(), rules, tasks, links: Vec::new() }));
    let (graph, root) = saturate(catalogue.clone(), &names)?;
    let Links { links, .. } = &*catalogue.borrow();
    let all = Search { graph: &graph, links, known: vec![None; graph.nodes().len()] }
        .chains(graph.find(root), false);
    Ok(all
        .into_iter()
        .enumerate()
        .filter(|(k, own)| *k == 0 || own.1 <= STACK)
        .map(|(_, own)| own.0)
        .collect())
}
