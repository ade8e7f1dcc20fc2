//! What a protocol may ask of its radio, besides messages.

use core::fmt;

/// The features of the radio that a protocol uses. A driver gives it only those that it
/// [declares](crate::Protocol::radio_use), and the others cost nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RadioUse {
    /// Whether drivers call [`busy`](crate::Protocol::busy).
    pub carrier_sense: bool,
    /// Whether they call [`receive_with_rssi`](crate::Protocol::receive_with_rssi).
    pub rssi: bool,
    /// Whether an [`attenuation`](crate::Protocol::attenuation) may be above 0.
    pub power_control: bool,
}

impl RadioUse {
    /// Only messages, at full power.
    pub const MESSAGES: Self = Self {
        carrier_sense: false,
        rssi: false,
        power_control: false,
    };

    /// Carrier sense too.
    #[must_use]
    pub const fn and_carrier_sense(mut self) -> Self {
        self.carrier_sense = true;
        self
    }

    /// The strength of each signal too.
    #[must_use]
    pub const fn and_rssi(mut self) -> Self {
        self.rssi = true;
        self
    }

    /// Sending below full power too.
    #[must_use]
    pub const fn and_power_control(mut self) -> Self {
        self.power_control = true;
        self
    }
}

/// Such as "carrier sense and RSSI".
impl fmt::Display for RadioUse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let features = [
            self.carrier_sense.then_some("carrier sense"),
            self.rssi.then_some("RSSI"),
            self.power_control.then_some("power control"),
        ];
        let mut used = features.into_iter().flatten();
        f.write_str(used.next().unwrap_or("only messages"))?;
        used.try_for_each(|feature| write!(f, " and {feature}"))
    }
}
