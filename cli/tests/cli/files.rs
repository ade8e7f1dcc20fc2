//! `generate`, `verify`, and the files that every command reads and writes.

use std::fs::File;

use serde_json::{Value, json};

use crate::common::{Folder, sinrcolor};

/// At a range of 6, the path a - =b - c, and d alone.
const NODES: &str = "id,x,y\na,0,0\n=b,5,0\nc,10,0\nd,50,0\n";

fn with_nodes() -> Folder {
    let folder = Folder::new();
    folder.write("nodes.csv", NODES);
    folder
}

fn colors_of(run: &Value) -> Vec<Value> {
    run["coloring"]
        .as_array()
        .unwrap()
        .iter()
        .map(|node| node["color"].clone())
        .collect()
}

#[test]
fn generate_prints_each_kind_and_its_seed() {
    for kind in ["uniform", "grid", "perturbed-grid", "cluster", "line"] {
        let ran = sinrcolor(&format!("generate {kind} --nodes 30 --seed 4")).exits(0);
        assert!(ran.stdout.starts_with("id,x,y\n0,"), "{}", ran.stdout);
        assert_eq!(ran.stdout.lines().count(), 31);
        assert!(ran.stderr.contains("seed 4"));
    }
    sinrcolor("generate ring --nodes 5").refuses(&["ring", "perturbed-grid"]);
    sinrcolor("generate grid --nodes 0").refuses(&["no nodes"]);
    sinrcolor("generate grid --nodes 10000001").refuses(&["limit"]);
}

#[test]
fn generated_files_are_the_network_of_random() {
    let folder = Folder::new();
    folder
        .run("generate uniform --nodes 60 --seed 3 --out nodes.csv")
        .exits(0);
    folder.write(
        "nodes.json",
        folder
            .run("generate uniform --nodes 60 --seed 3 --json")
            .exits(0)
            .stdout,
    );
    let random = folder
        .run("run --random 60 --seed 3 --json --out colors.csv")
        .exits(0)
        .json();
    for file in ["nodes.csv", "nodes.json"] {
        let read = folder
            .run(&format!("run {file} --seed 3 --json"))
            .exits(0)
            .json();
        assert_eq!(
            (&read["coloring"], &read["receptions"]),
            (&random["coloring"], &random["receptions"])
        );
    }
    folder
        .run("verify --random 60 --seed 3 colors.csv")
        .exits(0);
    folder
        .run("verify --random 60 --seed 4 colors.csv")
        .exits(1);
}

#[test]
fn one_network_in_many_forms_gets_one_coloring() {
    let points: Vec<(usize, f64, f64)> = (0..24)
        .map(|id| (id, (id * 7 % 11) as f64 + 0.5, (id * 5 % 13) as f64 + 0.25))
        .collect();
    let rows = |row: &dyn Fn(usize, f64, f64) -> String| {
        points
            .iter()
            .map(|&(id, x, y)| row(id, x, y))
            .collect::<Vec<_>>()
    };
    let mote = |id, x, y| {
        format!(
            r#"<mote><interface_config><pos x="{x}" y="{y}"/><id>{id}</id></interface_config></mote>"#
        )
    };
    let forms = [
        format!(
            "id,x,y\n{}",
            rows(&|id, x, y| format!("{id},{x},{y}")).join("\n")
        ),
        format!(
            "Y (cm);X (cm)\r\n{}",
            rows(&|_, x, y| format!("{},0;{}", y * 100.0, x * 100.0)).join("\r\n")
        ),
        format!(
            "lat lon\n{}",
            rows(&|_, x, y| format!("{} {}", 47.38 + y / 111_178.0, 8.54 + x / 75_515.0))
                .join("\n")
        ),
        format!(
            "[{}]",
            rows(&|id, x, y| json!({"id": id, "x": x, "y": y.to_string()}).to_string()).join(",")
        ),
        format!(
            "<simconf><simulation>{}</simulation></simconf>",
            rows(&mote).concat()
        ),
        format!(
            "#####----- nodes -----#####\n{}",
            rows(&|_, x, y| format!("{x}, {y}, 0.0")).join("\n")
        ),
        rows(&|id, x, y| format!("$node_({id}) set X_ {x}\n$node_({id}) set Y_ {y}\n")).concat(),
        rows(&|_, x, y| format!("0.0 {x} {y} 10.0 1.0 1.0\n")).concat(),
    ];
    let folder = Folder::new();
    let runs = forms.map(|form| {
        folder
            .write("nodes", form)
            .run("run nodes --range 4.3 --json")
            .exits(0)
            .json()
    });
    assert!(runs[0]["links"].as_u64().unwrap() > 24);
    for run in &runs {
        assert_eq!(
            (&run["links"], colors_of(run)),
            (&runs[0]["links"], colors_of(&runs[0])),
            "{}",
            run["input"]
        );
    }
}

