//! Every command works for these protocols, as it does for a built-in one.

mod folder;
mod inputs_and_radio;

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use self::folder::Folder;

#[test]
fn each_protocol_runs_on_both_clocks_and_has_a_report() {
    let folder = Folder::new();
    for (name, property) in [
        ("flood", "informed"),
        ("election", "one-leader"),
        ("decay-mis", "independent"),
        ("direct", "stable"),
    ] {
        for clock in ["aligned", "offset"] {
            let result = folder.json(
                &format!("run --random 60 --algorithm {name} --clock {clock} --report r.html"),
                0,
            );
            assert_eq!(
                (&result["algorithm"], &result["valid"]),
                (&json!(name), &json!(true))
            );
            let page = folder.read("r.html");
            assert!(
                page.contains(property) && page.contains("own-protocol run"),
                "{name}"
            );
        }
    }
}

#[test]
fn a_goal_that_is_missed_names_its_nodes_unless_the_run_was_cut_off() {
    let folder = Folder::new();
    let reached = folder.json("run row.csv --algorithm flood --range 8", 0);
    assert_eq!(reached["coloring"][5], json!({"id": "<f>", "color": 5}));
    assert!(reached["slots_to_valid"].as_u64() < reached["slots"].as_u64());

    let missed = folder.json("run row.csv --algorithm flood --range 6 --report r.html", 1);
    assert_eq!(
        missed["violations"],
        json!([{"property": "informed", "slot": missed["slots"], "nodes": ["<f>"]}])
    );
    assert!(folder.read("r.html").contains("✗ not reached"));

    let cut_off = folder.json("run row.csv --algorithm flood --range 8 --max-slots 2", 3);
    assert_eq!(cut_off["violations"], json!([]));
}

#[test]
fn a_parameter_is_a_flag_a_key_in_json_and_a_line_of_help() {
    let folder = Folder::new();
    let derived = folder.json("run row.csv --algorithm election --range 8", 0);
    assert_eq!(derived["slots_to_valid"], derived["slots"]);
    assert_eq!(derived["constants"]["rounds"], 10);
    let short = folder.json(
        "run row.csv --algorithm election --range 8 --rounds 1 --kappa1 1",
        1,
    );
    assert_eq!(
        (
            &short["constants"]["rounds"],
            &short["violations"][0]["property"]
        ),
        (&json!(1), &json!("one-leader"))
    );

    assert!(
        folder
            .run("run row.csv --range 8 --rounds 3", 0)
            .contains("no use for --rounds")
    );
    assert!(
        folder
            .run("run row.csv --algorithm election --rounds 0", 2)
            .contains("--rounds")
    );
    assert!(
        folder
            .run("run row.csv --algorithm decay-mis --levels 40", 2)
            .contains("at most 32")
    );
    assert!(
        folder
            .run("run row.csv --algorithm election --wake-window 9", 2)
            .contains("common start")
    );
    assert!(
        folder
            .run("check flood --all 2 --rounds 3", 2)
            .contains("does not apply")
    );
    assert!(
        folder
            .run("run --help", 0)
            .contains("each half the last [default: 3]")
    );
    let completions = folder.run("completions bash", 0);
    assert!(
        ["--rounds", "decay-mis", "own-protocol"]
            .iter()
            .all(|word| completions.contains(word))
    );
}

#[test]
fn a_node_sends_with_its_own_probability() {
    let folder = Folder::new();
    folder.write("one.csv", "id,x,y\na,0,0\n");
    folder.run(
        "run one.csv --algorithm decay-mis --p1 0.4 --kappa1 5000 --trace t.jsonl",
        0,
    );
    let mut sends = [0.0_f64; 3];
    for line in folder.read("t.jsonl").lines() {
        let event: Value = serde_json::from_str(line).unwrap();
        if event["event"] == "send" {
            sends[event["start"].as_f64().unwrap() as usize / 5000 % 3] += 1.0;
        }
    }
    for (sends, expected) in sends.into_iter().zip([4000.0_f64, 2000.0, 1000.0]) {
        assert!(
            (sends - expected).abs() < 4.0 * expected.sqrt(),
            "{sends} against {expected}"
        );
    }
}

#[test]
fn each_protocol_holds_on_the_small_graphs() {
    for arguments in [
        "flood --all 4",
        "election --all 4",
        "decay-mis --all 3",
        "decay-mis --all 2 --clock offset",
        "election --all 3 --clock offset",
    ] {
        Folder::new().run(&format!("check {arguments}"), 0);
    }
}

