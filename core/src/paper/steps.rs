//! A derivation line by line, from egg's explanation.

use egg::FlatTerm;

use super::language::Node;
use super::rules::{self, RULES};
use super::{Derived, Rule, Saturated, Term, definition, saturate};
use crate::Error;
use crate::algebra::Algebra;

/// A line of a derivation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The rule applied, or `None` for the definition.
    pub rule: Option<&'static Rule>,
    /// The formula after it.
    pub term: Term,
}

impl Derived {
    /// egg's own chain of rewrites from the definition to this formula.
    pub fn steps(&self, algebra: &Algebra) -> Result<Vec<Step>, Error> {
        let rules = rules::allowed(self.term.formula());
        let Saturated { mut graph, .. } = saturate(algebra, self.term.op(), &rules, true)?;
        let mut explanation =
            graph.explain_equivalence(&definition(algebra, self.term.op())?, &self.expr);
        let mut steps: Vec<Step> = Vec::new();
        for line in explanation.make_flat_explanation().iter() {
            // egg may step back to an older form of a subterm that the next rule then discards.
            if line.has_rewrite_backward() {
                continue;
            }
            let rule = applied(line);
            // A rule that fires in several places is one step on paper.
            if steps.last().is_some_and(|last| last.rule.map(|r| r.name) == rule.map(|r| r.name)) {
                steps.pop();
            }
            steps.push(Step { rule, term: Term::new(&line.get_recexpr()) });
        }
        Ok(steps)
    }
}

fn applied(line: &FlatTerm<Node>) -> Option<&'static Rule> {
    match line.forward_rule {
        Some(rewrite) => {
            let (name, _) = rewrite.as_str().split_once('/')?;
            RULES.iter().find(|rule| rule.name == name)
        }
        None => line.children.iter().find_map(applied),
    }
}
