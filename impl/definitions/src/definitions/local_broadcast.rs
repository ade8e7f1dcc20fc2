use sinrcolor_properties::{Condition, NodeView, Property};
use sinrcolor_protocol::{LocalBroadcast, Rate};

use crate::parameters::{KAPPA1, P1};
use crate::{Algorithm, Definition, Length, StageEnd};

/// Deliveries leave no trace in the nodes, so this is all that a model can say of the goal.
const TERMINATES: Property = Property::goal(
    "terminates",
    "a node does not finish",
    &Condition::Node(|node: NodeView| node.status.finished),
);

/// `local-broadcast`.
pub static LOCAL_BROADCAST: Definition<LocalBroadcast> = Definition::new(
    "local-broadcast",
    "Every node sends with p1 for κ1 slots",
    |run| {
        let kappa1 = run.slots_to_deliver()?;
        run.stage("local broadcast", StageEnd::Finish);
        Ok((LocalBroadcast::new(kappa1), Length::Exactly(kappa1)))
    },
    |model| {
        model.defaults().unused_rate = Some(Rate::Fast);
        model.note("whether each link delivered is not checked: only a run can tell");
        Ok(LocalBroadcast::new(model.arguments().get_or(&KAPPA1, 2)?))
    },
)
.parameters(&[P1, KAPPA1])
.model_parameters(&[KAPPA1])
.checked(&[TERMINATES])
.common_start_or(Algorithm::Direct)
.bounding_probability_sum()
.memory(320, 27);
