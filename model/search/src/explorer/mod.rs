//! Stateright's explorer, behind a small front server.
//!
//! On its own the explorer panics on a taken port, opens on an empty page, and knows only what its
//! own search has seen. The front takes the user's port, passes requests on, opens the page on the
//! counterexample, and answers for the verdicts with those of our search.

mod actor_notes;
mod legend;
mod narrator;
mod page;
mod picture;
mod step_model;

use std::fmt::Debug;
use std::hash::Hash;
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use serde_json::json;
use stateright::Model;
use tiny_http::{Header, Method, Request, Response, Server};

use self::actor_notes::ActorNotes;
use self::narrator::Narrator;
use self::page::Page;
use self::step_model::StepModel;
use crate::actors::{self, ErasedActors};
use crate::space::Space;
use crate::{Counterexample, Report};

/// A running explorer. Stateright's server cannot be stopped, so its threads last as long as the
/// process.
pub struct Explorer {
    front: Server,
    address: SocketAddr,
    stateright: SocketAddr,
    page: Page,
    /// Only for the actors. The lock keeps this type `Sync` and `UnwindSafe`.
    notes: Mutex<Option<ActorNotes>>,
}

impl Explorer {
    pub(crate) fn of_steps(
        space: Space,
        title: &str,
        report: &Report,
        listener: TcpListener,
    ) -> io::Result<Self> {
        let (model, paths) = StepModel::new(space, report).map_err(io::Error::other)?;
        Self::new(serve(model)?, None, &paths, title, report, listener)
    }

    /// Stateright's server takes one copy of the `actors` for good, and the front needs another.
    pub(crate) fn of_actors(
        [mut served, actors]: [ErasedActors; 2],
        space: Space,
        title: &str,
        report: &Report,
        listener: TcpListener,
    ) -> io::Result<Self> {
        let address = |found: &Counterexample| actors::action_indices(&actors, &found.run);
        let addresses: Option<Vec<_>> = report.counterexamples().map(address).collect();
        let addresses = addresses.ok_or_else(|| io::Error::other("the actors have no such run"))?;
        let path =
            |indices: &Vec<usize>| Vec::from_iter(indices.iter().map(usize::to_string)).join("/");
        let paths = Vec::from_iter(addresses.iter().map(path));
        let narrator = Narrator::new(space, report).map_err(io::Error::other)?;
        let notes = ActorNotes::new(actors, narrator, &addresses);
        // The explorer calls any property that it has not searched safe.
        served.properties.clear();
        Self::new(serve(served)?, Some(notes), &paths, title, report, listener)
    }

    /// `paths` has each counterexample's place in the explorer, such as `0/0/1`.
    fn new(
        stateright: SocketAddr,
        notes: Option<ActorNotes>,
        paths: &[String],
        title: &str,
        report: &Report,
        listener: TcpListener,
    ) -> io::Result<Self> {
        let page = Page {
            first: format!("/steps/{}", paths.first().map_or("0", String::as_str)),
            legend: match notes {
                Some(_) => legend::of_actors(),
                None => legend::of_steps(),
            },
            assumptions: Vec::new(),
            status: page::status(title, report, paths),
        };
        Ok(Self {
            address: listener.local_addr()?,
            front: Server::from_listener(listener, None).map_err(io::Error::other)?,
            stateright,
            page,
            notes: Mutex::new(notes),
        })
    }

    /// Tells the page what a report does not say: the `assumptions` in words, and whether a saved
    /// run was followed in place of a search.
    #[doc(hidden)]
    #[must_use]
    pub fn described(mut self, assumptions: Vec<String>, is_saved_run: bool) -> Self {
        self.page.assumptions = assumptions;
        let progress = &mut self.page.status["recent_path"];
        if is_saved_run && *progress == "Done" {
            *progress = page::ONE_RUN.into();
        }
        self
    }

    /// The address of the first counterexample, or else of the first initial state.
    pub fn url(&self) -> String {
        format!("http://{}/#{}", self.address, self.page.first)
    }

    /// Answers requests, and returns only if the listener fails.
    pub fn run(self) -> io::Error {
        loop {
            let request = match self.front.recv() {
                Ok(request) => request,
                Err(error) => return error,
            };
            let (code, kind, body) = self.answer(&request).unwrap_or_else(|error| {
                let text = format!("Stateright's explorer did not answer: {error}");
                (502, TEXT, text)
            });
            let mut response = Response::from_data(body).with_status_code(code);
            if let Ok(header) = Header::from_bytes("Content-Type", format!("{kind}; charset=utf-8"))
            {
                response.add_header(header);
            }
            // A browser that has moved on needs no answer.
            let _ = request.respond(response);
        }
    }

    fn answer(&self, request: &Request) -> io::Result<(u16, &'static str, String)> {
        let path = request.url().split('?').next().unwrap_or_default();
        let kind = match path {
            _ if *request.method() != Method::Get => return Ok((405, TEXT, String::new())),
            "/.status" => return Ok((200, JSON, self.page.status.to_string())),
            "/" => "text/html",
            "/app.css" => "text/css",
            _ if path.ends_with(".js") => "text/javascript",
            _ => JSON,
        };
        let (code, body) = fetch(self.stateright, path)?;
        Ok(match (code, kind) {
            (200, JSON) => (code, kind, self.extend_states(path, &body)?),
            (200, _) => (code, kind, self.page.extend(path, body)),
            _ => (code, TEXT, body),
        })
    }

    /// `body` lists the states that follow the one at `path`.
    fn extend_states(&self, path: &str, body: &str) -> serde_json::Result<String> {
        let mut states: Vec<serde_json::Value> = serde_json::from_str(body)?;
        let mut notes = self.notes.lock().unwrap_or_else(PoisonError::into_inner);
        for state in &mut states {
            // The page needs each state's list of properties, and the server omits an empty one.
            state["properties"] = json!([]);
            if let Some(notes) = &mut *notes {
                notes.add(path, state);
            }
        }
        serde_json::to_string(&states)
    }
}

const TEXT: &str = "text/plain";
const JSON: &str = "application/json";

/// Starts Stateright's server on a free port of the loopback interface.
fn serve<M>(model: M) -> io::Result<SocketAddr>
where
    M: Model + Send + Sync + 'static,
    M::Action: Debug + Clone + PartialEq + Send + Sync,
    M::State: Debug + Clone + PartialEq + Hash + Send + Sync,
{
    let address = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?.local_addr()?;
    let server = thread::spawn(move || drop(model.checker().serve(address)));
    loop {
        thread::sleep(Duration::from_millis(5));
        if server.is_finished() {
            return Err(io::Error::other("Stateright's explorer could not start"));
        }
        if TcpStream::connect(address).is_ok() {
            return Ok(address);
        }
    }
}

/// HTTP/1.0, so that the body comes in one piece and ends with the connection.
fn fetch(server: SocketAddr, path: &str) -> io::Result<(u16, String)> {
    let mut stream = TcpStream::connect(server)?;
    stream.write_all(format!("GET {path} HTTP/1.0\r\n\r\n").as_bytes())?;
    let mut reply = String::new();
    stream.read_to_string(&mut reply)?;
    let parts = reply
        .split_once("\r\n\r\n")
        .and_then(|(head, body)| Some((head.split(' ').nth(1)?.parse().ok()?, body.to_owned())));
    parts.ok_or_else(|| io::Error::other("its reply is not HTTP"))
}
