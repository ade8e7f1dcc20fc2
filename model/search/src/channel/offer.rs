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
        let is_half_duplex = match assumptions.channel {
            Channel::Reliable => false,
            Channel::Sinr => true,
            _ => assumptions.half_duplex,
        };
        if !is_half_duplex {
            return Self {
                streams,
                is_deaf: false,
            };
        }
        let slow = (streams.slow.as_ref()).map_or(0.0, |_| {
            slow_probability(protocol.probability(node), assumptions)
        });
        let fast = streams.fast.as_ref().map_or(0.0, |_| assumptions.p2);
        if assumptions.zero_means_never && assumptions.channel == Channel::Sinr {
            streams.slow.take_if(|_| slow == 0.0);
            streams.fast.take_if(|_| fast == 0.0);
        }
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

/// The node's `own` probability for its slow message, or else p1.
pub fn slow_probability(own: Option<Probability>, assumptions: &Assumptions) -> f64 {
    own.map_or(assumptions.p1, |own| {
        f64::from(own.numerator()) / f64::from(Probability::DENOMINATOR)
    })
}
