//! The rules for primitives that move values between lanes.

use super::fault::Cause;
use super::pass::Run;
use super::register::{Meaning, Register};
use crate::program::Statement;
use crate::program::primitive::Primitive;

impl Run<'_> {
    /// The result of a primitive that takes each lane from some operand, if it is one.
    pub(super) fn moved(&self, primitive: Primitive, own: &Statement) -> Option<Register> {
        let [x, y] = <[usize; 2]>::try_from(&own.operands[..]).ok()?.map(|k| &self.values[k]);
        let (lanes, bytes) = (self.lanes, own.lane.bytes());
        let source = |k: usize| {
            let place = if let Primitive::Deal(shuffle, half) = primitive {
                let (side, byte) = shuffle.source(half, k * bytes);
                (byte.is_multiple_of(bytes) && byte / bytes < lanes)
                    .then(|| side * lanes + byte / bytes)
            } else if let Primitive::Slide(by) = primitive {
                Some(k + by).filter(|&place| place < 2 * lanes)
            } else {
                None
            };
            let place = place.ok_or(Cause::Malformed.within(self.pass))?;
            [x, y][place / lanes].lane(place % lanes)
        };
        if primitive == Primitive::Pick {
            let fixed = y.fact.as_ref().is_some_and(|own| own.meaning == Meaning::Constant);
            let fact = x.fact.clone().filter(|_| fixed && x.unknown == 0);
            let fault = x.fault.unwrap_or(Cause::Degree.within(self.pass));
            return Some(Register::filled(fact.ok_or(fault), lanes));
        }
        matches!(primitive, Primitive::Deal(..) | Primitive::Slide(_))
            .then(|| Register::gathered((0..lanes).map(source), self.pass))
    }
}
