//! Asks the shared invariants about the views that a proof finds.

use rustc_hash::FxHashSet;
use sinrcolor_properties::{Extent, Property};

use super::open_node::{OpenNode, ViewId};
use crate::Setting;

pub(super) struct Judge<'a> {
    setting: &'a Setting,
    /// Those that nothing has violated so far.
    pub(super) open: Vec<Property>,
    /// Those whose premise nothing has met so far.
    pub(super) vacuous: Vec<Property>,
    judged: FxHashSet<(ViewId, Option<ViewId>)>,
}

impl<'a> Judge<'a> {
    /// For those of the setting's properties that have this extent.
    pub(super) fn new(setting: &'a Setting, extent: Extent) -> Self {
        let mut open = setting.properties.clone();
        open.retain(|property| property.extent() == extent);
        // A user's premise may ask for more neighbors than are in view.
        let is_built_in = |property: &Property| !matches!(property, Property::Custom(_));
        Self {
            setting,
            vacuous: open.iter().copied().filter(is_built_in).collect(),
            open,
            judged: FxHashSet::default(),
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.open.is_empty()
    }

    pub(super) fn bytes(&self) -> usize {
        self.judged.capacity() * 16
    }

    /// The properties that these views are the first to violate.
    pub(super) fn violated(
        &mut self,
        node: &dyn OpenNode,
        own: ViewId,
        partner: Option<ViewId>,
    ) -> Vec<Property> {
        let mut violated = Vec::new();
        if self.is_done() || !self.judged.insert((own, partner)) {
            return violated;
        }
        for snapshot in node.snapshots(own, partner) {
            let scene = self.setting.scene(&snapshot);
            self.vacuous.retain(|&one| !scene.meets_premise(one));
            violated.extend((self.open).extract_if(.., |&mut one| scene.violation(one).is_some()));
        }
        violated
    }
}
