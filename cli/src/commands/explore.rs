//! `sinrcolor explore`.

use clap::{Arg, ArgMatches};
use sinrcolor_lab::{Command, CommandResult, Conclusion, ExploreOptions, Lab, Result};

use crate::{flags, output};

pub(super) const HELP: &str = "\
Step through a model in the browser, starting at its counterexample

Checks the model as `check` does, and then serves Stateright's explorer on 127.0.0.1 until it is \
interrupted. The search stops at 2,000,000 states unless --max-states says otherwise. Each \
state is drawn with its colors, roles, counters and lost messages.
---
Examples:
  sinrcolor explore mis --topology clique:2 --channel lossy
  sinrcolor explore --from two-leaders.json --port 8080
  sinrcolor explore mis --topology clique:5 --max-states 1000     walk a large model by hand";

pub(super) fn flags(lab: &Lab) -> Result<Vec<Arg>> {
    flags::with_keys("explore", Vec::new(), &ExploreOptions::keys(lab))
}

pub(super) fn run(lab: &Lab, matches: &ArgMatches) -> Result<Conclusion> {
    let served = flags::read(matches, &ExploreOptions::keys(lab))?.execute(lab)?;
    // Stateright would serve the files of a folder `ui` here in place of its own page.
    if std::path::Path::new("ui").is_dir() {
        std::env::set_current_dir("/")
            .map_err(|cause| output::refused("leave the working directory", cause))?;
    }
    output::print(|out| served.write_text(out))?;
    output::note("The keys ↑ and ↓ step through a run. Ctrl-C stops the server.");
    Err(output::refused("go on serving the explorer", served.wait()))
}
