//! What a user can choose about a run.

use std::fmt;
use std::str::FromStr;

use sinrcolor_protocol::{Color, Slots};
use sinrcolor_radio::Clock;

use crate::parameter::MOST_SLOTS;
use crate::parameters::INTERVAL;
use crate::{Algorithm, Constants, Kind, Parameter, PlanError, Value, Values};

const REBOOT_AFTER: Parameter = Parameter::new("reboot-after", Kind::Slots, "The time spent down");
const EPOCH: Parameter = Parameter::new("epoch", Kind::Slots, "The time between two moves");

/// The choices for one run. A constant left at `None` is derived from the network, and one that
/// the algorithm does not use is ignored.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// What to run.
    pub algorithm: Algorithm,
    /// Decides every random draw. 1 by default.
    pub seed: u64,
    /// Whether the nodes' slots are aligned.
    pub clock: Clock,
    /// The chance of an invalid result that the derived constants aim at. 0.001 by default.
    pub failure: f64,
    /// The slow sending probability.
    pub p1: Option<f64>,
    /// The fast sending probability.
    pub p2: Option<f64>,
    /// The length of a phase of Rand4DeltaColoring.
    pub kappa0: Option<Slots>,
    /// The slots in which a slow message gets through.
    pub kappa1: Option<Slots>,
    /// The slots in which a fast message gets through.
    pub kappa2: Option<Slots>,
    /// The number of phases of Rand4DeltaColoring.
    pub phases: Option<u32>,
    /// The length of an active interval.
    pub interval: Option<Interval>,
    /// The most active nodes allowed in one region.
    pub k: Option<u32>,
    /// MW-coloring's K: the most independent nodes within two hops.
    pub two_hop_bound: Option<u32>,
    /// The slots between the timed transmissions of `direct`, on average.
    pub gap: Option<u32>,
    /// The transmissions after which a color of `direct` is established.
    pub trial: Option<u32>,
    /// The slots for which `direct` runs after the last wake-up.
    pub budget: Option<Slots>,
    /// Has `direct` pick among this many of its lowest free colors, so that it uses few in all.
    pub low_colors: Option<u32>,
    /// Draws wake-up times uniformly below this slot, in place of the deployment's own.
    pub wake_window: Option<Slots>,
    /// The share of the nodes that crash, in place of the deployment's own faults.
    pub crash: Option<f64>,
    /// Those nodes crash at uniform times below this slot.
    pub crash_window: Option<Slots>,
    /// Each of them wakes this many slots after its crash, with nothing remembered.
    pub reboot_after: Option<Slots>,
    /// Each node goes straight at this many m/s in a random direction, and is reflected at the
    /// deployment's bounding box. Nodes also move if their deployment [has
    /// tracks](sinrcolor_radio::Deployment::with_tracks).
    pub speed: Option<f64>,
    /// For moving nodes, the seconds of one slot. 0.01 by default.
    pub slot_length_s: Option<f64>,
    /// The seconds that a run with moving nodes lasts. By default 60, or one period of tracks that
    /// repeat if that is longer. Other tracks are followed to their end, and the protocol then gets its time.
    pub duration_s: Option<f64>,
    /// Positions are renewed after this many slots. By default no node moves more than a hundredth
    /// of the range in that time.
    pub epoch: Option<Slots>,
    /// The coloring that a reduction starts from. By default a random one with 4Δ+1 colors.
    pub initial: Option<Vec<Color>>,
    /// Whether AsyncColorReduction follows the paper to the letter.
    pub as_printed: bool,
    /// Cuts the run off at this slot. By default, far beyond the time that it should take.
    pub max_slots: Option<Slots>,
    /// The threads that a large run may use, or 0 for every core. 1 by default. It never changes the result.
    pub threads: usize,
    /// The given values of the parameters that have no field here.
    others: Values,
}

/// Converts between [`Values`] and the parameters that are fields of [`Options`] and [`Constants`].
macro_rules! parameter_fields {
    ($($field:ident)*; $($only_given:ident)*) => {
        impl Options {
            /// Gives a parameter a value, whether or not it has a field here.
            pub fn set(&mut self, name: &'static str, value: Value) {
                let is_set = match name {
                    $(stringify!($field) => value.try_into().map(|v| self.$field = Some(v)),)*
                    $(stringify!($only_given) => value.try_into().map(|v| self.$only_given = Some(v)),)*
                    "as_printed" => value.try_into().map(|v| self.as_printed = v),
                    _ => Err(value),
                };
                if is_set.is_err() {
                    self.others.insert(name, value);
                }
            }

            /// Every parameter that has been given a value.
            pub fn given(&self) -> Values {
                let mut given = self.others.clone();
                $(given.extend(self.$field.map(|v| (stringify!($field), v.into())));)*
                $(given.extend(self.$only_given.map(|v| (stringify!($only_given), v.into())));)*
                given.extend(self.as_printed.then_some(("as_printed", true.into())));
                given
            }
        }

        impl Constants {
            pub(crate) fn new(failure: f64, mut others: Values) -> Self {
                // Results give it beside the seed, and not among the constants.
                others.remove("as_printed");
                Self {
                    failure,
                    $($field: take(&mut others, stringify!($field)),)*
                    others,
                    ..Self::default()
                }
            }
        }
    };
}

