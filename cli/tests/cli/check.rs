//! `check`, `replay` and `explore`.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::common::{Folder, sinrcolor};

const LOSSY_MIS: &str = "mis --topology clique:2 --channel lossy";
const SAMPLE: &str = include_str!("../samples/counterexample-1.json");

/// A running `explore`, which ends with the test.
struct Explorer {
    process: Child,
    address: String,
    /// The counterexample's place, such as `/0/0/1`.
    path: String,
}

impl Explorer {
    fn start(folder: &Folder, arguments: &str) -> Self {
        let mut command = folder.command(&format!("{arguments} --port 0"));
        let mut process = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(process.stdout.take().unwrap()).lines();
        let url =
            lines.find_map(|line| Some(line.unwrap().strip_prefix("Open http://")?.to_owned()));
        let url = url.expect("an address");
        let (address, path) = url.split_once("/#/steps").unwrap();
        assert!(address.starts_with("127.0.0.1:"));
        Self {
            process,
            address: address.to_owned(),
            path: path.to_owned(),
        }
    }

    fn get(&self, path: &str) -> String {
        let (mut stream, mut reply) = (TcpStream::connect(&self.address).unwrap(), String::new());
        stream
            .write_all(format!("GET {path} HTTP/1.0\r\n\r\n").as_bytes())
            .unwrap();
        stream.read_to_string(&mut reply).unwrap();
        reply.split_once("\r\n\r\n").unwrap().1.to_owned()
    }

    fn json(&self, path: &str) -> Value {
        serde_json::from_str(&self.get(path)).unwrap()
    }

    /// The picture of the state that the page opens on.
    fn first_picture(&self) -> String {
        let (before, last) = self.path.rsplit_once('/').unwrap();
        let states = self.json(&format!("/.states{before}"));
        states[last.parse::<usize>().unwrap()]["svg"]
            .as_str()
            .unwrap()
            .to_owned()
    }
}

