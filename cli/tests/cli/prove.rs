//! `prove`.

use serde_json::{Value, json};

use crate::common::{Folder, sinrcolor};

fn names(list: &Value) -> Vec<&str> {
    let all = list.as_array().unwrap().iter();
    all.map(|one| one["name"].as_str().unwrap()).collect()
}

#[test]
fn a_proof_names_what_it_covers_assumes_and_leaves() {
    let document = sinrcolor("prove mw --max-degree 2 --json").exits(0).json();
    let result = &document["results"][0];
    assert_eq!(
        (&result["protocol"], &result["max_degree"]),
        (&json!("mw"), &json!(2))
    );
    assert_eq!(
        names(&result["properties"]),
        ["valid-coloring", "palette", "independent"]
    );
    assert_eq!(names(&result["undecided"]), ["maximal", "can-finish"]);
    for property in result["properties"].as_array().unwrap() {
        assert_eq!(
            (&property["verdict"], &property["topology"]),
            (&json!("holds"), &Value::Null)
        );
    }
    let messages = result["messages"].as_array().unwrap();
    assert!(messages.contains(&json!("final color 9, with final color 9")));
    assert!(!messages.contains(&json!("final color 10, with final color 10")));

    let text = sinrcolor("prove mw --max-degree 2").exits(0).stdout;
    for words in [
        "degree at most 2",
        "K = 3",
        "Δ = 2",
        "having proved",
        "maximal: it is about more",
    ] {
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn the_election_and_every_input_color_are_included() {
    let text = sinrcolor("prove async-reduction --max-degree 1 --kappa 2")
        .exits(0)
        .stdout;
    assert!(
        text.contains("leaders = elected") && text.contains("one-interval: "),
        "{text}"
    );
    let text = sinrcolor("prove color-reduction --max-degree 2")
        .exits(0)
        .stdout;
    assert!(
        text.contains("any valid input coloring from 9 colors\n"),
        "{text}"
    );
}

#[test]
fn a_violation_is_on_a_real_graph_and_replays() {
    let folder = Folder::new();
    for (arguments, graph) in [
        ("mis --max-degree 3 --window 3", "clique:2"),
        // The nodes have 4 colors to pick from, though the graph has degree 1.
        ("color-reduction --max-degree 3 --channel lossy", "clique:2"),
        ("rand-coloring --max-degree 1", "clique:2"),
    ] {
        let command = format!("prove {arguments} --save found.json --json");
        let document = folder.run(&command).exits(1).json();
        let found = &document["results"][0]["properties"][0];
        assert_eq!(
            (&found["verdict"], &found["topology"]),
            (&json!("violated"), &json!(graph))
        );
        let replayed = folder.run("replay found.json --json").exits(1).json();
        assert_eq!(replayed["story"], found["story"]);
    }
    let damaged = folder
        .read("found.json")
        .replace("\"max_degree\":1", "\"max_degree\":4000000000");
    (folder.write("found.json", damaged).run("replay found.json"))
        .refuses(&["found.json", "1 to 64"]);
}

#[test]
fn a_stored_counterexample_of_a_proof_replays() {
    let folder = Folder::new();
    folder.write(
        "found.json",
        include_str!("../samples/counterexample-1-proof.json"),
    );
    assert_eq!(
        folder.run("replay found.json --json").exits(1).json()["recurs"],
        true
    );
}

#[test]
fn a_limit_leaves_the_degree_that_was_reached() {
    let ran = sinrcolor("prove mis --max-degree 9 --max-states 20000 --json").exits(3);
    let result = &ran.json()["results"][0];
    assert_eq!(result["cut_off"], "max-states");
    assert_eq!(result["properties"][0]["verdict"], "inconclusive");
    assert_eq!(result["properties"][0]["proved_degree"], 2);
    let text = sinrcolor("prove mis --max-degree 9 --timeout 0.2")
        .exits(3)
        .stdout;
    assert!(
        text.contains("the time ran out") && !text.contains("having proved"),
        "{text}"
    );
}

#[test]
fn what_cannot_be_proved_is_refused() {
    for (arguments, cause) in [
        ("mis", "--max-degree"),
        ("mis --max-degree 0", "from 1 to 64"),
        ("mis --max-degree 4000000000", "from 1 to 64"),
        (
            "mis --max-degree 2 --property maximal",
            "more than one link",
        ),
        ("mis --max-degree 2 --gap 3", "--gap does not apply"),
        ("mis --max-degree 2 --topology path:3", "--topology"),
        (
            "async-reduction --max-degree 2 --leaders given",
            "must be elected",
        ),
        ("local-broadcast --max-degree 2", "terminates: it is a goal"),
        (
            "color-reduction --max-degree 2 --input-colors 1",
            "at least 2 colors",
        ),
    ] {
        sinrcolor(&format!("prove {arguments}")).refuses(&[cause]);
    }
}
