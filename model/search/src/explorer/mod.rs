//! Stateright's explorer, behind a small front server.
//!
//! On its own the explorer panics on a taken port, opens on an empty page, and knows only what its
//! own search has seen. The front takes the user's port, passes requests on, opens the page on the
//! counterexample, and answers for the verdicts with those of our search.

mod legend;
mod picture;
mod step_model;

use std::fmt::Debug;
use std::hash::Hash;
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::thread;
use std::time::Duration;

use serde_json::json;
use stateright::Model;
use tiny_http::{Header, Method, Request, Response, Server};

use self::step_model::StepModel;
use crate::actors::{self, ErasedActors};
use crate::space::Space;
use crate::{Counterexample, Report, Verdict};

/// A running explorer. Stateright's server cannot be stopped, so its threads last as long as the
/// process.
pub struct Explorer {
    front: Server,
    address: SocketAddr,
    stateright: SocketAddr,
    /// The part of the address after `#`.
    first_page: String,
    status: String,
    legend: String,
}

impl Explorer {
    pub(crate) fn of_steps(
        space: Space,
        title: &str,
        report: &Report,
        listener: TcpListener,
    ) -> io::Result<Self> {
        let (model, paths) = StepModel::new(space, report).map_err(io::Error::other)?;
        let server = serve(model)?;
        Self::new(server, legend::of_steps(), &paths, title, report, listener)
    }

    pub(crate) fn of_actors(
        mut actors: ErasedActors,
        title: &str,
        report: &Report,
        listener: TcpListener,
    ) -> io::Result<Self> {
        let path = |found: &Counterexample| {
            let indices = actors::action_indices(&actors, &found.run)?;
            Some(Vec::from_iter(indices.iter().map(usize::to_string)).join("/"))
        };
        let paths: Option<Vec<String>> = report.counterexamples().map(path).collect();
        let paths = paths.ok_or_else(|| io::Error::other("the actors have no such run"))?;
        // The explorer calls any property that it has not searched safe.
        actors.properties.clear();
        let server = serve(actors)?;
        Self::new(server, legend::of_actors(), &paths, title, report, listener)
    }

    /// `paths` has each counterexample's place in the explorer, such as `0/0/1`.
    fn new(
        stateright: SocketAddr,
        legend: String,
        paths: &[String],
        title: &str,
        report: &Report,
        listener: TcpListener,
    ) -> io::Result<Self> {
        Ok(Self {
            address: listener.local_addr()?,
            front: Server::from_listener(listener, None).map_err(io::Error::other)?,
            stateright,
            legend,
            first_page: format!("/steps/{}", paths.first().map_or("0", String::as_str)),
            status: status(title, report, paths).to_string(),
        })
    }

    /// The address of the first counterexample, or else of the first initial state.
    pub fn url(&self) -> String {
        format!("http://{}/#{}", self.address, self.first_page)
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
            "/.status" => return Ok((200, JSON, self.status.clone())),
            "/" => "text/html",
            "/app.css" => "text/css",
            _ if path.ends_with(".js") => "text/javascript",
            _ => JSON,
        };
        let (code, mut body) = fetch(self.stateright, path)?;
        if path == "/" {
            let additions = PAGE_ADDITIONS.replace("FIRST_PAGE", &self.first_page);
            body = body.replacen("</head>", &additions, 1);
            let picture = r#"<div class="color-dark font-code hscroll"#;
            body = body.replacen(picture, &format!("{}{picture}", self.legend), 1);
            // Two entries come before the first step.
            body = body.replacen("<ol ", r#"<ol start="-1" "#, 1);
        } else if code == 200 && kind == JSON {
            // The page needs each state's list of properties, and the server omits an empty one.
            let mut states: Vec<serde_json::Value> = serde_json::from_str(&body)?;
            states
                .iter_mut()
                .for_each(|state| state["properties"] = json!([]));
            body = serde_json::to_string(&states)?;
        }
        Ok((code, if code == 200 { kind } else { TEXT }, body))
    }
}

const TEXT: &str = "text/plain";
const JSON: &str = "application/json";

/// The search is done before the page opens, so the controls of Stateright's own are hidden.
const PAGE_ADDITIONS: &str = r##"<link rel="icon" href="data:,">
<style>
nav .heading-with-controls > :not(h2), nav h3 { display: none }
nav > ul:first-of-type > li:is(:nth-child(2), :nth-child(4)) { display: none }
.main-flex-right { position: sticky; top: 0; align-self: flex-start; min-width: 0 }
.main-flex-right svg { overflow: visible }
.legend { display: flex; flex-wrap: wrap; gap: 0.2em 1.4em; margin: 0 0 0.5em; padding: 0; font-size: 0.85em }
.legend li { display: flex; align-items: center; gap: 0.4em; list-style: none; margin: 0 }
</style>
<script>if (!location.hash) history.replaceState(null, "", "#FIRST_PAGE")</script>
</head>"##;

/// In the form of Stateright's own status. Its page says "holds" of every property without a
/// counterexample once `done` is set, and "Searching" until then.
fn status(title: &str, report: &Report, paths: &[String]) -> serde_json::Value {
    let mut paths = paths.iter();
    let mut property = |(property, verdict): &(_, Verdict)| match verdict {
        Verdict::Violated(_) => json!(["Always", format!("{property}"), paths.next()]),
        Verdict::Holds if report.vacuous.contains(property) => {
            json!(["Always", format!("{property} (vacuous)"), null])
        }
        Verdict::Holds => json!(["Always", format!("{property}"), null]),
        Verdict::Inconclusive => json!(["Always", format!("{property} (inconclusive)"), null]),
    };
    let is_decided = |(_, verdict): &(_, Verdict)| *verdict != Verdict::Inconclusive;
    let progress = match report.cut_off {
        Some(limit) => format!("Stopped: {limit}"),
        None => "One run was followed, and no other".to_owned(),
    };
    json!({
        "done": report.verdicts.iter().all(is_decided),
        "model": title,
        "state_count": report.transitions,
        "unique_state_count": report.states,
        "max_depth": 0,
        "properties": report.verdicts.iter().map(&mut property).collect::<Vec<_>>(),
        "recent_path": progress,
    })
}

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