#[test]
fn too_few_rounds_fail_under_one_numbering_of_a_path() {
    let folder = Folder::new();
    folder.run("check election --topology path:3 --rounds 1", 0);
    let told = folder.run("check election --all 3 --rounds 1 --save two.json", 1);
    assert!(
        told.contains("election on 0-2,1-2 that violates one-leader"),
        "{told}"
    );
    assert_eq!(folder.json("replay two.json", 1)["recurs"], true);
}

#[test]
fn a_protocol_that_breaks_ties_by_id_is_proved() {
    let folder = Folder::new();
    let proof = "prove decay-mis --max-degree 2 --property independent";
    let told = folder.run(proof, 0);
    assert!(
        told.contains("ids are only compared with each other"),
        "{told}"
    );
    folder.run(&format!("{proof} --window 5 --save two.json"), 1);
    assert_eq!(folder.json("replay two.json", 1)["recurs"], true);
}

#[test]
fn a_violation_is_told_saved_replayed_and_explored() {
    for (arguments, property, words) in [
        (
            "election --topology path:3 --channel lossy --rounds 2",
            "one-leader",
            "a nomination of 0",
        ),
        (
            "decay-mis --topology clique:2 --channel lossy",
            "independent",
            "with probability 1/4",
        ),
        (
            "flood --topology 0-1,2-3",
            "informed",
            "whatever happens next",
        ),
        (
            "flood --topology 0-1,2-3",
            "can-finish",
            "can no longer be reached",
        ),
    ] {
        let folder = Folder::new();
        let told = folder.run(
            &format!("check {arguments} --property {property} --save found.json"),
            1,
        );
        assert!(
            told.contains(words) && told.contains("own-protocol explore"),
            "{told}"
        );
        let replayed = folder.json("replay found.json", 1);
        assert_eq!(
            (&replayed["property"], &replayed["recurs"]),
            (&json!(property), &json!(true))
        );

        let mut server = folder
            .command("explore --from found.json --port 0")
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut line = String::new();
        BufReader::new(server.stdout.take().unwrap())
            .read_line(&mut line)
            .unwrap();
        let mut status = String::new();
        let mut stream = std::net::TcpStream::connect(line.split('/').nth(2).unwrap()).unwrap();
        stream.write_all(b"GET /.status HTTP/1.0\r\n\r\n").unwrap();
        stream.read_to_string(&mut status).unwrap();
        server.kill().unwrap();
        server.wait().unwrap();
        assert!(status.contains(property), "{status}");
    }
}

#[test]
fn a_sweep_varies_and_plots_a_parameter() {
    let folder = Folder::new();
    folder.write(
        "e.toml",
        "format = 1\nfile = 'row.csv'\nrange = 8\nseeds = 2\n\
        [[group]]\nalgorithm = 'election'\nrounds = [8, 12]\n\
        [[group]]\nalgorithm = ['flood', 'decay-mis', 'direct']\n\
        [[plot]]\nname = 'rounds'\nx = 'rounds'\ny = 'slots'\nonly = { group = '1' }\n",
    );
    let result = folder.json("sweep e.toml --out out", 0);
    assert_eq!(
        (&result["done"], &result["failed"]),
        (&json!(10), &json!(0))
    );
    let table = folder.read("out/results.csv");
    let ends: Vec<_> = table
        .lines()
        .map(|line| line.splitn(57, ',').last().unwrap())
        .collect();
    assert_eq!(
        [ends[0], ends[1], ends[3], ends[7], ends[9]],
        ["levels,rounds", ",8", ",12", "3,", ","]
    );
    assert!(folder.read("out/summary.csv").contains(",rounds,2,12,"));
    assert!(folder.read("out/plots/rounds.svg").contains("Rounds"));
}

#[test]
fn a_protocol_gets_crashes_and_a_real_radio_with_no_code_of_its_own() {
    let folder = Folder::new();
    let radio = "--radio 802.15.4 --range 8 --fading rayleigh";
    folder.write("cut.csv", "id,x,y,crash\na,0,0,\nb,5,0,\nc,10,0,0\n");
    let result = folder.json(&format!("run cut.csv {radio} --algorithm flood"), 0);
    assert_eq!(result["crashed"], json!(["c"]));

    folder.run("check flood --topology path:3", 0);
    let story = folder.run("check flood --topology path:3 --crashes 1", 1);
    assert!(story.contains(" crashes\n"), "{story}");
}

