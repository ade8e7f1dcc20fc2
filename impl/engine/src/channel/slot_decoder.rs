//! The channel alone, for tests that name the senders of one slot.

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{Clock, Network, Time};

use super::{Channel, Decoded, Layout, Processor, Scratch, Signal};
use crate::tuning::Tuning;

/// Tells who decodes whom when some nodes send together.
pub(crate) struct SlotDecoder<'a> {
    layout: &'a Layout,
    channel: Channel<'a>,
    scratch: Scratch,
    signals: Vec<Signal>,
    decoded: Decoded,
    is_sending: Vec<bool>,
    heard_by: Vec<NodeId>,
}

impl<'a> SlotDecoder<'a> {
    pub(crate) fn with(network: &'a Network, processor: Processor, tuning: &Tuning) -> Self {
        Self {
            layout: Layout::of(network),
            channel: Channel::new(network, Clock::Aligned, false, processor, tuning),
            scratch: Scratch::default(),
            signals: Vec::new(),
            decoded: Decoded::default(),
            is_sending: vec![false; network.graph().node_count()],
            heard_by: Vec::new(),
        }
    }

    /// Calls `each` for every sender in turn, with the neighbors that decode it in rising order.
    /// A sender that is listed twice counts once.
    pub(crate) fn decode(&mut self, senders: &[NodeId], mut each: impl FnMut(NodeId, &[NodeId])) {
        self.put_on_air(senders);
        for signals in self.signals.chunks(Decoded::MAX_SIGNALS) {
            self.channel
                .decode(signals, &mut self.scratch, &mut self.decoded);
            for (Signal { site, .. }, masks) in self.decoded.masks_of(signals) {
                let in_reach = self.layout.ids_in(site, masks);
                self.heard_by.clear();
                self.heard_by
                    .extend(in_reach.filter(|id| !self.is_sending[id.index()]));
                self.heard_by.sort_unstable();
                each(site.id, &self.heard_by);
            }
        }
    }

    fn put_on_air(&mut self, senders: &[NodeId]) {
        for signal in self.signals.drain(..) {
            self.is_sending[signal.site.id.index()] = false;
        }
        for sender in senders {
            if !std::mem::replace(&mut self.is_sending[sender.index()], true) {
                self.signals
                    .push(Signal::new(self.layout.site(*sender), Time::default(), 0));
            }
        }
        self.channel.replace_all(&self.signals);
    }
}
