//! What a lift through complex doubles chooses.

use crate::domain::Domain;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Complex {
    pub(crate) domain: Domain,
}