#[test]
fn verify_accepts_what_run_writes_in_each_format() {
    let folder = with_nodes();
    for out in ["colors.csv", "colors.tsv", "colors.json", "colors.GeoJSON"] {
        folder
            .run(&format!("run nodes.csv --range 6 --out {out}"))
            .exits(0);
        folder
            .run(&format!("verify nodes.csv {out} --range 6"))
            .exits(0);
    }
    assert!(folder.read("colors.csv").contains("\n'=b,"));
    folder.write(
        "result.json",
        folder.run("run nodes.csv --range 6 --json").stdout,
    );
    folder
        .run("verify nodes.csv result.json --range 6")
        .exits(0);
}

#[test]
fn verify_names_conflicts_and_missing_and_unknown_ids() {
    let folder = with_nodes();
    folder.write("colors.csv", "id,color\na,1\n=b,1\nc,0\ne,0\n");
    let text = folder
        .run("verify nodes.csv colors.csv --range 6")
        .exits(1)
        .stdout;
    for words in [
        r#""a" and "=b" both have color 1"#,
        "INVALID: 1 conflict, 1 missing color, 1 unknown id",
    ] {
        assert!(text.contains(words), "{text}");
    }
    let mut verdict = folder
        .run("verify nodes.csv colors.csv --range 6 --json")
        .exits(1)
        .json();
    // The sample is older than these keys.
    for key in ["loss_at_1m_db", "shadowing_db", "fading"] {
        verdict["radio"].as_object_mut().unwrap().remove(key);
    }
    verdict["input"].as_object_mut().unwrap().remove("unused");
    assert_eq!(
        verdict,
        serde_json::from_str::<Value>(include_str!("../samples/verify.json")).unwrap()
    );

    for fault in [
        "a,0\n=b,1\nc,1\nd,0\n",
        "a,0\n=b,1\nc,0\n",
        "a,0\n=b,1\nc,0\nd,0\ne,0\n",
    ] {
        folder
            .write("colors.csv", fault)
            .run("verify nodes.csv colors.csv --range 6")
            .exits(1);
    }
}

#[test]
fn a_proper_coloring_with_too_many_colors_is_valid_and_says_so() {
    let folder = with_nodes();
    let verify = |colors| {
        folder
            .write("colors.csv", colors)
            .run("verify nodes.csv colors.csv --range 6 --json")
            .exits(0)
            .json()
    };
    assert_eq!(
        verify("a,1\n=b,2\nc,3\nd,4\n")["fits_delta_plus_one"],
        false
    );
    assert_eq!(verify("a,1\n=b,2\nc,3\nd,1\n")["fits_delta_plus_one"], true);
}

#[test]
fn measured_links_need_the_threshold_in_both_directions() {
    let folder = Folder::new();
    folder.write(
        "links.csv",
        "src,dst,rssi\na,b,-60\nb,a,-80\nb,c,-60\nc,b,-92\na,c,-50\n",
    );
    let run = |flags| {
        folder
            .run(&format!("run links.csv --json {flags}"))
            .exits(0)
    };
    let default = run("").json();
    assert_eq!(
        (
            &default["links"],
            &default["radio"]["noise_w"],
            &default["radio"]["range_m"]
        ),
        (&json!(1), &json!(1e-13), &Value::Null)
    );
    assert_eq!(run("--threshold -80dBm").json()["links"], 1);
    assert!(run("--threshold -79dBm").stderr.contains("no links"));
    assert_eq!(run("--noise -110dBm").json()["links"], 2);
    folder
        .run("run links.csv --range 5")
        .refuses(&["range", "measured links"]);
}

#[test]
fn a_range_that_gives_no_links_or_one_clique_gets_a_warning() {
    let folder = with_nodes();
    assert!(
        folder
            .run("run nodes.csv --range 1")
            .exits(0)
            .stderr
            .contains("no links")
    );
    assert!(
        folder
            .run("run nodes.csv")
            .exits(0)
            .stderr
            .contains("one clique")
    );
    assert!(
        !folder
            .run("run nodes.csv --range 6")
            .exits(0)
            .stderr
            .contains("warning")
    );
}

