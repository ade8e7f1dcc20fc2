//! `sinrcolor probability`.

use crate::exit::Exit;

/// Not built yet
#[derive(clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args) -> anyhow::Result<Exit> {
    anyhow::bail!("`probability` is not built yet")
}
