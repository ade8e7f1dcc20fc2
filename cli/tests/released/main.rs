//! What was written against a release still works. Each release has a folder here. The program in
//! `0.1.0` runs as an example of this crate, and `.ci/checks/released` builds the crate in `0.1.1`.

#[rustfmt::skip]
#[path = "0.1.0/api.rs"]
mod api_0_1_0;
#[rustfmt::skip]
#[path = "0.1.1/api.rs"]
mod api_0_1_1;
#[allow(dead_code, reason = "the end-to-end tests use the rest")]
#[path = "../cli/common.rs"]
mod common;

use std::collections::BTreeSet;

use serde_json::Value;

use self::common::Folder;

const FLAGS: [&str; 2] = [
    include_str!("0.1.0/flags.txt"),
    include_str!("0.1.1/flags.txt"),
];
const JSON_KEYS: [&str; 2] = [
    include_str!("0.1.0/json_keys.txt"),
    include_str!("0.1.1/json_keys.txt"),
];

/// Each heading of a file, which starts with `$ `, with the words below it.
fn sections(text: &str) -> impl Iterator<Item = (&str, impl Iterator<Item = &str>)> {
    text.split("\n$ ").skip(1).map(|section| {
        let (heading, words) = section.split_once('\n').unwrap();
        (heading, words.split_whitespace())
    })
}

/// A whole command around `argument`. It has all that the parser requires and little else, so that
/// it ends at once, mostly for want of a network or a protocol.
fn command_with(command: &str, argument: &str) -> String {
    let others: &[&str] = match command {
        "generate" => &["grid", "--nodes=2"],
        "prove" => &["mis", "--max-degree=1", "--max-states=1"],
        "replay" => &["file"],
        "sweep" => &["file", "--out=folder"],
        "check" => &["--window=2"],
        _ => &[],
    };
    fn name(argument: &str) -> Option<&str> {
        argument.strip_prefix("--")?.split('=').next()
    }
    let others = others.iter().filter(|other| name(other) != name(argument));
    others.fold(format!("{command} {argument}"), |line, other| {
        format!("{line} {other}")
    })
}

/// Runs the command, and gives the error if that is about a flag's name or value.
fn parse_error(folder: &Folder, command: &str, argument: &str) -> Option<String> {
    let stderr = folder.run(&command_with(command, argument)).stderr;
    let is_of_parsing = ["invalid value", "try '--help'"].map(|words| stderr.contains(words));
    is_of_parsing.contains(&true).then_some(stderr)
}

#[test]
fn every_flag_is_parsed_with_its_value() {
    let mut pinned = BTreeSet::new();
    for (commands, arguments) in FLAGS.into_iter().flat_map(sections) {
        for argument in arguments {
            pinned.extend(commands.split(' ').map(|command| (command, argument)));
        }
    }
    let folder = Folder::new();
    for (command, argument) in pinned {
        let error = parse_error(&folder, command, argument);
        assert_eq!(error, None, "{command} {argument}");
    }
    folder.run("--version").exits(0);
}

#[test]
fn a_wrong_flag_or_value_would_be_noticed() {
    let folder = Folder::new();
    for (command, argument) in [
        ("run", "--no-such-flag"),
        ("run", "--algorithm=none"),
        ("run", "--json=1"),
        ("run", "--seed"),
        ("run", "--units=bogus"),
        ("links", "--range=far"),
        ("generate", "--nodes=many"),
        ("verify", "--margin=wide"),
        ("schedule", "--effort=much"),
        ("check", "--kappa=0"),
        ("prove", "--timeout=soon"),
        ("explore", "--port=any"),
        ("explore", "--gap=long"),
        ("probability", "--loss=some"),
        ("sweep", "--shard=9/8"),
        ("replay", "--save=file"),
        ("completions", "cmd"),
    ] {
        let error = parse_error(&folder, command, argument);
        assert!(error.is_some(), "{command} {argument}");
    }
}

/// The values at a path such as `results.*.states`, in which `*` is every element of a list.
fn values_at<'a>(document: &'a Value, path: &str) -> Vec<&'a Value> {
    path.split('.').fold(vec![document], |values, key| {
        let children = |value: &'a Value| match value {
            Value::Array(list) if key == "*" => list.iter().collect(),
            _ => Vec::from_iter(value.get(key)),
        };
        values.into_iter().flat_map(children).collect()
    })
}

#[test]
fn every_json_key_is_printed_with_its_type() {
    let folder = Folder::new();
    folder
        .write("nodes.csv", "id,x,y\na,0,0\nb,5,0\nc,10,0\n")
        .write("places.csv", "id,lat,lon\na,48,11\nb,48.0001,11\n")
        .write("links.csv", "from,to,rssi\na,b,-60\nb,a,-60\n")
        .write("colors.csv", "id,color\na,0\nb,0\nz,1\n")
        .write("frame.csv", "id,slot\na,0\nb,1\nc,0\n")
        .write("channels.csv", "id,slot,channel\na,0,0\nb,1,0\nc,0,1\n")
        .write("crash.csv", "id,x,y,crash\na,0,0,\nb,5,0,\nc,10,0,3\n")
        .write(
            "measured.csv",
            "from,to,rssi,pdr\na,b,-60,0.95\nb,a,-60,0.5\n",
        )
        .write("e.toml", "format = 1\nnodes = 5\n");
    for (command, keys) in JSON_KEYS.into_iter().flat_map(sections) {
        let document = folder.run(&format!("{command} --json")).json();
        for key in keys {
            let (path, kind) = key.split_once(':').unwrap();
            let is_of_kind = |value: &Value| match kind {
                "bool" => value.is_boolean(),
                "integer" => value.is_u64(),
                "number" => value.is_number(),
                "string" => value.is_string(),
                "list" => value.is_array(),
                _ => kind == "any",
            };
            let found = values_at(&document, path).into_iter().any(is_of_kind);
            assert!(found, "`{command}` has no {key}: {document}");
        }
    }
}