/// Removes the value of `name` if it is a `T`. A user's parameter of that name may have another type.
fn take<T: TryFrom<Value>>(values: &mut Values, name: &str) -> Option<T> {
    let taken = T::try_from(*values.get(name)?).ok()?;
    values.remove(name);
    Some(taken)
}

parameter_fields!(p1 p2 kappa0 kappa1 kappa2 phases interval k two_hop_bound gap trial budget; low_colors);

impl Options {
    /// The defaults for an algorithm.
    pub fn new(algorithm: Algorithm) -> Self {
        Self {
            algorithm,
            seed: 1,
            clock: Clock::Aligned,
            failure: 0.001,
            p1: None,
            p2: None,
            kappa0: None,
            kappa1: None,
            kappa2: None,
            phases: None,
            interval: None,
            k: None,
            two_hop_bound: None,
            gap: None,
            trial: None,
            budget: None,
            low_colors: None,
            wake_window: None,
            crash: None,
            crash_window: None,
            reboot_after: None,
            speed: None,
            slot_length_s: None,
            duration_s: None,
            epoch: None,
            initial: None,
            as_printed: false,
            max_slots: None,
            threads: 1,
            others: Values::new(),
        }
    }

    /// Checks all that can be checked without a network.
    pub fn validate(&self) -> Result<(), PlanError> {
        if !(self.failure > 0.0 && self.failure < 1.0) {
            let accepted = "a probability above 0 and below 1";
            return Err(PlanError::range("failure", self.failure, accepted));
        }
        let algorithms = [&[self.algorithm], Algorithm::ALL].concat();
        for (name, value) in self.given() {
            let mut known = algorithms
                .iter()
                .flat_map(|algorithm| algorithm.parameters());
            (known.find(|known| known.name == name)).map_or(Ok(()), |known| known.check(value))?;
        }
        let check_window = |name, slots: Slots| match slots {
            0..=MOST_SLOTS => Ok(()),
            _ => Err(PlanError::range(name, slots, "a whole number up to 2^40")),
        };
        if let Some(window @ 1..) = self.wake_window {
            check_window("wake-window", window)?;
            self.algorithm.allow_late_nodes(crate::error::WAKE_WINDOW)?;
        }
        if let Some(share) = self.crash.filter(|share| !(0.0..=1.0).contains(share)) {
            let accepted = "a share of the nodes, from 0 to 1";
            return Err(PlanError::range("crash", share, accepted));
        }
        check_window("crash-window", self.crash_window.unwrap_or(0))?;
        if let Some(delay) = self.reboot_after {
            REBOOT_AFTER.check(delay.into())?;
        }
        let lacks = |given, needed| Err(PlanError::GivenAlone { given, needed });
        match (self.crash, self.crash_window, self.reboot_after) {
            (Some(share), None, _) if share > 0.0 => return lacks("crash", "crash-window"),
            (None, Some(_), _) => return lacks("crash-window", "crash"),
            (None, _, Some(_)) => return lacks("reboot-after", "crash"),
            _ => {}
        }
        self.validate_motion()?;
        if self.initial.is_some() && !self.algorithm.is_reduction() {
            return Err(PlanError::InitialUnused {
                algorithm: self.algorithm,
            });
        }
        Ok(())
    }

    fn validate_motion(&self) -> Result<(), PlanError> {
        if let Some(speed) = self.speed.filter(|speed| !(0.0..=1e6).contains(speed)) {
            return Err(PlanError::range("speed", speed, "from 0 to a million m/s"));
        }
        for (name, time_s) in [
            ("slot-length", self.slot_length_s),
            ("duration", self.duration_s),
        ] {
            if let Some(time_s) = time_s.filter(|&time_s| !(time_s > 0.0 && time_s.is_normal())) {
                return Err(PlanError::range(name, time_s, "a time above 0"));
            }
        }
        self.epoch.map_or(Ok(()), |slots| EPOCH.check(slots.into()))
    }
}

/// The length of an active interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interval {
    /// This many slots.
    Slots(Slots),
    /// The paper's 2k²κ2.
    Paper,
}

impl From<Interval> for Value {
    fn from(interval: Interval) -> Self {
        match interval {
            Interval::Slots(slots) => Self::Whole(slots),
            Interval::Paper => Self::Word("paper"),
        }
    }
}

impl TryFrom<Value> for Interval {
    type Error = Value;

    fn try_from(value: Value) -> Result<Self, Value> {
        value.to_string().parse().map_err(|_| value)
    }
}

impl FromStr for Interval {
    type Err = PlanError;

    fn from_str(text: &str) -> Result<Self, PlanError> {
        if text == "paper" {
            return Ok(Self::Paper);
        }
        let accepted = "a number of slots, or \"paper\" for 2k²κ2";
        let refusal = |_| INTERVAL.refuse(format!("{text:?}"), accepted);
        text.parse().map(Self::Slots).map_err(refusal)
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Value::from(*self).fmt(f)
    }
}