impl Drop for Explorer {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn verdicts(document: &Value) -> Vec<&str> {
    let results = document["results"].as_array().unwrap().iter();
    let properties = results.flat_map(|result| result["properties"].as_array().unwrap());
    properties
        .map(|property| property["verdict"].as_str().unwrap())
        .collect()
}

#[test]
fn the_standard_suite_has_its_expected_verdicts() {
    let suite = sinrcolor("check --json").exits(0).json();
    let verdicts = verdicts(&suite);
    assert!(verdicts.contains(&"holds") && verdicts.contains(&"violated"));
    assert!(
        sinrcolor("check --max-states 10")
            .exits(3)
            .stdout
            .contains("EXPECTED: holds")
    );
}

#[test]
fn both_engines_agree_on_each_suite_model_that_both_finish() {
    let suite = sinrcolor("check --engine stateright --max-states 1 --json");
    assert_eq!(suite.exits(3).json()["results"][0]["engine"], "stateright");

    // The actors have the states of the unreduced search, which finds the small models much sooner.
    let table = sinrcolor("check --no-reductions --max-states 4e3").exits(3);
    let rows = table
        .stdout
        .lines()
        .skip(1)
        .filter(|row| row.contains("  "));
    let small = rows.filter(|row| !row.contains("the limit on states"));
    let mut compared = 0;
    for model in small.map(|row| row.split("  ").next().unwrap()) {
        let findings = |engine: &str| {
            let command = format!("check {model} --engine {engine} --max-states 4e3 --json");
            let result = &sinrcolor(&command).json()["results"][0];
            assert_eq!(result["engine"], engine);
            let all = result["properties"].as_array().unwrap().iter();
            let verdicts =
                all.map(|one| json!([one["name"], one["verdict"], one["vacuous"], one["steps"]]));
            (result["cut_off"] != "max-states").then(|| Vec::from_iter(verdicts))
        };
        if let Some((ours, theirs)) = findings("reduced").zip(findings("stateright")) {
            assert_eq!(ours, theirs, "{model}");
            compared += 1;
        }
    }
    assert!(compared >= 60, "{compared}");
}

#[test]
fn a_counterexample_of_the_actors_saves_replays_and_opens_in_their_explorer() {
    for model in [
        "mis --topology clique:2 --channel lossy --property independent",
        "color-reduction --topology path:3 --clock offset --property valid-coloring",
        "async-reduction --topology clique:3 --kappa 2 --as-printed --wake together --property one-interval",
    ] {
        let folder = Folder::new();
        let check = |flags| {
            folder
                .run(&format!("check {model} {flags} --json"))
                .exits(1)
                .json()
        };
        let found = &check("--engine stateright --save found.json")["results"][0]["properties"][0];
        assert_eq!(
            folder.run("replay found.json --json").exits(1).json()["story"],
            found["story"]
        );
        check("--save reduced.json");
        let command = found["explore"]
            .as_str()
            .unwrap()
            .strip_prefix("sinrcolor ")
            .unwrap();
        for arguments in [command, "explore --from reduced.json --engine stateright"] {
            let picture = Explorer::start(&folder, arguments).first_picture();
            let steps = picture.matches("Random(Sends(").count();
            assert!(
                picture.contains(" medium<") && found["steps"] == steps,
                "{model}"
            );
        }
    }
}

#[test]
fn a_verdict_whose_premise_never_comes_about_is_marked_vacuous() {
    let check = |interval| {
        format!(
            "check async-reduction --topology clique:3 --kappa 2 --interval {interval} --property valid-coloring"
        )
    };
    assert!(
        sinrcolor(&check(4))
            .exits(0)
            .stdout
            .contains("holds vacuously")
    );
    for (interval, is_vacuous) in [(4, true), (5, false)] {
        let document = sinrcolor(&format!("{} --json", check(interval)))
            .exits(0)
            .json();
        assert_eq!(
            document["results"][0]["properties"][0]["vacuous"],
            is_vacuous
        );
    }
}

#[test]
fn times_count_the_slots_from_the_last_wake_up() {
    for (model, times) in [
        // It listens for κ1, and counts for κ1.
        (
            "mis --topology path:1 --kappa 3",
            json!({"least": 6, "most": 6}),
        ),
        (
            "local-broadcast --topology path:2 --kappa 5 --clock offset --wake any-time",
            json!({"least": 5, "most": 5}),
        ),
        // The first draw may be valid, and every message may be lost.
        (
            "rand4delta --topology clique:2",
            json!({"least": 0, "most": null}),
        ),
        (
            "mis --topology clique:2 --channel reliable --wake together",
            json!({"least": null, "most": null}),
        ),
        ("mis --topology path:3 --max-states 9", Value::Null),
    ] {
        let document = sinrcolor(&format!("check {model} --times --json")).json();
        assert_eq!(document["results"][0]["slots_to_goal"], times, "{model}");
    }
    let text = sinrcolor("check mis --topology path:3 --times --property maximal")
        .exits(0)
        .stdout;
    assert!(text.contains("1 to 21 slots"), "{text}");
}

#[test]
fn a_flag_without_effect_or_a_broken_premise_gets_a_warning() {
    for (model, warning) in [
        ("rand4delta --kappa 9", "--kappa has no effect"),
        ("rand4delta --window 3", "--window has no effect"),
        ("rand4delta --channel bounded", "--channel has no effect"),
        (
            "direct --channel lossy --kappa2 3",
            "--kappa2 has no effect",
        ),
        ("color-reduction --kappa1 3", "--kappa1 has no effect"),
        ("mis --p1 0.1 --p2 0.2", "--p1 has no effect"),
        (
            "async-reduction --k 3 --property palette",
            "--k has no effect",
        ),
        (
            "mis --engine stateright --no-reductions",
            "--no-reductions has no effect",
        ),
        ("async-reduction --kappa1 2 --kappa2 4", "needs κ2 ≤ κ1"),
        ("direct --kappa 3", ""),
        ("mis --kappa 3 --channel lossy", ""),
        ("mw --kappa1 2 --kappa2 4", ""),
    ] {
        let stderr = sinrcolor(&format!("check {model} --topology clique:2")).stderr;
        assert!(stderr.contains(warning), "{model}: {stderr}");
        assert_eq!(
            stderr.contains("warning"),
            !warning.is_empty(),
            "{model}: {stderr}"
        );
    }
}

#[test]
fn a_run_keeps_kappa2_within_kappa1_or_warns() {
    let run = |flags| {
        sinrcolor(&format!(
            "run --random 20 --algorithm async-reduction {flags} --json"
        ))
    };
    for (flags, slots) in [("--kappa1 10", 10), ("--kappa2 50000", 50_000)] {
        let ran = run(flags);
        let constants = &ran.json()["constants"];
        assert_eq!([&constants["kappa1"], &constants["kappa2"]], [slots; 2]);
        assert!(!ran.stderr.contains("κ2 ≤ κ1"));
    }
    assert!(
        run("--kappa1 200 --kappa2 400")
            .stderr
            .contains("needs κ2 ≤ κ1")
    );
}

#[test]
fn a_stored_run_has_the_sending_probabilities_of_its_model() {
    let stored = include_str!("../samples/counterexample-1-sending.json");
    let replay = |text: &str| {
        Folder::new()
            .write("found.json", text)
            .run("replay found.json --json")
    };
    assert_eq!(replay(stored).exits(1).json()["recurs"], true);
    replay(&stored.replace(r#""p2":0.0"#, r#""p2":1.5"#)).refuses(&["found.json", "from 0 to 1"]);
}

#[test]
fn a_stored_run_in_which_a_certain_sender_hears_opens_only_without_half_duplex() {
    let old = include_str!("../samples/counterexample-1-certain.json");
    let folder = Folder::new();
    folder
        .write("old.json", old)
        .run("replay old.json")
        .exits(1);
    let new = old.replace("\"wake\":", "\"half_duplex\":true,\"wake\":");
    folder
        .write("new.json", new)
        .run("replay new.json")
        .refuses(&["cannot hear"]);
}

#[test]
fn a_verdict_comes_with_its_assumptions_and_state_count() {
    let text = sinrcolor("check async-reduction --topology clique:2")
        .exits(0)
        .stdout;
    for words in [
        "any 10 slots at p1",
        "MIS(1) is skipped",
        "from 2 colors",
        "all 956 states",
    ] {
        assert!(text.contains(words), "no {words:?} in {text}");
    }
    let document = sinrcolor("check mis --topology 0-1,1-2 --json")
        .exits(0)
        .json();
    let result = &document["results"][0];
    assert_eq!(
        json!([
            document["format"],
            result["protocol"],
            result["topology"],
            result["states"]
        ]),
        json!([1, "mis", "0-1,1-2", 1877])
    );
    assert_eq!(result["properties"][2]["name"], "can-finish");
    assert_eq!(result["properties"][2]["steps"], Value::Null);
}

#[test]
fn rand4delta_holds_on_all_30_graphs_with_the_same_bytes_on_any_threads() {
    let on = |threads| {
        sinrcolor(&format!(
            "check rand4delta --all 5 --json --threads {threads}"
        ))
        .exits(0)
    };
    let one = on(1);
    assert_eq!(verdicts(&one.json()), ["holds"; 90]);
    assert_eq!(one.stdout, on(2).stdout);
}

#[test]
fn direct_holds_on_every_graph_of_up_to_3_nodes() {
    assert_eq!(
        verdicts(&sinrcolor("check direct --all 3 --json").exits(0).json()),
        ["holds"; 9]
    );
}

#[test]
fn violations_exit_1_and_replay_and_open_in_the_explorer() {
    let printed = "async-reduction --topology clique:3 --as-printed --property";
    for (model, property, steps) in [
        (LOSSY_MIS, "independent", 5),
        (
            "mis --topology clique:2 --kappa 2 --window 6",
            "independent",
            5,
        ),
        (
            "mis --topology clique:2 --channel reliable --property can-finish",
            "can-finish",
            1,
        ),
        (
            "rand4delta --topology clique:2 --phases 2 --property valid-coloring",
            "valid-coloring",
            3,
        ),
        (&format!("{printed} valid-coloring"), "valid-coloring", 31),
        (&format!("{printed} one-interval"), "one-interval", 15),
        (
            "async-reduction --topology path:3 --k 1 --property active-bound",
            "active-bound",
            21,
        ),
        (
            "color-reduction --topology clique:2 --clock offset",
            "valid-coloring",
            5,
        ),
    ] {
        let folder = Folder::new();
        let checked = folder
            .run(&format!("check {model} --save found.json --json"))
            .exits(1)
            .json();
        let found = &checked["results"][0]["properties"][0];
        assert_eq!(
            json!([found["name"], found["verdict"]]),
            json!([property, "violated"]),
            "{model}"
        );
        assert_eq!(found["steps"], steps, "{model}");

        let replayed = folder.run("replay found.json --json").exits(1).json();
        assert_eq!(replayed["recurs"], true);
        for key in ["nodes", "story", "steps"] {
            assert_eq!(replayed[key], found[key], "{model}");
        }

        let command = found["explore"]
            .as_str()
            .unwrap()
            .strip_prefix("sinrcolor ")
            .unwrap();
        for arguments in [command, "explore --from found.json"] {
            let explorer = Explorer::start(&folder, arguments);
            assert_eq!(
                json!(explorer.path.matches('/').count() - 1),
                found["steps"]
            );
            assert!(
                explorer
                    .first_picture()
                    .contains(&format!("{property} is violated")),
                "{model}"
            );
        }
    }
}

#[test]
fn a_violation_is_told_as_a_story() {
    let text = sinrcolor(&format!("check {LOSSY_MIS}")).exits(1).stdout;
    assert!(
        text.contains("slot 3  0 sends M_A^1(counter 2) with p1: 1 misses it"),
        "{text}"
    );
    assert!(text.contains(&format!(
        "sinrcolor explore {LOSSY_MIS} --property independent"
    )));
}

#[test]
fn a_limit_is_inconclusive_on_one_thread_or_two() {
    for threads in [1, 2] {
        for limited in [
            "--topology clique:6 --max-states 10",
            "--all 5 --max-states 10",
            "--topology clique:9 --timeout 0.2",
            "--topology cycle:7 --max-memory 0.001",
        ] {
            let document = sinrcolor(&format!("check mis {limited} --threads {threads} --json"))
                .exits(3)
                .json();
            assert!(
                verdicts(&document)
                    .iter()
                    .all(|&verdict| verdict == "inconclusive")
            );
        }
    }
}

#[test]
fn the_explorer_says_holds_only_after_a_complete_search() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("ui")).unwrap();
    folder.write("ui/index.htm", "someone else's page");
    let complete = Explorer::start(&folder, "explore mis --topology path:3");
    assert!(complete.get("/").contains("Stateright Explorer"));
    assert_eq!(complete.json("/.status")["done"], true);
    assert_eq!(complete.json("/.status")["unique_state_count"], 1877);

    let cut_off = Explorer::start(&folder, "explore mis --topology path:3 --max-states 10");
    assert_eq!(cut_off.json("/.status")["done"], false);
    assert!(cut_off.get("/.states/7/7/7").contains("Unable to find"));
    assert_eq!(cut_off.json("/.states/0")[0]["properties"], json!([]));
}

#[test]
fn a_deployment_file_is_a_topology() {
    let folder = Folder::new();
    folder.write("row.csv", "id,x,y\na,0,0\nb,5,0\nc,10,0\n");
    let checked = folder
        .run("check mis --topology row.csv --range 6 --json")
        .exits(0);
    assert_eq!(checked.json()["results"][0]["topology"], "0-1,1-2");
    assert!(checked.stderr.contains("2 is \"c\""), "{}", checked.stderr);
    folder
        .run("check mis --topology row.csv --range 6 --channel lossy --save row.csv")
        .refuses(&["row.csv"]);
    assert!(folder.read("row.csv").starts_with("id,x,y"));

    folder.write(
        "many.csv",
        folder.run("generate line --nodes 13").exits(0).stdout,
    );
    folder
        .run("check mis --topology many.csv")
        .refuses(&["many.csv", "1 to 12 nodes"]);
}

#[test]
fn bad_arguments_are_refused_with_their_cause() {
    for (arguments, cause) in [
        ("check mis", "--topology"),
        ("check --topology path:3", "need a protocol"),
        ("check mis --topology ring:4", "no family \"ring\""),
        ("check mis --topology 0-1,1-", "not a whole number"),
        ("check mis --topology missing.csv", "missing.csv"),
        (
            "check mis --topology path:3 --range 5",
            "a file as --topology",
        ),
        ("check mis --all 9", "2 to 7 nodes"),
        ("check mis --all 3 --kappa 0", "--kappa"),
        (
            "check mis --all 3 --phases 2",
            "--phases does not apply to mis",
        ),
        (
            "check mis --all 3 --channel lossy --window 3",
            "bounded channel",
        ),
        ("check mis --all 3 --property safe", "valid-coloring"),
        (
            "check mis --all 3 --property one-interval",
            "would say nothing",
        ),
        (
            "check rand4delta --all 3 --property valid-coloring",
            "--phases",
        ),
        (
            "check color-reduction --topology clique:3 --input-colors 2",
            "no valid coloring",
        ),
        (
            "check mis --all 3 --save no/such/folder.json",
            "folder.json",
        ),
        ("explore", "--from"),
        ("replay missing.json", "missing.json"),
    ] {
        sinrcolor(arguments).refuses(&[cause]);
    }
}

#[test]
fn a_taken_port_is_refused() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    sinrcolor(&format!("explore {LOSSY_MIS} --port {port}"))
        .refuses(&[&format!("port {port}"), "--port"]);
}