#[test]
fn bad_input_is_exit_2_with_the_file_the_line_and_the_cause() {
    let folder = with_nodes();
    folder
        .write("empty.csv", "")
        .write("nan.csv", "id,x,y\na,0,0\nb,NaN,0\n")
        .write("twice.csv", "id,x,y\na,0,0\na,1,0\n");
    folder.write("colors.csv", "id,color\na,red\n");
    for command in ["run FILE", "verify FILE colors.csv"] {
        let with = |file| folder.run(&command.replace("FILE", file));
        with("absent.csv").refuses(&["absent.csv", "no such file"]);
        with("empty.csv").refuses(&["empty.csv", "is empty"]);
        with(".").refuses(&["folder"]);
        with("nan.csv").refuses(&["nan.csv, line 3", "NaN"]);
        with("twice.csv").refuses(&["twice.csv, line 3", "\"a\" is repeated from line 2"]);
        with("nodes.csv --range 101 --power 1W").refuses(&["r_T"]);
        with("nodes.csv --noise -90").refuses(&["unit"]);
        with("nodes.csv --columns id,east,up").refuses(&["\"up\"", "x=East"]);
        with("nodes.csv --random 5").refuses(&["not both"]);
    }
    folder.run("run nodes.csv --p1 1.5").refuses(&["1.5"]);
    folder
        .run("verify nodes.csv colors.csv")
        .refuses(&["colors.csv, line 2", "red"]);
    folder.run("verify nodes.csv").refuses(&["coloring"]);
    folder.run("verify - -").refuses(&["standard input"]);
}

#[test]
fn a_result_is_never_written_over_an_input() {
    let folder = with_nodes();
    folder
        .run("run nodes.csv --out ./nodes.csv")
        .refuses(&["it is the input"]);
    folder
        .run("run nodes.csv --out absent/colors.csv")
        .refuses(&["no folder"]);
    folder
        .run("run nodes.csv --out colors.xlsx")
        .refuses(&[".geojson"]);
    let piped = |arguments| {
        folder
            .command(arguments)
            .stdin(File::open(folder.path("nodes.csv")).unwrap())
            .output()
            .unwrap()
            .status
            .code()
    };
    assert_eq!(piped("run - --out colors.csv"), Some(0));
    if cfg!(unix) {
        assert_eq!(piped("run - --out nodes.csv"), Some(2));
    }
    assert_eq!(folder.read("nodes.csv"), NODES);
}

#[cfg(unix)]
#[test]
fn a_wrong_ending_is_named_before_any_other_fault_of_a_result_file() {
    let folder = Folder::new();
    for (command, cause) in [
        ("run --out a.csv --report a.csv", "end the name in .html"),
        ("schedule --cells no/a.txt", "--cells writes .json"),
        (
            "run --out ./a.json --trace a.json",
            " a.json is named for two",
        ),
    ] {
        folder
            .run(&format!("{command} --random 9"))
            .refuses(&[cause]);
    }
}

#[test]
fn a_coloring_sent_to_redirected_standard_output_is_kept_with_the_summary() {
    let folder = with_nodes();
    let log = File::create(folder.path("log")).unwrap();
    assert!(
        folder
            .command("run nodes.csv --out /dev/stdout")
            .stdout(log)
            .output()
            .unwrap()
            .status
            .success()
    );
    let log = folder.read("log");
    assert!(
        log.contains("id,color\na,") && log.contains("verdict"),
        "{log}"
    );
}

#[test]
fn a_range_can_have_a_unit() {
    let folder = with_nodes();
    let run = |range| folder.run(&format!("run nodes.csv --json --range {range}"));
    for range in ["500", "5e2", "500m", "0.5km", "50000CM"] {
        assert_eq!(run(range).exits(0).json()["radio"]["range_m"], 500.0);
    }
    for range in ["8W", "8deg", "km", "nan"] {
        run(range).refuses(&["not a length"]);
    }
    folder.write(
        "ranges.toml",
        "format = 1\nfile = \"nodes.csv\"\nrange = [6, \"7 m\", \"0.5km\"]\nseeds = 1\n",
    );
    folder.run("sweep ranges.toml --out out").exits(0);
    let results = folder.read("out/results.csv");
    let mut reader = csv::Reader::from_reader(results.as_bytes());
    let ranges = reader.deserialize().map(|row| {
        let row: std::collections::HashMap<String, String> = row.unwrap();
        row["range_m"].parse::<f64>().unwrap()
    });
    assert_eq!(ranges.collect::<Vec<_>>(), [6.0, 7.0, 500.0]);
}

