//! `sinrcolor sweep`.

use crate::exit::Exit;

/// Not built yet
#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args) -> anyhow::Result<Exit> {
    anyhow::bail!("`sweep` is not built yet")
}