#[test]
fn nothing_is_saved_when_all_holds() {
    let folder = Folder::new();
    folder
        .write("found.json", SAMPLE)
        .run("check mis --topology clique:2 --save found.json")
        .exits(0);
    assert_eq!(folder.read("found.json"), SAMPLE);
}

#[test]
fn a_counterexample_of_format_1_still_replays() {
    let folder = Folder::new();
    for text in [
        SAMPLE.to_owned(),
        format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n")),
    ] {
        let replayed = folder
            .write("found.json", text)
            .run("replay found.json")
            .exits(1);
        assert!(
            replayed.stdout.contains("valid-coloring recurs"),
            "{}",
            replayed.stdout
        );
    }
}

#[test]
fn a_run_that_stops_short_of_its_violation_exits_0() {
    let mut shortened: Value = serde_json::from_str(SAMPLE).unwrap();
    shortened["steps"].as_array_mut().unwrap().pop();
    let folder = Folder::new();
    let replayed = folder
        .write("short.json", shortened.to_string())
        .run("replay short.json --json");
    assert_eq!(replayed.exits(0).json()["recurs"], false);
}

#[test]
fn a_damaged_counterexample_is_refused_with_its_cause() {
    let folder = Folder::new();
    for (text, cause) in [
        (String::new(), "line 1"),
        (SAMPLE[..SAMPLE.len() / 2].to_owned(), "EOF"),
        ("[1, 2]".to_owned(), "\"kind\""),
        (SAMPLE.replace("\"format\":1", "\"format\":2"), "format 2"),
        (
            SAMPLE.replace("clique:3", "clique:4"),
            "not those of the topology",
        ),
        (
            SAMPLE.replace("\"window2\":2", "\"window2\":0"),
            "at least 1",
        ),
        (
            SAMPLE.replace("\"window1\":10", "\"window1\":2"),
            "must deliver",
        ),
        (SAMPLE.replace("\"index\":0", "\"index\":7"), "no option 7"),
        (
            SAMPLE.replace("\"from\":\"1\"", "\"from\":\"99\""),
            "no node 99",
        ),
        (SAMPLE.replace("\"wakes\"", "\"wakse\""), "wakse"),
    ] {
        folder.write("bad.json", text);
        for command in ["replay bad.json", "explore --port 0 --from bad.json"] {
            folder.run(command).refuses(&["bad.json", cause]);
        }
    }
}

#[test]
fn every_algorithm_that_runs_can_be_checked() {
    for algorithm in sinrcolor::Registry::default().algorithms() {
        // With a fixed number of phases, the last draw can clash.
        let code = i32::from(algorithm.name() == "rand-coloring");
        let checked = sinrcolor(&format!("check {algorithm} --topology clique:2 --json"));
        assert_eq!(
            checked.exits(code).json()["results"][0]["protocol"],
            algorithm.name()
        );
    }
    sinrcolor("check rand-coloring --all 3 --property palette").exits(0);
    sinrcolor("check local-broadcast --all 2 --property can-finish")
        .refuses(&["would say nothing"]);
}
