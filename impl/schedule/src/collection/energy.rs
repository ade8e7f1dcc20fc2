//! What a node's cells cost its battery.

use super::NodeFigures;

/// The charge of one slot, in µC.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Charges {
    /// Sending, and listening for the acknowledgment.
    pub send_uc: f64,
    /// Receiving, and acknowledging.
    pub receive_uc: f64,
    /// Listening in vain.
    pub listen_uc: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Battery {
    pub capacity_mah: f64,
    /// What a node draws beside its cells, in µA.
    pub base_current_ua: f64,
}

impl Charges {
    /// As the 6TiSCH simulator has them, for slots of 10 ms.
    pub const TSCH: Self = Self {
        send_uc: 54.5,
        receive_uc: 32.6,
        listen_uc: 6.4,
    };

    /// In µC.
    pub fn of_a_frame(&self, node: &NodeFigures) -> f64 {
        node.sends * self.send_uc
            + node.receptions * self.receive_uc
            + node.idle_listens * self.listen_uc
    }
}

impl Battery {
    /// That simulator's AA cell.
    pub const AA: Self = Self {
        capacity_mah: 2821.5,
        base_current_ua: 0.0,
    };

    /// `None` if nothing is drawn.
    pub fn lifetime_days(&self, current_ua: f64) -> Option<f64> {
        (current_ua > 0.0).then(|| self.capacity_mah * 1000.0 / current_ua / 24.0)
    }
}
