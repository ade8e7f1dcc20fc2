use sinrcolor_protocol::Slots;

/// The time that `count` stretches of `slots` take.
pub(super) fn times(count: u32, slots: Slots) -> Slots {
    slots.saturating_mul(count.into())
}