#[test]
fn the_range_of_a_cooja_file_holds_unless_one_is_given() {
    let mote =
        |x| format!(r#"<mote><interface_config><pos x="{x}" y="0"/></interface_config></mote>"#);
    let medium = "<radiomedium>se.sics.cooja.radiomediums.UDGM<transmitting_range>25.0</transmitting_range></radiomedium>";
    let motes = [0, 20, 50, 70].map(mote).concat();
    let folder = Folder::new();
    folder.write(
        "in.csc",
        format!("<simconf><simulation>{medium}{motes}</simulation></simconf>"),
    );
    let run = |flags| folder.run(&format!("run in.csc --json {flags}"));
    assert_eq!(run("").exits(0).json()["links"], 2);
    assert_eq!(run("--range 35").exits(0).json()["links"], 3);
    run("--power 1mW").refuses(&["the file's own range of 25 m", "r_T"]);
}

#[test]
fn a_cooja_file_with_links_is_read_by_its_positions_if_a_flag_needs_them() {
    let mote =
        |x| format!(r#"<mote><interface_config><pos x="{x}" y="0"/></interface_config></mote>"#);
    let edge = |(a, b)| format!("<edge><source>{a}</source><dest><radio>{b}</radio></dest></edge>");
    let (motes, edges) = ([0, 20, 40].map(mote), [(1, 3), (3, 1)].map(edge));
    let medium = format!(
        "<radiomedium>a.DirectedGraphMedium{}</radiomedium>",
        edges.concat()
    );
    let folder = Folder::new();
    folder.write(
        "in.csc",
        format!("<simulation>{medium}{}</simulation>", motes.concat()),
    );
    let run = |flags| folder.run(&format!("run in.csc --json {flags}")).exits(0);
    assert_eq!(run("").json()["links"], 1);
    for (flags, links) in [("--range 25", 2), ("--alpha 4", 3), ("--power 1W", 3)] {
        let ran = run(flags);
        assert_eq!(ran.json()["links"], links);
        assert!(ran.stderr.contains("DirectedGraphMedium"), "{}", ran.stderr);
    }
}

#[test]
fn verify_says_when_its_files_are_in_the_wrong_order() {
    let folder = Folder::new();
    folder.write("nodes.csv", "id,x,y\n1,0,0\n2,5,0\n3,9,0\n");
    for (labels, flags) in [
        ("id,color\n1,0\n2,1\n3,0\n", ""),
        ("1 0\n2 1\n3 0\n", ""),
        (r#"{"schedule":[{"id":1,"slot":0}]}"#, "--schedule"),
    ] {
        (folder.write("labels", labels))
            .run(&format!("verify labels nodes.csv {flags}"))
            .refuses(&["wrong order", "the deployment nodes.csv first"]);
    }
    // Rows of `id color` would pass for positions, and must not hide what is wrong with these.
    (folder
        .write("nan.txt", "1 0.5\n2 NaN\n")
        .write("labels", "1 0\n2 1\n"))
    .run("verify nan.txt labels")
    .refuses(&["nan.txt, line 2"]);
}

#[test]
fn a_suggested_flag_can_be_added_to_the_command() {
    sinrcolor("run").refuses(&["--random 100 "]);
    sinrcolor("run --random 100").exits(0);
    for flag in ["--topology path:3", "--all 3"] {
        sinrcolor("probability").refuses(&[flag]);
        sinrcolor(&format!("probability {flag}")).exits(0);
    }
    sinrcolor("probability mis --topology path:3").refuses(&["--random 4"]);
    sinrcolor("probability mis --random 4 --method sampled --runs 1").exits(0);
    let datasheet = "run --random 100 --power 0dBm --noise -100dBm --alpha 3";
    for flag in ["--loss-at-1m 40", "--radio 802.15.4"] {
        assert!(sinrcolor(datasheet).stderr.contains(flag));
        let ran = sinrcolor(&format!("{datasheet} {flag}")).exits(0);
        assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
    }
    let folder = Folder::new();
    folder.write("in.txt", "a 0 0\na 5 0\n");
    folder
        .run("run in.txt --columns id,x,y")
        .refuses(&["repeated"]);
    folder
        .run("run in.txt --columns id,x,y --columns=-,x,y")
        .exits(0);
}

/// The suggestions there are pasted above. The readers' own are pasted by their crate's tests.
#[test]
fn messages_about_inputs_spell_no_flag_by_themselves() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../lab/src/options");
    for entry in folder.read_dir().unwrap() {
        let code = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        for line in code
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"))
        {
            let pasted = [
                r#"("random", 100)"#,
                r#"("loss_at_1m", 40)"#,
                r#"("radio", "802.15.4")"#,
                r#"("topology", "path:3")"#,
                r#"("all", 3)"#,
                r#"("random", 4)"#,
                // These two repeat what was typed, and `sinr_channel.rs` pastes them.
                "(self.name, self.text.display())",
                r#"("topology", path.display())"#,
            ];
            let is_untested =
                line.contains("::suggest") && !pasted.iter().any(|it| line.contains(it));
            assert!(!line.contains("--") && !is_untested, "{line}");
        }
    }
}