/// A parent between two children. Where one child is much nearer, the parent hears it over the other.
const WITH_CAPTURE: &str = "x,y\n0,0\n2,0\n-9,0\n";
const WITHOUT_CAPTURE: &str = "x,y\n0,0\n8,0\n-8,0\n";

fn with_children() -> Folder {
    let folder = Folder::new();
    folder.write("capture.csv", WITH_CAPTURE);
    folder.write("apart.csv", WITHOUT_CAPTURE);
    folder
}

#[test]
fn tdma_holds_under_sinr_unless_two_children_share_a_slot() {
    let folder = with_children();
    for engine in ["reduced", "stateright"] {
        for (topology, collisions) in [
            (
                "capture.csv --range 10",
                &["0 misses it (collides with 1)"][..],
            ),
            (
                "apart.csv --range 10",
                &[
                    "0 misses it (collides with 1)",
                    "0 misses it (collides with 2)",
                ],
            ),
            ("star:3", &["0 misses it (collides with "]),
        ] {
            let check =
                format!("check tdma --channel sinr --engine {engine} --topology {topology}");
            folder.run(&check, 0);
            let json = folder.json(&format!("{check} --shared"), 1);
            for property in json["results"][0]["properties"].as_array().unwrap() {
                assert_eq!(property["verdict"], "violated", "{check}");
                let story = property["story"].to_string();
                assert!(
                    collisions.iter().all(|words| story.contains(words)),
                    "{story}"
                );
                let is_captured = story.contains("1 sends its reading with p1: 0 hears it");
                assert!(
                    topology == "star:3" || is_captured == (collisions.len() == 1),
                    "{story}"
                );
            }
        }
    }
    // Without collisions the verdicts are the wrong way round.
    folder.run(
        "check tdma --topology star:3 --channel reliable --shared",
        0,
    );
    folder.run("check tdma --topology star:3 --channel bounded", 1);
}

#[test]
fn under_fading_a_shared_slot_can_still_deliver_and_an_own_one_can_fail() {
    let check = "check tdma --channel sinr --topology apart.csv --range 10 --fading rayleigh";
    let folder = with_children();
    folder.run(&format!("{check} --shared --property all-heard"), 0);
    let text = folder.run(
        &format!("{check} --property in-one-frame --save faded.json"),
        1,
    );
    assert!(text.contains("misses it (fades)"), "{text}");
    assert!(
        folder
            .run("replay faded.json", 1)
            .contains("recurs in slot 3")
    );
}

#[test]
fn a_collision_replays_by_the_radio_and_not_by_the_file() {
    let folder = with_children();
    let check = "check tdma --channel sinr --topology capture.csv --range 10 --shared";
    let text = folder.run(&format!("{check} --save shared.json"), 1);
    let explore = "explore tdma --topology capture.csv --range 10 --channel sinr --shared";
    assert!(text.contains(explore), "{text}");
    let replayed = folder.json("replay shared.json", 1);
    assert_eq!(
        (&replayed["has_radio"], &replayed["slot"]),
        (&json!(true), &json!(3))
    );

    // The far child cannot be heard over the near one, whatever the file says.
    let saved = folder.read("shared.json");
    let near = r#"{"node":"0","from":"1"}"#;
    assert!(saved.contains(near));
    folder.write(
        "wrong.json",
        &saved.replace(near, r#"{"node":"0","from":"2"}"#),
    );
    let refusal = folder.run("replay wrong.json", 2);
    assert!(
        refusal.contains("the radio does not let node 0 hear 2"),
        "{refusal}"
    );
}

#[test]
fn the_chance_that_tdma_fails_is_that_of_a_fade() {
    let folder = with_children();
    let chance = |flags: &str| {
        let json = folder.json(
            &format!("probability tdma --topology apart.csv --range 10{flags}"),
            0,
        );
        assert_eq!(json["method"], "exact");
        ["low", "high"].map(|end| json["chance_of_failure"][end].as_f64().unwrap())
    };
    assert_eq!(chance(""), [0.0; 2]);
    assert_eq!(chance(" --shared"), [1.0; 2]);
    // A link at the range has twice the power that it needs, and there are four of 8 m.
    let expected = 1.0 - f64::exp(-4.0 * 0.5 * 0.8_f64.powi(4));
    let [low, high] = chance(" --fading rayleigh");
    assert!(
        low <= expected && expected <= high && high - low < 1e-9,
        "{low} to {high}"
    );
}
