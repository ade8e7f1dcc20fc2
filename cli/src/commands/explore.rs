//! `sinrcolor explore`.

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;

use anyhow::{Context, ensure};

use super::check::flags::SearchArgs;
use super::check::saved::Saved;
use super::check::{self, Selection, text};
use crate::exit::Exit;
use crate::output;

/// Step through a model in the browser, starting at its counterexample
///
/// Checks the model as `check` does, and then serves Stateright's explorer on 127.0.0.1 until it is
/// interrupted. The search stops at 2,000,000 states unless --max-states says otherwise. Each
/// state is drawn with its colors, roles, counters and lost messages.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Open a counterexample from `check --save`, with no new search
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,

    /// The port to serve on; 0 takes any free one
    #[arg(long, default_value_t = 3000)]
    port: u16,

    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    search: SearchArgs,
}

const EXAMPLES: &str = "\
Examples:
  sinrcolor explore mis --topology clique:2 --channel lossy
  sinrcolor explore --from two-leaders.json --port 8080
  sinrcolor explore mis --topology clique:5 --max-states 1000     walk a large model by hand";

/// Unless told otherwise, so that the page of a model too large to exhaust still opens soon.
pub(super) const STATES_SEARCHED: u64 = 2_000_000;

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    ensure!(
        args.from.is_some() == args.selection.is_empty(),
        "give either a protocol with its flags, such as `mis --topology path:3`, or --from FILE"
    );
    let listen = || {
        TcpListener::bind((Ipv4Addr::LOCALHOST, args.port)).with_context(|| {
            format!(
                "cannot serve on port {}; choose another with --port, or 0 for any",
                args.port
            )
        })
    };
    let mut options = args.search.options();
    let (listener, scenario, report) = if let Some(path) = &args.from {
        let saved = Saved::read(path)?;
        let listener = listen()?;
        let report = saved.judge(path, &options)?;
        if report.counterexamples().next().is_none() {
            output::warn(format_args!(
                "the run in {} does not end in a violation",
                path.display()
            ));
        }
        (listener, saved.model, report)
    } else {
        let tasks = args.selection.tasks()?;
        let listener = listen()?;
        options.max_states.get_or_insert(STATES_SEARCHED);
        let mut all = check::check_all(tasks, options, 0)?;
        let violated = all
            .iter()
            .position(|one| one.report.counterexamples().next().is_some());
        let checked = all.swap_remove(violated.unwrap_or(all.len() - 1));
        let (scenario, report) = (checked.task.scenario, checked.report);
        output::print_with(|out| text::write_verdicts(out, &scenario, &report))?;
        (listener, scenario, report)
    };

    // Stateright would serve the files of a folder `ui` here in place of its own page.
    if std::path::Path::new("ui").is_dir() {
        std::env::set_current_dir("/").context("cannot leave the working directory")?;
    }
    let explorer = scenario
        .model()
        .explore(&scenario.title(), &report, listener)?;
    output::print_with(|out| writeln!(out, "Open {}", explorer.url()))?;
    output::note("The keys ↑ and ↓ step through a run. Ctrl-C stops the server.");
    Err(explorer.run()).context("the explorer has stopped")
}
