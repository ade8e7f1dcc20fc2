//! `sinrcolor explore`.

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;

use clap::{Arg, ArgMatches, value_parser};
use sinrcolor_lab::{CheckOptions, Checked, Command, Conclusion, Keys, Lab, Result};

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
    let from = flags::named("from", "FILE")
        .help("Open a counterexample from `check --save` or `prove --save`, with no new search")
        .value_parser(value_parser!(PathBuf));
    let port = flags::named("port", "PORT")
        .help("The port to serve on; 0 takes any free one")
        .default_value("3000")
        .value_parser(value_parser!(u16));
    flags::with_keys("explore", vec![from, port], &keys(lab))
}

fn keys(lab: &Lab) -> Keys<CheckOptions> {
    CheckOptions::keys(lab).without(&["save", "threads"])
}

pub(super) fn run(lab: &Lab, matches: &ArgMatches) -> Result<Conclusion> {
    let from = matches.get_one::<PathBuf>("from");
    let port: u16 = flags::given(matches, "port");
    let mut options = flags::read(matches, &keys(lab))?;
    if from.is_some() != options.is_empty() {
        return Err(output::bad_arguments(
            "give either a protocol with its flags, such as `mis --topology path:3`, or a saved file with --from",
        ));
    }
    let action = format!("serve on port {port}; --port 0 takes any free one");
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .map_err(|cause| output::refused(action, cause))?;
    let checked = if let Some(path) = from {
        let (checked, _) = lab.open_counterexample(path, &options.search)?;
        if checked.stories.is_empty() {
            let path = path.display();
            output::warn(format!("the run in {path} does not end in a violation"));
        }
        checked
    } else {
        (options.search.max_states).get_or_insert(Checked::STATES_BEFORE_EXPLORING);
        let mut all = options.execute(lab)?.models;
        let violated = all.iter().position(|one| !one.stories.is_empty());
        let checked = all.swap_remove(violated.unwrap_or(all.len() - 1));
        output::print_with(|out| checked.write_verdicts(out))?;
        checked
    };

    // Stateright would serve the files of a folder `ui` here in place of its own page.
    if std::path::Path::new("ui").is_dir() {
        std::env::set_current_dir("/")
            .map_err(|cause| output::refused("leave the working directory", cause))?;
    }
    let explorer = checked.explore(listener)?;
    output::print_with(|out| writeln!(out, "Open {}", explorer.url()))?;
    output::note("The keys ↑ and ↓ step through a run. Ctrl-C stops the server.");
    let cause = explorer.run();
    Err(output::refused("go on serving the explorer", cause))
}
