//! Nodes that crash, and may come back.

use sinrcolor_protocol::Slots;

/// When a node is down. The slots are on its own clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// From the start of this slot it neither sends nor hears, whether or not it has woken.
    pub crash: Slots,
    /// In this slot it wakes with nothing remembered, unless it was to wake later anyway.
    pub reboot: Option<Slots>,
}

impl Fault {
    /// A crash in slot `crash`, and perhaps a reboot in a later one.
    pub const fn new(crash: Slots, reboot: Option<Slots>) -> Self {
        Self { crash, reboot }
    }

    #[doc(hidden)]
    pub fn is_in_order(&self) -> bool {
        self.reboot.is_none_or(|reboot| self.crash < reboot)
    }
}
