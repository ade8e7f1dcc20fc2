//! What the user should know before a check: constants outside a protocol's premises, and options
//! that change nothing.

use sinrcolor_model::{Channel, Engine};
use sinrcolor_properties::Property;
use sinrcolor_protocol::{Protocol, Rate};
use sinrcolor_sim::algorithms::parameters::{KAPPA1, KAPPA2, P1, P2};

use super::question::Question;
use super::task::Task;
use crate::options::Typed;
use crate::protocols::model_options::ChannelName;
use crate::wording::{Diagnostic, Flag, diagnostic, no_effect};
use crate::{CheckOptions, GraphOptions, Lab, Scenario};

/// Tells each warning once, in the order of their texts.
pub(crate) fn tell(lab: &Lab, mut warnings: Vec<Diagnostic>) {
    warnings.sort_by_cached_key(Diagnostic::to_string);
    warnings.dedup();
    warnings.iter().for_each(|warning| lab.warn(warning));
}

/// The `tasks` differ only in their graphs, or are the standard suite.
pub(crate) fn of(options: &CheckOptions, tasks: &[Task]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    if options.search.engine == Engine::Stateright && !options.search.reduce {
        warnings.push(no_effect("no_reductions", "Stateright's checker uses none"));
    }
    if !options.is_empty() {
        let of_task = |task: &Task| of_model(&options.question, &task.scenario, &task.properties);
        warnings.extend(tasks.iter().flat_map(of_task));
        warnings.extend(tasks.first().and_then(|Task { scenario, .. }| {
            let uses = scenario.model.protocol.radio_use();
            (options.graph.network.radio).idle_sense(scenario.algorithm, uses)
        }));
    } else if options.graph != GraphOptions::default() {
        let warning = "the standard suite reads no file, so the options for one have no effect";
        warnings.push(warning.into());
    }
    warnings
}

pub(crate) fn of_model(
    question: &Question,
    scenario: &Scenario,
    properties: &[Property],
) -> Vec<Diagnostic> {
    let has_window = question.typed.iter().any(|typed| typed.name == "window");
    let idle = question.typed.iter().filter_map(|&Typed { name, .. }| {
        let cause = why_without_effect(scenario, properties, name, has_window)?;
        Some(no_effect(name, cause))
    });
    let own = scenario.defaults.arguments.warnings().iter();
    let own = own.map(Diagnostic::new);
    own.chain(idle).chain(of_deafness(scenario)).collect()
}

/// Where the model's nodes may hear what a run's would not.
fn of_deafness(scenario: &Scenario) -> Option<Diagnostic> {
    let algorithm = scenario.algorithm;
    let [p1, p2] = [P1, P2].map(|parameter| Flag::named(parameter.name));
    if scenario.assumptions.channel == Channel::Reliable {
        return scenario.can_send_for_certain().then(|| {
            diagnostic!("in a run of {algorithm} a node that sends for certain hears nothing, but on the reliable channel it does hear")
        });
    }
    if scenario.model.protocol.has_handlers() {
        return None;
    }
    if scenario.p1_is_below_a_runs {
        let difference = match scenario.assumptions.channel {
            Channel::Sinr => "never stay silent, and those of this model may",
            _ => "are deaf, and those of this model are not",
        };
        return Some(diagnostic!(
            "a run of {algorithm} has p1 = 1 whatever {p1} is, so its senders {difference}"
        ));
    }
    scenario.guesses_deafness.then(|| {
        diagnostic!("the graph alone does not tell whether the nodes of {algorithm} send for certain in a run, and are then deaf. If they do, give {p1} and {p2}")
    })
}

fn why_without_effect(
    scenario: &Scenario,
    properties: &[Property],
    name: &str,
    has_window: bool,
) -> Option<String> {
    let algorithm = scenario.algorithm;
    let is_bounded = matches!(scenario.assumptions.channel, Channel::Bounded { .. });
    let matters = |kappa: &str, rate| {
        let sets_a_window =
            is_bounded && !has_window && scenario.defaults.unused_rate != Some(rate);
        sets_a_window || scenario.used.contains_key(kappa)
    };
    let slow = matters(KAPPA1.name, Rate::Slow);
    let fast = matters(KAPPA2.name, Rate::Fast);
    let is_checked = |property| properties.contains(&property);
    let no_kappa =
        || format!("{algorithm} has no such constant, and it sets no window that is in use");
    match name {
        "kappa" if !slow && !fast => Some(no_kappa()),
        "kappa1" if !slow => Some(no_kappa()),
        "kappa2" if !fast => Some(no_kappa()),
        "window" | "channel" if scenario.options.channel == ChannelName::Bounded && !is_bounded => {
            Some(format!(
                "in the model of {algorithm}, any message may be lost"
            ))
        }
        "k" if !is_checked(Property::ActiveBound) && algorithm.foreign().is_none() => {
            Some("only active-bound reads it, and that is not checked".to_owned())
        }
        "p1" | "p2" if scenario.used.contains_key(name) => None,
        "p1" | "p2" if scenario.model.protocol.has_handlers() => Some(format!(
            "the nodes of {algorithm} choose their own probabilities"
        )),
        "p1" | "p2"
            if !is_checked(Property::ProbabilitySum)
                && !scenario.probabilities_decide_who_sends() =>
        {
            Some("only probability-sum reads it, and that is not checked".to_owned())
        }
        _ => None,
    }
}
