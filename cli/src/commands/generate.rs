//! `sinrcolor generate`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgMatches, value_parser};
use sinrcolor_formats::OutputFormat;
use sinrcolor_lab::text::grouped;
use sinrcolor_lab::{Conclusion, Error, ErrorKind, Lab, Result, destination, generate, write_json};
use sinrcolor_report::record::{Record, Value};
use sinrcolor_sim::Generator;

use crate::flags::{self, count, given};
use crate::output;

pub(super) const HELP: &str = "\
Print a synthetic deployment as CSV: id,x,y in meters
---
Examples:
  sinrcolor generate cluster --nodes 500 --out nodes.csv
  sinrcolor generate grid --nodes 400 | sinrcolor run - --range 50";

pub(super) fn flags() -> Vec<Arg> {
    let kinds = PossibleValuesParser::new(Generator::ALL.iter().map(|kind| kind.name()));
    vec![
        Arg::new("kind")
            .value_name("KIND")
            .help("How the nodes are placed. All but the line have 1,000 nodes to the km²")
            .required(true)
            .value_parser(kinds.try_map(|name| name.parse::<Generator>())),
        flags::named("nodes", "N")
            .help("How many nodes")
            .required(true)
            .allow_negative_numbers(true)
            .value_parser(count::<usize>),
        flags::named("seed", "SEED")
            .help("The same seed gives the same nodes, and `uniform` those of --random")
            .default_value("1")
            .value_parser(count::<u64>),
        flags::named("out", "FILE.csv")
            .help("Write the CSV to this file instead of printing it")
            .conflicts_with("json")
            .value_parser(value_parser!(PathBuf)),
        flags::json().help("Print one JSON document, which the other commands read too"),
    ]
}

pub(super) fn run(_: &Lab, matches: &ArgMatches) -> Result<Conclusion> {
    let kind: Generator = given(matches, "kind");
    let nodes: usize = given(matches, "nodes");
    let seed: u64 = given(matches, "seed");
    let out = matches.get_one::<PathBuf>("out");
    if let Some(path) = out.filter(|path| OutputFormat::from_path(path) != Some(OutputFormat::Csv))
    {
        let path = path.display();
        let message = format!("cannot write {path}: --out writes CSV; for JSON, redirect --json");
        return Err(Error::new(ErrorKind::Options, message));
    }
    let destination = out.map(|path| destination(path, &[])).transpose()?;
    let deployment = generate(kind, nodes, seed)?;
    let ids = deployment.ids();
    let positions = deployment.positions().unwrap_or_default();
    if matches.get_flag("json") {
        let node = |index: usize| {
            let [x, y, _] = positions[index];
            Record::new()
                .with("id", ids[index].as_str())
                .with("x", x)
                .with("y", y)
        };
        let record = Record::new()
            .with("kind", kind.name())
            .with("seed", seed)
            .with("nodes", Value::lazy(ids.len(), node));
        output::print(|out| write_json(out, &record))?;
        return Ok(Conclusion::Success);
    }
    let write_csv = |out: &mut dyn Write| -> io::Result<()> {
        writeln!(out, "id,x,y")?;
        (ids.iter().zip(positions)).try_for_each(|(id, [x, y, _])| writeln!(out, "{id},{x},{y}"))
    };
    match destination {
        Some(destination) => destination.write(write_csv)?,
        None => output::print(write_csv)?,
    }
    let nodes = grouped(nodes);
    output::note(format_args!("{nodes} {kind} nodes from seed {seed}"));
    Ok(Conclusion::Success)
}
