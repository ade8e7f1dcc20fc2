//! A planned run, as the exact solver takes it.

use std::sync::Arc;

use sinrcolor_model::probability::runs::{InputColors, Patience, RunModel, Solved};
use sinrcolor_model::{CutOff, Options};
use sinrcolor_sim::Clock;
use sinrcolor_sim::algorithms::Plan;

use crate::commands::check::search::warn_of_memory;
use crate::commands::run::setting::Setting;
use crate::system::memory;
use crate::{Lab, Result};

/// The inner error names the feature of the run that the solver cannot handle.
pub(super) fn solve(
    lab: &Lab,
    plan: &Plan<'_>,
    setting: &Setting,
    mut limits: Options,
    patience: Patience,
) -> Result<Result<Solved, String>> {
    let options = &setting.options;
    let network = &setting.loaded.network;
    let setup = plan.setup();
    let beyond_the_solver = [
        (options.clock != Clock::Aligned, "offset clocks"),
        (options.wake_window > Some(1), "random wake-up times"),
        (setup.faults.is_some(), "crashes"),
    ];
    if let Some((_, cause)) = beyond_the_solver.iter().find(|(applies, _)| *applies) {
        return Ok(Err((*cause).to_owned()));
    }
    let definition = lab.registry.find(options.algorithm.name())?.definition;
    let all_at_once = || vec![0; network.graph().node_count()];
    let model = RunModel {
        protocol: definition.protocol_of(plan),
        network,
        p1: setup.p1,
        p2: setup.p2,
        k: setup.k,
        properties: plan.properties(),
        wake_slots: setup.wake_slots.clone().unwrap_or_else(all_at_once),
        input_colors: match (plan.random_input_palette(), &setup.input_colors) {
            (Some(palette), _) => InputColors::Random(palette),
            (None, Some(colors)) => InputColors::Given(colors.clone()),
            (None, None) => InputColors::None,
        },
        inputs: setup.inputs.as_deref().unwrap_or_default(),
        last_slot: plan.max_slots(),
        finishes_at_the_last_slot: plan.has_spent_its_budget(plan.max_slots()),
    };
    let (threads, system_limit) = memory::for_searches(options.threads, &mut limits.max_bytes)?;
    limits.threads = threads;
    limits.stop = Some(lab.stop.clone());
    let progress = lab.progress("states", None);
    limits.progress = Some(Arc::new(move |states| progress.set(states)));
    let class = options.algorithm.foreign();
    class.inspect(|class| class.set_is_solved(true));
    let solved = model.solve(&limits, patience);
    class.inspect(|class| class.set_is_solved(false));
    drop(limits);
    if let Ok(solved) = &solved {
        if solved.has_false_symmetry {
            lab.warn(format_args!(
                "a renamed state of {} behaves differently, so its declared symmetry, or a property's, is false and was not used",
                options.algorithm
            ));
        }
        if let (Some(bytes), Some(CutOff::Memory)) = (system_limit, solved.cut_off) {
            warn_of_memory(lab, bytes);
        }
    }
    Ok(solved.map_err(|cause| cause.to_string()))
}
