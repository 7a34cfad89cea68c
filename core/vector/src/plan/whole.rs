//! A plan for a whole expression on one target.

use std::sync::Arc;

use cyclotomic_mul_base::Error;

use super::extract::Link;
use super::task::Context;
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
    /// An estimate for one call.
    pub(crate) cycles: f64,
}

impl Plan {
    pub(crate) fn all_links(&self) -> impl Iterator<Item = &Link> {
        self.links.iter().chain(self.conversions.iter().flatten())
    }

    pub(crate) fn uses_registers(&self) -> bool {
        self.all_links().filter_map(|link| link.rewritten.action.domain()).any(|own| own.lanes > 1)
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
