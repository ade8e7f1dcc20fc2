//! A node as its handlers see it.

use alloc::collections::VecDeque;

use smallvec::SmallVec;

use crate::{Color, Dbm, Input, NodeId, Probability, Slots, Start};

/// The most random numbers that one call of a handler may draw. The checker tries every answer to
/// each, so without a limit it would never leave a loop that draws until it likes the answer.
pub const MOST_DRAWS: usize = 1000;

/// A node that remembers an `S` and sends an `M`. A handler gets it as a [`Node`](super::Node).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NodeOf<S, M> {
    /// What it remembers.
    pub state: S,
    /// Its color, which reports draw. It never counts as final.
    pub color: Option<Color>,
    /// Whether it has its result. Its handlers are still called.
    pub finished: bool,
    pub(super) start: Start,
    /// What it sends for certain in this slot.
    pub(super) sending: Option<Packet<M>>,
    /// What it will send for certain, one in each of the next slots.
    pub(super) queue: VecDeque<Packet<M>>,
    pub(super) repeated: Option<(Packet<M>, Probability)>,
    /// The slots that must still end before `timer` is called.
    pub(super) timer: Option<Slots>,
    /// The first waits for random numbers, and the others wait for it.
    pub(super) events: VecDeque<Event<M>>,
    /// The random numbers that the first of `events` has been given.
    pub(super) answers: SmallVec<[u32; 4]>,
    /// The options of the next number that it needs.
    pub(super) pending_pick: Option<u32>,
    pub(super) call: Call,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Packet<M> {
    pub(super) message: M,
    pub(super) attenuation: u8,
}

/// What a handler is called for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Event<M> {
    Wake,
    Receive(M, NodeId, Option<Dbm>),
    Timer,
    Busy,
}

/// It has its default value except while a handler runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Call {
    pub(super) is_mid_slot: bool,
    pub(super) rssi: Option<Dbm>,
    pub(super) draws: u32,
}

impl<S: Default, M> NodeOf<S, M> {
    pub(super) fn new(start: Start) -> Self {
        Self {
            state: S::default(),
            color: None,
            finished: false,
            start,
            sending: None,
            queue: VecDeque::new(),
            repeated: None,
            timer: None,
            events: VecDeque::new(),
            answers: SmallVec::new(),
            pending_pick: None,
            call: Call::default(),
        }
    }
}

impl<S, M> NodeOf<S, M> {
    /// Its id.
    pub fn id(&self) -> NodeId {
        self.start.id
    }

    /// Its value of `input`.
    ///
    /// # Panics
    ///
    /// If the protocol's definition does not list `input`.
    pub fn input(&self, input: &Input) -> i32 {
        self.start.input(input)
    }

    /// For a reduction, its color in the coloring that is reduced.
    pub fn input_color(&self) -> Option<Color> {
        self.start.input_color
    }

    /// The power at which the message arrived.
    ///
    /// # Panics
    ///
    /// Outside `receive`, or if the protocol's `radio_use` lacks the RSSI.
    pub fn rssi(&self) -> Dbm {
        let rssi = self.call.rssi;
        rssi.expect("only `receive` has an RSSI, and only if `radio_use` has `and_rssi`")
    }

    /// Sends `message` once and for certain. Several messages take one slot each, in their order.
    pub fn send(&mut self, message: M) {
        self.send_attenuated(message, 0);
    }

    /// The same, at `attenuation` dB below its full power.
    pub fn send_attenuated(&mut self, message: M, attenuation: u8) {
        self.queue.push_back(Packet {
            message,
            attenuation,
        });
    }

    /// How many messages of [`send`](Self::send) wait for their slot.
    pub fn queued(&self) -> usize {
        self.queue.len()
    }

    /// Sends `message` with the chance `p` in each slot that [`send`](Self::send) leaves free. It
    /// takes the place of the message that was repeated before.
    pub fn repeat(&mut self, message: M, p: Probability) {
        self.repeat_attenuated(message, p, 0);
    }

    /// The same, at `attenuation` dB below its full power.
    pub fn repeat_attenuated(&mut self, message: M, p: Probability, attenuation: u8) {
        let packet = Packet {
            message,
            attenuation,
        };
        self.repeated = Some((packet, p));
    }

    /// Stops repeating.
    pub fn silence(&mut self) {
        self.repeated = None;
    }

    /// Has `timer` called when `slots` slots have ended. It takes the place of an earlier timer.
    ///
    /// # Panics
    ///
    /// If `slots` is 0.
    pub fn set_timer(&mut self, slots: Slots) {
        assert!(slots > 0, "a timer takes at least 1 slot");
        // The slot that is under way does not count.
        self.timer = Some(slots.saturating_add(self.call.is_mid_slot.into()));
    }

    /// Stops the timer.
    pub fn cancel_timer(&mut self) {
        self.timer = None;
    }

    /// A uniform number below `options`. The simulator draws it, and the checker tries each.
    ///
    /// # Panics
    ///
    /// If `options` is 0, or one call of a handler draws more than [`MOST_DRAWS`].
    pub fn random(&mut self, options: u32) -> u32 {
        assert!(options > 0, "a random number needs at least 1 option");
        let place = self.call.draws;
        self.call.draws = place.saturating_add(1);
        if let Some(&answer) = self.answers.get(place as usize) {
            return answer;
        }
        assert!(
            self.answers.len() < MOST_DRAWS,
            "a handler draws more than {MOST_DRAWS} random numbers; in place of drawing until a \
             number fits, draw once among those that do"
        );
        self.pending_pick.get_or_insert(options);
        // This call will be discarded, so any number will do. They vary, so that a loop can end.
        let scrambled = u64::from(place).pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
        ((scrambled * u64::from(options)) >> 32) as u32
    }

    /// What the next calls of [`random`](Self::random) will give, as far as that is decided.
    #[doc(hidden)]
    pub fn answers(&self) -> &[u32] {
        &self.answers
    }
}
