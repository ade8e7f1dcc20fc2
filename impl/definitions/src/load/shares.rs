//! A link's allowance, the shares that other nodes take of it, and the load that they add up to.

use sinrcolor_radio::Radio;
use sinrcolor_radio::float::{greater, less};

/// Upper bounds for one directed link.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Load {
    /// Includes the receiver, which is deaf while it sends.
    pub(crate) total: f64,
    /// The part from nodes that are not the sender's neighbors.
    pub(crate) hidden: f64,
    /// The same with each share squared, which leaves little of those that do harm only together.
    pub(crate) hidden_strong: f64,
    /// The chance that fading alone loses a message.
    pub(crate) outage: f64,
}

/// The interference in watts that a message of this mean power survives, and its outage.
#[inline]
pub(super) fn allowance(radio: &Radio, power_w: f64) -> (f64, f64) {
    let bearable_w = power_w / radio.beta();
    let (allowance_w, outage) = match radio.fading() {
        None => (bearable_w - radio.noise_w(), 0.0),
        // A factor that is above the noise exceeds it by y or more with a chance of at least
        // exp(−y / room). For m above 1 that holds of its mean excess, and below 1 of the
        // inverse of its hazard. With m = 1 both are 1, and the load gives Rayleigh's closed form.
        Some(fading) => {
            let gamma = fading.gamma();
            let noise = radio.noise_w() / bearable_w;
            let hazard = gamma.hazard(noise);
            let room = (1.0 - noise + noise * hazard / fading.shape()).min(1.0 / hazard);
            (room * bearable_w, 1.0 - gamma.survival(noise))
        }
    };
    // The floor is far below any noise, and its square is still a float.
    (allowance_w.max(1e-100), outage)
}

/// The sum of some nodes' shares of one allowance, and the sum of their squares.
#[derive(Clone, Copy)]
pub(super) struct Shares {
    pub(super) sum: f64,
    pub(super) squares: f64,
}

impl Shares {
    /// Of `count` nodes that each take this `ratio` of the allowance, or all of it.
    pub(super) fn equal(count: f64, ratio: f64) -> Self {
        let share = less(ratio, 1.0);
        Self {
            sum: count * share,
            squares: count * share * share,
        }
    }

    pub(super) fn without(self, part: Self) -> Self {
        Self {
            sum: greater(self.sum - part.sum, 0.0),
            squares: greater(self.squares - part.squares, 0.0),
        }
    }
}
