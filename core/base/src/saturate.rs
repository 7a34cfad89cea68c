//! The e-graph of a search among tasks. A class is a task, and its other nodes are plans for it.
//!
//! Tasks and plans are only numbers here, so gates and vectors share one compiled copy of egg.

use std::cell::RefCell;
use std::hash::Hash;
use std::rc::Rc;
use std::time::Duration;

use egg::{
    Analysis, Applier, DidMerge, EGraph, Id, Language, PatternAst, Rewrite, Runner, SearchMatches,
    Searcher, SimpleScheduler, StopReason, Subst, Symbol, Var,
};
use rustc_hash::FxHashMap;

use crate::Error;

/// Tasks in the order that they were met.
pub struct Numbered<T> {
    pub all: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Numbered<T> {
    pub fn new(first: T) -> Self {
        Self { numbers: [(first.clone(), 0)].into_iter().collect(), all: vec![first] }
    }

    pub fn number(&mut self, task: T) -> usize {
        *self.numbers.entry(task).or_insert_with_key(|task| {
            self.all.push(task.clone());
            self.all.len() - 1
        })
    }
}

/// What keeps the tasks and the plans. The first task is the one to solve.
pub trait Catalogue {
    /// The plans that a rule has for a task, each with the distinct tasks that it leaves.
    fn rewrite(&mut self, rule: usize, task: usize) -> Vec<(usize, Vec<usize>)>;
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Node {
    Task(usize),
    /// A plan, on the classes of its distinct parts.
    Plan(usize, Vec<Id>),
}

impl Language for Node {
    type Discriminant = std::mem::Discriminant<Self>;

    fn discriminant(&self) -> Self::Discriminant {
        std::mem::discriminant(self)
    }

    fn matches(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Plan(own, _), Self::Plan(other, _)) => own == other,
            (Self::Task(_) | Self::Plan(..), _) => self == other,
        }
    }

    fn children(&self) -> &[Id] {
        if let Self::Plan(_, parts) = self { parts } else { &[] }
    }

    fn children_mut(&mut self) -> &mut [Id] {
        if let Self::Plan(_, parts) = self { parts } else { &mut [] }
    }
}

pub struct Search {
    catalogue: Rc<RefCell<dyn Catalogue>>,
    /// The rules that each task has met, as bits. Plans are dear to build, so they meet once.
    tried: Vec<u64>,
}

/// A class carries its task.
impl Analysis<Node> for Search {
    type Data = Option<usize>;

    fn make(graph: &mut Graph, node: &Node, _: Id) -> Option<usize> {
        let &Node::Task(task) = node else { return None };
        let tried = &mut graph.analysis.tried;
        tried.resize(tried.len().max(task + 1), 0);
        Some(task)
    }

    fn merge(&mut self, to: &mut Option<usize>, from: Option<usize>) -> DidMerge {
        egg::merge_option(to, from, |_, _| DidMerge(false, false))
    }
}

pub type Graph = EGraph<Node, Search>;

/// The rule of this number.
#[derive(Clone, Copy)]
struct Decompose(usize);

impl Searcher<Node, Search> for Decompose {
    fn search_eclass_with_limit(
        &self,
        graph: &Graph,
        eclass: Id,
        _: usize,
    ) -> Option<SearchMatches<'_, Node>> {
        let fresh = graph.analysis.tried[graph[eclass].data?] >> self.0 & 1 == 0;
        fresh.then(|| SearchMatches { eclass, substs: vec![Subst::default()], ast: None })
    }

    fn vars(&self) -> Vec<Var> {
        Vec::new()
    }
}

impl Applier<Node, Search> for Decompose {
    fn apply_one(
        &self,
        graph: &mut Graph,
        eclass: Id,
        _: &Subst,
        _: Option<&PatternAst<Node>>,
        _: Symbol,
    ) -> Vec<Id> {
        let Some(task) = graph[eclass].data else { return Vec::new() };
        let plans = graph.analysis.catalogue.borrow_mut().rewrite(self.0, task);
        graph.analysis.tried[task] |= 1 << self.0;
        let add = |(plan, parts): (usize, Vec<usize>)| {
            let parts = parts.into_iter().map(|part| graph.add(Node::Task(part))).collect();
            let node = graph.add(Node::Plan(plan, parts));
            graph.union(eclass, node);
            eclass
        };
        plans.into_iter().map(add).collect()
    }
}

/// Applies the rules of these names, at most 64, to the first task and to all that they lead to.
/// Returns that task's class too.
pub fn saturate(
    catalogue: Rc<RefCell<dyn Catalogue>>,
    rules: &[&'static str],
) -> Result<(Graph, Id), Error> {
    let rewrite = |(k, &name): (usize, &&str)| Rewrite::new(name, Decompose(k), Decompose(k));
    let rewrites: Vec<Rewrite<Node, Search>> =
        rules.iter().enumerate().map(rewrite).collect::<Result<_, _>>().map_err(Error::internal)?;
    let mut runner = Runner::<Node, Search>::new(Search { catalogue, tried: Vec::new() })
        .with_scheduler(SimpleScheduler)
        .with_time_limit(Duration::MAX)
        .with_iter_limit(1000)
        .with_node_limit(1 << 20);
    let root = runner.egraph.add(Node::Task(0));
    let runner = runner.run(&rewrites);
    match runner.stop_reason {
        Some(StopReason::Saturated) => Ok((runner.egraph, root)),
        _ => Err(Error::internal("the decompositions did not saturate")),
    }
}
