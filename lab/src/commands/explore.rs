//! A model in Stateright's explorer.

use std::io::{self, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::thread::{self, JoinHandle};

use crate::options::{field_keys, whole_in};
use crate::wording::{Flag, Record, diagnostic};
use crate::{
    CheckOptions, Checked, Command, CommandResult, Conclusion, Context, Keys, Lab, Result,
};

/// The options for checking a model, and then serving it to a browser on 127.0.0.1.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExploreOptions {
    /// The model, unless it comes `from` a file.
    pub check: CheckOptions,
    /// A saved counterexample.
    pub from: Option<PathBuf>,
    /// The port, if not 3000. With 0 it takes any free one.
    pub port: Option<u16>,
}

/// What [`ExploreOptions`] give. The server goes on until the process ends.
pub struct ExploreResult {
    /// The model, if it was searched.
    checked: Option<Checked>,
    url: String,
    server: JoinHandle<io::Error>,
}

impl Command for ExploreOptions {
    type Output = ExploreResult;

    fn keys(lab: &Lab) -> Keys<Self> {
        let own = field_keys! {
            Self;
            /// Open a counterexample from `check --save` or `prove --save`, with no new search
            from: "FILE" = Some(path),
            /// The port to serve on; 0 takes any free one [default: 3000]
            port: "PORT" = Some(port),
        };
        let of_a_check = CheckOptions::keys(lab).without(&["save", "threads"]);
        own.and(of_a_check.within(|options: &mut Self| &mut options.check))
    }

    fn execute(&self, lab: &Lab) -> Result<ExploreResult> {
        ensure!(
            self.from.is_some() == self.check.is_empty(),
            Options,
            "give either a protocol with its flags, such as `mis {}`, or a saved file with {}",
            Flag::suggest("topology", "path:3"),
            Flag::named("from")
        );
        let port = self.port.unwrap_or(3000);
        let any = Flag::suggest("port", 0);
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).with_context(|| {
            diagnostic!("cannot serve on port {port}; {any} takes any free one")
        })?;
        let checked = self.checked(lab)?;
        lab.fail_if_stopped()?;
        let explorer = checked.explore(listener)?;
        Ok(ExploreResult {
            checked: self.from.is_none().then_some(checked),
            url: explorer.url(),
            server: thread::Builder::new().spawn(|| explorer.run())?,
        })
    }
}

impl ExploreOptions {
    /// Of several graphs, the first with a violation, or else the last.
    fn checked(&self, lab: &Lab) -> Result<Checked> {
        if let Some(path) = &self.from {
            let (checked, _) = lab.open_counterexample(path, &self.check.search)?;
            if checked.stories.is_empty() {
                let path = path.display();
                lab.warn(format_args!(
                    "the run in {path} does not end in a violation"
                ));
            }
            return Ok(checked);
        }
        let mut check = self.check.clone();
        (check.search.max_states).get_or_insert(Checked::STATES_BEFORE_EXPLORING);
        let mut all = check.execute(lab)?.models;
        let violated = all.iter().position(|one| !one.stories.is_empty());
        Ok(all.swap_remove(violated.unwrap_or(all.len() - 1)))
    }
}

impl ExploreResult {
    /// Returns only if the server fails, with the cause.
    pub fn wait(self) -> io::Error {
        let ended = self.server.join();
        ended.unwrap_or_else(|_| io::Error::other("it has panicked"))
    }

    fn record(&self) -> Record<'_> {
        Record::new().with("url", self.url.as_str())
    }
}

serialize_as_record!(ExploreResult);

impl CommandResult for ExploreResult {
    fn conclusion(&self) -> Conclusion {
        Conclusion::Success
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        (self.checked.iter()).try_for_each(|checked| checked.write_verdicts(out))?;
        writeln!(out, "Open {}", self.url)
    }
}

fn port(text: &str) -> Result<u16, String> {
    whole_in(text, 0..=u16::MAX.into())
}
