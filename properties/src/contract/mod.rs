//! Tries what a [`Protocol`] owes its drivers on random histories.

mod breach;
mod event;
mod history;
mod step;
mod symmetry;

use std::panic::{AssertUnwindSafe, catch_unwind};

use sinrcolor_protocol::{Input, Protocol};

pub use self::breach::{ContractBreach, ContractRule};
pub use self::event::NodeEvent;

const HISTORIES_PER_SIZE: u64 = 16;
const HIGHEST_ID: u32 = 64;

/// Checks each [`ContractRule`] on seeded random histories, and returns the first breach.
///
/// In a history, two to four nodes wake with valid input colors and exchange their own messages,
/// some of which are lost or a slot late. Quiet slots are skipped, so long timers cost nothing.
/// A protocol that uses them also gets busy slots, and RSSIs from -120 to 0 dBm.
///
/// ```
/// # use sinrcolor_properties::check_contract;
/// # use sinrcolor_protocol::Mis;
/// check_contract(&Mis::new(1_000_000, 500)).unwrap();
/// ```
///
/// # What it cannot tell
///
/// - A pass is no proof: a history has only some hundred steps for each node.
/// - It does not know the degree that the protocol was built for. So with more than two nodes, a
///   panic or a pick without options only ends the history. With two, the panic is passed on.
/// - Of a symmetry it tries the reverse order and each id up to 64, and on no pick with more than
///   64 options.
/// - It finds absolute time only as a 64-bit field that counts slots without bound while the node
///   has no deadline. Other forms show as a model check that runs out of states or memory.
pub fn check_contract<P: Protocol>(protocol: &P) -> Result<(), ContractBreach> {
    check_contract_with_inputs(protocol, &[])
}

/// As [`check_contract`], for nodes that read `inputs`. Each gets one of their tried values.
pub fn check_contract_with_inputs<P: Protocol>(
    protocol: &P,
    inputs: &'static [Input],
) -> Result<(), ContractBreach> {
    (0..HISTORIES_PER_SIZE).try_for_each(|seed| history::run(protocol, inputs, 2, seed, 0))?;
    let symmetry = protocol.symmetry();
    if symmetry.node_ids || symmetry.id_order {
        (1..=HIGHEST_ID)
            .try_for_each(|added| history::run(protocol, inputs, 2, added.into(), added))?;
    }
    for seed in HISTORIES_PER_SIZE..3 * HISTORIES_PER_SIZE {
        let run = || history::run(protocol, inputs, 3 + seed as u32 % 2, seed, 0);
        if let Ok(Err(breach)) = catch_unwind(AssertUnwindSafe(run))
            && breach.rule != ContractRule::PickHasOptions
        {
            return Err(breach);
        }
    }
    Ok(())
}
