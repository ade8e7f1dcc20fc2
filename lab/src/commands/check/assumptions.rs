//! What a model takes for granted, in words.

use sinrcolor_model::{Channel, Clocks, Inputs};
use sinrcolor_protocol::{Input, InputKind, Protocol, Rate};
use sinrcolor_sim::algorithms::parameters::INPUT_COLORS;
use sinrcolor_sim::algorithms::{Kind, Parameter};

use super::scenario::Scenario;
use crate::options::dbm;
use crate::protocols::model_options::{Wake, describe_values};
use crate::wording::{Diagnostic, counted, four_digits};

impl Scenario {
    /// What a verdict rests on, in words.
    pub fn assumptions(&self) -> Vec<String> {
        let model = &self.assumptions;
        let has_handlers = self.model.protocol.has_handlers();
        let mut lines = vec![match model.channel {
            Channel::Reliable => {
                "every node sends in every slot, and every message arrives".to_owned()
            }
            Channel::Bounded { slow, .. } if has_handlers => format!(
                "a message that is kept up arrives once in any {}",
                counted(slow, "slot")
            ),
            Channel::Bounded { slow, fast } => format!(
                "a message that is kept up arrives once in any {} at p1, and in any {} at p2",
                counted(slow, "slot"),
                counted(fast, "slot")
            ),
            Channel::Sinr => self.who_hears(),
            _ => "any message may be lost".to_owned(),
        }];
        if model.channel == Channel::Sinr {
            let rule =
                "a node that sends hears nothing, and one that may send may also stay silent";
            lines.push(rule.to_owned());
            lines.extend(self.who_senses());
        }
        if self.can_send_for_certain() && model.half_duplex && model.channel != Channel::Reliable {
            let slow_is_certain = model.p1 >= 1.0 && self.defaults.unused_rate != Some(Rate::Slow);
            let cause = match slow_is_certain && self.probabilities.is_none() && !has_handlers {
                true => "p1 is 1, as in a run, and ",
                false => "",
            };
            lines.push(format!(
                "{cause}a node that sends for certain hears nothing in that slot"
            ));
        }
        let waking = match self.wake {
            Wake::Together => "all nodes wake in slot 0",
            Wake::AnyTime => "nodes wake at any time",
        };
        let clocks = match model.clocks {
            Clocks::Aligned => "their slots are aligned",
            _ => "their slots start in any fixed order",
        };
        lines.push(format!("{waking}, and {clocks}"));
        if model.crashes > 0 {
            let then = match model.reboot {
                true => "a node may then wake again with nothing remembered, or may not",
                false => "a node then stays down",
            };
            let crashes = match model.crashes {
                1 => "1 crash".to_owned(),
                count => format!("{count} crashes"),
            };
            lines.push(format!("up to {crashes}, at any time; {then}"));
        }
        if model.link_changes > 0 {
            let changes = counted(model.link_changes, "change");
            lines.push(format!(
                "up to {changes} of a link between any two nodes, at any time"
            ));
        }
        let has_own_line = |parameter: &Parameter| {
            parameter.name == INPUT_COLORS.name
                || (model.leaders_given && parameter.kind == Kind::Word)
        };
        let parameters = self.algorithm.model_parameters().iter();
        let shown = parameters.filter(|one| !has_own_line(one));
        lines.extend(Some(describe_values(shown, &self.used)).filter(|line| !line.is_empty()));
        let is_not_the_graphs = |&degree: &u32| degree != self.topology.graph().max_degree();
        let degree = self.options.max_degree.filter(is_not_the_graphs);
        lines.extend(degree.map(|degree| format!("the nodes are told Δ = {degree}")));
        lines.extend_from_slice(&self.defaults.notes);
        lines.extend((model.node_inputs.iter()).filter_map(|input| self.values_of(input)));
        lines.extend(match model.inputs {
            Inputs::All(colors) => Some(format!("any valid input coloring from {colors} colors")),
            Inputs::UpToOrder(colors) => Some(format!(
                "any valid input coloring from {colors} colors, up to the order of its colors"
            )),
            _ => None,
        });
        if model.leaders_given {
            lines.push(
                "MIS(1) is skipped: each maximal independent set wakes as the leaders".to_owned(),
            );
            if self.wake == Wake::AnyTime {
                lines.push("no other node wakes before a leader next to it".to_owned());
            }
        }
        if let Some((p1, p2)) = self.probabilities {
            lines.push(format!("p1 = {p1}, p2 = {p2}"));
        }
        lines
    }

    fn values_of(&self, input: &Input) -> Option<String> {
        let name = input.name;
        let verb = if let InputKind::Row(_) = input.kind {
            "are"
        } else {
            "is"
        };
        let shown = |values: &[i32], joint| {
            Diagnostic::join(values.iter().map(|&value| input.kind.show(value)), joint)
        };
        Some(match (self.topology.input(name), input.tried()) {
            (Some(values), _) => {
                format!(
                    "{name} {verb} {}, in the order of the nodes",
                    shown(values, ", ")
                )
            }
            (None, &[only]) if input.kind.is_empty(only) => return None,
            (None, tried) => {
                format!(
                    "each node's {name} {verb} {}, and nothing else",
                    shown(tried, " or ")
                )
            }
        })
    }

    fn who_senses(&self) -> Option<String> {
        let network = self.topology.network()?;
        let rule = match network.radio().fading() {
            None => format!(
                "senses a busy channel if the powers at it add up to {}",
                dbm(network.sense_w())
            ),
            Some(_) => "may sense a busy channel, if some fades allow that".to_owned(),
        };
        let senses = self.model.protocol.radio_use().carrier_sense;
        senses.then(|| format!("a node that listens and decodes nothing {rule}"))
    }

    /// On the SINR channel.
    fn who_hears(&self) -> String {
        let Some(network) = self.topology.network() else {
            return "the only sender is heard by all its neighbors; of several, a node hears one or none, as on any geometry with β ≥ 1 and no fading".to_owned();
        };
        let beta = four_digits(network.radio().beta());
        match network.radio().fading() {
            None => {
                format!("the SINR formula decides who hears on this deployment, with β = {beta}")
            }
            Some(fading) => format!(
                "under {fading} fading any neighbor's message may be lost or get through, as many at once as β = {beta} allows"
            ),
        }
    }
}
