//! What a node has on the air for one slot.

use sinrcolor_protocol::{Probability, Protocol, Rate, Streams};

use crate::{Assumptions, Channel};

/// The messages of which a node sends at most one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Offer<M> {
    pub streams: Streams<M>,
    /// It sends for certain, so its radio cannot listen.
    pub is_deaf: bool,
}

impl<M> Offer<M> {
    pub const SILENT: Self = Self {
        streams: Streams::silent(),
        is_deaf: false,
    };

    pub fn try_map<N, E>(
        self,
        mut convert: impl FnMut(Rate, M) -> Result<N, E>,
    ) -> Result<Offer<N>, E> {
        let mut at = |rate, message: Option<M>| message.map(|it| convert(rate, it)).transpose();
        Ok(Offer {
            streams: Streams {
                slow: at(Rate::Slow, self.streams.slow)?,
                fast: at(Rate::Fast, self.streams.fast)?,
            },
            is_deaf: self.is_deaf,
        })
    }

    pub fn of<P>(protocol: &P, node: &P::Node, assumptions: &Assumptions) -> Self
    where
        P: Protocol<Message = M>,
    {
        if protocol.pending_pick(node).is_some() {
            return Self::SILENT;
        }
        let mut streams = protocol.streams(node);
        if !assumptions.half_duplex || assumptions.channel == Channel::Reliable {
            return Self {
                streams,
                is_deaf: false,
            };
        }
        let share =
            |own: Probability| f64::from(own.numerator()) / f64::from(Probability::DENOMINATOR);
        let slow = (streams.slow.as_ref()).map_or(0.0, |_| {
            protocol.probability(node).map_or(assumptions.p1, share)
        });
        let fast = streams.fast.as_ref().map_or(0.0, |_| assumptions.p2);
        // The slow message gets only the slots that the fast one leaves.
        if fast >= 1.0 {
            streams.slow = None;
        }
        Self {
            streams,
            is_deaf: slow + fast >= 1.0,
        }
    }
}
