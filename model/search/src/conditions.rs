//! Stateright takes plain functions as conditions, so each property needs one of its own.

use stateright::Model;

/// A model whose properties are known only at run time.
pub(crate) trait Conditions: Model {
    fn holds(&self, index: usize, state: &Self::State) -> bool;
}

pub(crate) const MOST: usize = 24;

/// The condition for each index.
pub(crate) fn all<M: Conditions>() -> [fn(&M, &M::State) -> bool; MOST] {
    macro_rules! for_each {
        ($($index:literal)*) => { [$(|model, state| model.holds($index, state)),*] };
    }
    for_each!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23)
}
