//! What a plan is for, and how it is judged. `collect` and `verify` both take these.

use sinrcolor_sim::schedule::collection::{Battery, Charges};

use crate::options::{amount, confidence, field_keys, seconds, slot_length, whole_in};
use crate::{Key, Keys};

/// What a collection plan is for, and how it is judged. The charges and the battery are set by their keys.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlanOptions {
    /// The ids of the sinks, beside those that a column `sink` marks.
    pub sinks: Vec<String>,
    /// The seconds from one frame to the next. With `None` the frame repeats at once.
    pub period_s: Option<f64>,
    /// The seconds of one slot.
    pub slot_length_s: f64,
    pub(super) charges: Charges,
    pub(super) battery: Battery,
    pub(super) confidence: f64,
    pub(super) runs: Option<u64>,
}

impl Default for PlanOptions {
    fn default() -> Self {
        Self {
            sinks: Vec::new(),
            period_s: None,
            slot_length_s: 0.01,
            charges: Charges::TSCH,
            battery: Battery::AA,
            confidence: 0.99,
            runs: None,
        }
    }
}

impl PlanOptions {
    pub(crate) fn keys() -> Keys<Self> {
        let help =
            "A node that takes the packets. Give it again for more, or mark them in a column sink";
        let sink = Key::new("sink", "ID", help, |options: &mut Self, id| {
            options.sinks.push(id.trim().to_owned());
            Ok(())
        });
        let own = field_keys! {
            Self;
            /// How often each node reports, such as 60s or 5min. A column packets gives a node more
            /// or fewer than one [default: the frame repeats at once]
            period_s as "period": "TIME" = Some(seconds),
            /// The length of a slot [default: 10ms]
            slot_length_s as "slot_length": "TIME" = slot_length,
            /// With this confidence, the bound on the delivery holds for all nodes [default: 0.99]
            confidence: "C" = confidence,
            /// The most frames to replay for the verdict [default: a minute or two of work]
            runs: "N" = Some(runs),
        };
        let charges = field_keys! {
            Charges;
            /// The charge in µC of a slot in which a node sends a packet [default: 54.5]
            send_uc as "charge_send": "UC" = charge,
            /// That of one in which it receives and acknowledges a packet [default: 32.6]
            receive_uc as "charge_receive": "UC" = charge,
            /// That of one in which it listens in vain [default: 6.4]
            listen_uc as "charge_listen": "UC" = charge,
        };
        let battery = field_keys! {
            Battery;
            /// The battery in mAh [default: 2821.5, an AA cell]
            capacity_mah as "battery": "MAH" = capacity,
            /// What a node draws beside its cells, in µA: for sleep, sensors and beacons [default: 0]
            base_current_ua as "base_current": "UA" = current,
        };
        let energy = (charges.within(|options: &mut Self| &mut options.charges))
            .and(battery.within(|options: &mut Self| &mut options.battery));
        let own = Keys(vec![sink]).and(own).under("Collection");
        own.and(energy.under("Energy"))
    }

    /// The whole slots in the period.
    pub(super) fn period_slots(&self) -> Option<u64> {
        // 0.53 s over 0.01 s must not round to 52.
        (self.period_s).map(|period_s| (period_s / self.slot_length_s * (1.0 + 1e-12)) as u64)
    }
}

fn runs(text: &str) -> Result<u64, String> {
    whole_in(text, 1..=1 << 40)
}

fn charge(text: &str) -> Result<f64, String> {
    let charge = amount(text, &[("uC", 1.0), ("µC", 1.0), ("mC", 1e3)]);
    Ok(charge.ok_or("write a charge from 0 up, such as 54.5 or 54.5uC")?)
}

fn current(text: &str) -> Result<f64, String> {
    let current = amount(text, &[("uA", 1.0), ("µA", 1.0), ("mA", 1e3)]);
    Ok(current.ok_or("write a current from 0 up, such as 12 or 12uA")?)
}

fn capacity(text: &str) -> Result<f64, String> {
    let capacity = amount(text, &[("mAh", 1.0), ("Ah", 1e3)]).filter(|&it| it > 0.0);
    Ok(capacity.ok_or("write a capacity above 0, such as 225 or 225mAh")?)
}
