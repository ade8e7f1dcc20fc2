//! Protocols that are written as handlers. `examples/classes` has the same four in Python.

pub mod backoff;
pub mod gossip;
pub mod pairing;
pub mod trickle;

use sinrcolor::protocol::Probability;
use sinrcolor::sim::algorithms::{Arguments, Kind, Length, Parameter, PlanError, Value};

/// A run that takes 25 times as long is cut off.
const LENGTH: Length = Length::Roughly(4000);

const P: Parameter =
    Parameter::new("p", Kind::Probability, "The chance to send in a slot").or(Value::Real(0.1));

/// A node holds no float, so it gets the chance as a fraction.
fn chance(arguments: &mut Arguments) -> Result<Probability, PlanError> {
    let whole = Probability::DENOMINATOR;
    let part = arguments.get::<f64>(&P)? * f64::from(whole);
    Ok(Probability::ratio(part as u32, whole))
}
