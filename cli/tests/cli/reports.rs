//! `--report` and `--plot`. What needs a browser is in `.ci/checks/reports`.

use serde_json::Value;

use crate::common::Folder;

const HOSTILE: &str = "id,x,y\n<img src=x onerror=alert(1)>,0,0\n</script><!--,30,0\na&b,0,30\n";

fn data_of(page: &str) -> Value {
    let (_, rest) = page
        .split_once(r#"<script id="data" type="application/json">"#)
        .unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

/// Each change as slot, node, state, color, input color and leader.
fn changes_of(page: &str) -> Vec<Vec<i64>> {
    let numbers: Vec<i64> = serde_json::from_value(data_of(page)["changes"].take()).unwrap();
    numbers.chunks(6).map(<[i64]>::to_vec).collect()
}

#[test]
fn every_replay_ends_in_the_result_and_changes_nothing_in_it() {
    let folder = Folder::new();
    for algorithm in [
        "rand-coloring",
        "direct --wake-window 300",
        "mis",
        "mw-async",
        "local-broadcast",
    ] {
        let command = format!("run --random 30 --clock offset --json --algorithm {algorithm}");
        let ran = folder.run(&format!("{command} --report r.html")).exits(0);
        assert_eq!(ran.stdout, folder.run(&command).stdout);
        let changes = changes_of(&folder.read("r.html"));
        assert!(changes.is_sorted_by_key(|change| change[0]), "{algorithm}");
        for (node, result) in (0..).zip(ran.json()["coloring"].as_array().unwrap()) {
            let last = changes.iter().rfind(|change| change[1] == node).unwrap();
            assert_eq!(
                last[3],
                result["color"].as_i64().unwrap_or(-1),
                "{algorithm}"
            );
        }
    }
}

#[test]
fn a_node_shows_its_input_color_until_it_has_a_color() {
    let folder = Folder::new();
    folder
        .run("run --random 30 --max-slots 50 --report r.html --plot p.svg")
        .exits(3);
    assert!(
        changes_of(&folder.read("r.html"))
            .iter()
            .all(|change| change[3] == -1 && change[4] >= 0)
    );
    assert!(folder.read("r.html").contains("UNFINISHED"));
    assert!(folder.read("p.svg").contains(">input color<"));
}

#[test]
fn a_plot_marks_the_conflicts_that_verify_finds() {
    let folder = Folder::new();
    folder.run("run --random 100 --algorithm rand4delta --phases 1 --kappa0 1 --plot p.svg --out c.csv").exits(1);
    let verified = folder
        .run("verify --random 100 c.csv --json")
        .exits(1)
        .json();
    let conflicts = verified["conflicts"].as_array().unwrap().len();
    assert!(
        folder
            .read("p.svg")
            .contains(&format!(">conflict ({conflicts})<"))
    );
}

#[test]
fn the_links_that_never_delivered_are_on_the_page_and_in_the_plot() {
    let folder = Folder::new();
    for flags in [
        "",
        "--crash 0.2 --crash-window 50",
        "--speed 20 --duration 2s",
    ] {
        let command = "run --random 60 --algorithm local-broadcast --kappa1 100";
        let ran = folder.run(&format!(
            "{command} {flags} --json --report r.html --plot p.svg"
        ));
        let unheard = ran.json()["links_unheard"].as_u64().unwrap();
        let drawn = data_of(&folder.read("r.html"))["failing_links"].take();
        assert_eq!(drawn.as_array().unwrap().len() as u64, unheard, "{flags}");
        let legend = format!(">link that never delivered ({unheard})<");
        assert!(folder.read("p.svg").contains(&legend), "{flags}");
    }
}

#[test]
fn ids_and_file_names_stay_text() {
    let folder = Folder::new();
    folder.write("<u>.csv", HOSTILE);
    for command in ["run", "schedule"] {
        folder
            .run(&format!("{command} <u>.csv --report r.html --plot p.svg"))
            .exits(0);
        let (page, plot) = (folder.read("r.html"), folder.read("p.svg"));
        assert_eq!(data_of(&page)["ids"][1], "</script><!--");
        assert!(!page.contains("<img") && !page.contains("<u>") && !plot.contains("<img"));
        assert!(plot.contains("&lt;img src=x onerror=alert(1)&gt;") && plot.contains("a&amp;b"));
    }
}

#[test]
fn a_frame_has_its_slots_and_its_verdict() {
    let folder = Folder::new();
    let result = folder
        .run("schedule --random 40 --effort 0 --json --report r.html")
        .exits(0)
        .json();
    let page = folder.read("r.html");
    assert_eq!(data_of(&page)["end"], result["frame"]);
    for (change, entry) in changes_of(&page)
        .iter()
        .zip(result["schedule"].as_array().unwrap())
    {
        assert_eq!(entry["slot"], change[3]);
    }
    assert!(page.contains("✓ feasible</p>"));
}

#[test]
fn odd_deployments_are_drawn_with_every_node_apart() {
    let folder = Folder::new();
    let measured = "src,dst,rssi\na,b,-50\nb,c,-70\nd,e,-60\nf,a,-99\n";
    for (content, flags, nodes, note) in [
        (measured, "--symmetric", 6, "no positions"),
        ("id,x,y\na,5,5\n", "", 1, ""),
        ("id,x,y\na,5,5\nb,5,5\nc,5,5\n", "", 3, "share a spot"),
        ("id,x,y,z\na,0,0,0\nb,0,0,3\nc,0,9,3\n", "", 3, "from above"),
    ] {
        folder
            .write("n.csv", content)
            .run(&format!("run n.csv {flags} --report r.html --plot p.svg"))
            .exits(0);
        let (page, plot) = (folder.read("r.html"), folder.read("p.svg"));
        assert!(page.contains(note) && plot.contains(note), "{note}");
        assert!(!plot.contains("NaN") && !page.contains("NaN"));
        let places: Vec<[f64; 2]> =
            serde_json::from_value(data_of(&page)["map"]["places"].take()).unwrap();
        assert_eq!(places.len(), nodes);
        for (at, a) in places.iter().enumerate() {
            assert!(
                places[..at]
                    .iter()
                    .all(|b| (a[0] - b[0]).hypot(a[1] - b[1]) > 10.0),
                "{places:?}"
            );
        }
    }
}

#[test]
fn a_bad_destination_is_refused_before_the_work() {
    let folder = Folder::new();
    folder.write("nodes", HOSTILE);
    for command in ["run", "schedule"] {
        folder
            .run(&format!("{command} nodes --report nodes"))
            .refuses(&["is the input"]);
        folder
            .run(&format!("{command} nodes --report both --plot both"))
            .refuses(&["two results"]);
        folder
            .run(&format!("{command} nodes --plot map.png"))
            .refuses(&["map.png", ".svg"]);
        folder
            .run(&format!("{command} nodes --report no/r.html"))
            .refuses(&["no folder"]);
    }
    assert_eq!(folder.read("nodes"), HOSTILE);
    folder
        .run("run --random 200001 --range 1 --report r.html")
        .refuses(&["200,000 nodes"]);
}
