//! The ways in which a search may be smaller than the model.

/// Which of them are used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reductions {
    /// States that an automorphism of the graph maps onto each other are one.
    pub nodes: bool,
    /// States that differ by a permutation of colors are one.
    pub(crate) colors: bool,
    /// A message is not lost where hearing it leads to the same node state.
    ///
    /// Such a loss only raises a link's count of misses. Lower counts allow every later step that
    /// higher ones do, so the same node states are reached, as soon. `can-finish` is kept too: from
    /// the higher counts, a window of steps without loss leads to the very state that it leads to
    /// from the lower ones. That needs the window to pass with the node listening, which a
    /// [dead end](crate::channel::ChannelRules::is_dead_end) can prevent. So goals are searched without this
    /// reduction if nodes can be deaf and can offer two messages.
    pub(crate) idle_losses: bool,
    /// From this many steps of a state on, those are merged that differ only in colors that their
    /// holders may give up. With fewer, to look for such colors costs more than it can save.
    pub(crate) many_steps: usize,
}

impl Reductions {
    pub const fn all_if(wanted: bool) -> Self {
        Self {
            nodes: wanted,
            colors: wanted,
            idle_losses: wanted,
            many_steps: 400,
        }
    }
}
