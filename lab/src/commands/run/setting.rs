//! All that is known of a run before its first slot.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sinrcolor_formats::Label;
use sinrcolor_properties::Property;
use sinrcolor_protocol::{Color, Promise, RadioUse, Slots};
use sinrcolor_sim::Network;
use sinrcolor_sim::algorithms::{Constants, Moves, Options, Plan, PlanError, Run, Values};

use super::options::{RunOptions, idle_motion_options};
use crate::options::LoadedNetwork;
use crate::system::{memory, open};
use crate::wording::{Diagnostic, Flag, diagnostic, some_of};
use crate::{Context, Lab, Result};

pub(crate) struct Setting {
    pub(crate) loaded: Arc<LoadedNetwork>,
    pub(crate) options: Options,
    /// The file with the coloring that a reduction starts from.
    pub(crate) initial: Option<PathBuf>,
    pub(crate) constants: Constants,
    pub(crate) values: Values,
    pub(crate) properties: Vec<Property>,
    pub(crate) promise: Promise,
    pub(crate) radio_use: RadioUse,
    pub(crate) max_slots: Slots,
    pub(crate) moves: Option<Moves>,
}

impl Setting {
    /// Derives the constants, and warns of those that were given in vain or are too small.
    pub(crate) fn plan<'a>(
        lab: &Lab,
        loaded: &'a Arc<LoadedNetwork>,
        given: &RunOptions,
    ) -> Result<(Plan<'a>, Self)> {
        let mut options = given.plan_on(&loaded.network, given.plan.seed);
        options.threads = memory::threads(options.threads);
        given.footprint().require(&loaded.network)?;
        if let Some(path) = &given.initial {
            options.initial = Some(read_initial(lab, loaded, path)?);
        }
        let plan = match (Plan::new(&loaded.network, options.clone()), &given.initial) {
            (Err(error @ PlanError::InitialInvalid { .. }), Some(path)) => {
                bail!(Input, "{}: {error}", path.display())
            }
            (plan, _) => plan?,
        };
        for name in options.given().into_keys() {
            if !plan.values().contains_key(name) {
                let flag = Flag::named(name);
                lab.warn(format_args!("{} has no use for {flag}", options.algorithm));
            }
        }
        warnings(&plan, given).for_each(|warning| lab.warn(warning));
        let setting = Self::new(loaded, options, given.initial.clone(), &plan);
        Ok((plan, setting))
    }

    pub(crate) fn new(
        loaded: &Arc<LoadedNetwork>,
        options: Options,
        initial: Option<PathBuf>,
        plan: &Plan<'_>,
    ) -> Self {
        Self {
            loaded: loaded.clone(),
            options,
            initial,
            constants: plan.constants().clone(),
            values: plan.values().clone(),
            properties: plan.properties().to_vec(),
            promise: plan.promise(),
            radio_use: plan.radio_use(),
            max_slots: plan.max_slots(),
            moves: plan.moves().cloned(),
        }
    }

    /// The network at the end of `run`.
    pub(crate) fn last_network(&self, run: &Run) -> Cow<'_, Network> {
        let start = &self.loaded.network;
        match &self.moves {
            Some(moves) => Cow::Owned(moves.network_in(start, run.outcome.slots)),
            None => Cow::Borrowed(start),
        }
    }
}

/// All that speaks against the given constants.
pub(crate) fn warnings(plan: &Plan<'_>, given: &RunOptions) -> impl Iterator<Item = Diagnostic> {
    let shortfall = plan.shortfall().map(|shortfall| {
        let given = shortfall.given.iter().map(|name| Flag::named(name));
        diagnostic!(
            "with the given {}, the chance of failure is estimated at up to {}, above {}",
            Diagnostic::join(given, " and "),
            shortfall.failure,
            Flag::suggest("failure", plan.constants().failure)
        )
    });
    let sense = (given.network.radio).idle_sense(given.plan.algorithm, plan.radio_use());
    (plan.warnings().iter().map(Diagnostic::new))
        .chain(shortfall)
        .chain(sense)
        .chain(idle_motion_options(&given.plan).filter(|_| plan.moves().is_none()))
}

pub(crate) fn read_initial(lab: &Lab, loaded: &LoadedNetwork, path: &Path) -> Result<Vec<Color>> {
    let labels = open(lab, path)
        .and_then(|source| loaded.read_labels(lab, source, Label::Color, None))
        .with_context(|| "cannot read the initial coloring")?;
    let path = path.display();
    let colors = loaded.network.deployment().ids().iter().zip(&labels.values);
    let missing = Vec::from_iter(colors.filter_map(|(id, color)| color.is_none().then_some(id)));
    if !missing.is_empty() {
        let ids = some_of(&missing);
        bail!(Input, "{path}: the initial coloring has no color for {ids}");
    }
    ensure!(
        labels.unknown_ids.is_empty(),
        Input,
        "{path}: the initial coloring names nodes that are not in the deployment: {}",
        some_of(&labels.unknown_ids)
    );
    Ok(labels.values.into_iter().flatten().map(Color).collect())
}
