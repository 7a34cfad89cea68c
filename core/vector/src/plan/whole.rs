//! A plan for a whole expression on one target.

use std::sync::Arc;

use cyclotomic_mul_base::Error;

use super::extract::Link;
use super::task::{Context, Move};
use crate::program::lane::Lane;
use crate::request::Request;
use crate::stages::Stages;
use crate::terms::{RULES, Road};

#[derive(Clone)]
pub(crate) struct Plan {
    pub(crate) context: Context,
    pub(crate) stages: Arc<Stages>,
    /// The chain of rewrites for its products, if it has any.
    pub(crate) links: Vec<Link>,
    /// That for the coordinates of `Ntt`, where its products take another route.
    pub(crate) conversions: Option<Vec<Link>>,
    /// A rough estimate of its products in one call.
    pub(crate) cycles: f64,
}

impl Plan {
    pub(crate) fn all_links(&self) -> impl Iterator<Item = &Link> {
        self.links.iter().chain(self.conversions.iter().flatten())
    }

    pub(crate) fn uses_registers(&self) -> bool {
        self.all_links().filter_map(|link| link.rewritten.action.domain()).any(|own| own.lanes > 1)
    }

    /// Whether it has a move that labels cannot follow: a Toeplitz split, Barrett's quotient, the
    /// definition of a normal basis, or an automorphism that is cut into blocks.
    pub(crate) fn resists(&self) -> bool {
        let resists = |link: &Link| match &link.rewritten.action {
            Move::Split { .. } | Move::Barrett => true,
            Move::Pairs(splits) => !splits.is_empty(),
            Move::Definition(_) => self.context.request.algebra.periods().is_some(),
            _ => false,
        };
        self.stages.in_blocks || self.links.iter().any(resists)
    }

    /// Its rules as far as the one that chooses the lanes, and those lanes.
    pub(crate) fn kind(&self) -> (Vec<&'static str>, Option<(Lane, usize)>) {
        let domain = self
            .links
            .iter()
            .enumerate()
            .find_map(|(k, link)| Some((k, link.rewritten.action.domain()?)));
        let rules = self.links.iter().take(domain.map_or(0, |own| own.0 + 1)).map(|link| link.rule);
        (rules.collect(), domain.map(|own| (own.1.lane, own.1.lanes)))
    }

    /// The same chain for another expression, whose products are on this road.
    pub(crate) fn computing(&self, request: &Request, road: Road) -> Result<Self, Error> {
        let stages = Arc::new(Stages::new(request, road, &Vec::from_iter(RULES))?);
        Ok(Self {
            context: Context { request: request.clone(), ..self.context },
            stages,
            ..self.clone()
        })
    }
}
