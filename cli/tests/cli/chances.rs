//! `probability PROTOCOL`: the chance that a run fails, exact and sampled.

use serde_json::Value;
use sinrcolor::lab::{Command, Lab, ProbabilityOptions, Registry};
use sinrcolor::protocol::{
    Goal, LocalBroadcast, NodeId, Promise, Protocol, Reaction, Slots, Start, Status, Streams,
};
use sinrcolor::sim::algorithms::parameters::P1;
use sinrcolor::sim::algorithms::{Algorithm, Definition, Kind, Length, Parameter};

use crate::common::Folder;
use crate::counting::{Counting, PLAIN, RIGHT, at_random, execute, own};

/// The range is 10 m.
fn networks() -> Folder {
    let folder = Folder::new();
    folder
        .write("pair.csv", "x,y\n0,0\n8,0\n")
        .write("line.csv", "x,y\n0,0\n8,0\n16,0\n")
        .write("triangle.csv", "x,y\n0,0\n8,0\n3,4\n")
        .write("star.csv", "x,y\n0,0\n8,0\n16,0\n8,6.5\n")
        .write("square.csv", "x,y\n0,0\n5,0\n5,5\n0,5\n")
        .write("near.csv", "x,y\n0,0\n0.01,0\n")
        .write("late.csv", "x,y,wake\n0,0,0\n8,0,5\n10,0,2\n");
    folder
}

/// `line` starts with a protocol and a network.
fn arguments(line: &str) -> String {
    let (protocol, rest) = line.split_once(' ').unwrap();
    let (network, flags) = rest.split_once(' ').unwrap_or((rest, ""));
    format!("probability {protocol} --topology {network}.csv --range 10 {flags}")
}

#[track_caller]
fn chances(folder: &Folder, line: &str) -> Value {
    folder
        .run(&format!("{} --json", arguments(line)))
        .exits(0)
        .json()
}

fn ends(chance: &Value) -> [f64; 2] {
    ["low", "high"].map(|end| chance[end].as_f64().unwrap())
}

#[track_caller]
fn assert_exactly(line: &str, expected: f64) {
    let json = chances(&networks(), line);
    let [low, high] = ends(&json["chance_of_failure"]);
    assert_eq!(json["method"], "exact");
    assert!(
        low <= expected && expected <= high,
        "{expected} is not from {low} to {high}"
    );
    assert!(high - low <= 1e-8 * expected, "from {low} to {high}");
}

/// The values are from another program, which has no symmetry and drops nothing.
#[test]
fn six_known_chances_are_met_to_six_digits() {
    let folder = networks();
    for (line, expected) in [
        (
            "mis line --p1 0.25 --p2 0.3 --kappa1 10 --kappa2 8",
            "6.41013e-2",
        ),
        (
            "mis pair --p1 0.35 --p2 0.3 --kappa1 38 --kappa2 34",
            "1.72406e-4",
        ),
        (
            "mis star --p1 0.175 --p2 0.3 --kappa1 75 --kappa2 40",
            "5.70130e-7",
        ),
        (
            "rand4delta triangle --p1 0.3 --kappa0 2 --phases 4",
            "2.96769e-2",
        ),
        (
            "rand-coloring line --p1 0.333 --p2 0.5 --kappa0 2 --kappa2 17 --phases 13",
            "3.09674e-4",
        ),
        (
            "direct pair --p1 0.25 --gap 4 --trial 6 --budget 28",
            "6.39735e-5",
        ),
    ] {
        let found = ends(&chances(&folder, line)["chance_of_failure"]);
        assert_eq!(
            found.map(|end| format!("{end:.5e}")),
            [expected; 2],
            "{line}"
        );
    }
}

/// The chance that some of `nodes` has no success in `slots`, if in each slot at most one has, and
/// each with the chance `success`. By inclusion and exclusion.
fn some_never_succeed(nodes: i32, success: f64, slots: i32) -> f64 {
    let mut ways = -1.0;
    let term = |missing: i32| {
        ways *= -f64::from(nodes - missing + 1) / f64::from(missing);
        ways * (1.0 - f64::from(missing) * success).powi(slots)
    };
    (1..=nodes).map(term).sum()
}

#[test]
fn slotted_aloha_on_a_clique_has_its_closed_form() {
    // No node of the square is ten times as strong as another, so only a lone sender is heard.
    let alone = 0.25 * 0.75_f64.powi(3);
    let expected = some_never_succeed(4, alone, 12);
    assert_exactly("local-broadcast square --p1 0.25 --kappa1 12", expected);
}

#[test]
fn a_chance_below_1e_minus_12_keeps_its_digits() {
    let expected = some_never_succeed(2, 0.25, 130);
    assert!(expected < 1e-15);
    assert_exactly("local-broadcast pair --p1 0.5 --kappa1 130", expected);
}

#[test]
fn rayleigh_fading_has_its_closed_form() {
    // A link at the range has twice the power that it needs.
    let through = f64::exp(-0.5 * 0.8_f64.powi(4));
    let expected = some_never_succeed(2, 0.3 * 0.7 * through, 20);
    assert_exactly(
        "local-broadcast pair --p1 0.3 --kappa1 20 --fading rayleigh",
        expected,
    );

    // The second node takes the first one's color only if the one message fades, and then by half.
    let folder = networks();
    folder.write("colors.csv", "id,color\n0,0\n1,1\n");
    let line = "color-reduction near --initial colors.csv --p2 1 --kappa2 1 --fading rayleigh";
    for end in ends(&chances(&folder, line)["chance_of_failure"]) {
        assert!((end / 0.25e-12 - 1.0).abs() < 1e-9, "{end}");
    }
}

#[test]
fn each_built_in_protocol_fails_in_the_simulator_as_often_as_it_should() {
    let folder = networks();
    let lines = [
        "rand-coloring line --phases 2 --kappa2 3",
        "rand4delta star --phases 3 --kappa0 2 --fading rayleigh",
        "color-reduction line --kappa2 2",
        "local-broadcast triangle --kappa1 12 --beta 0.4",
        "mis late --kappa1 4 --kappa2 3 --max-slots 20",
        "async-reduction pair --kappa1 4 --kappa2 2 --interval 6",
        "mw late --kappa1 4 --kappa2 2",
        "mw-async pair --kappa1 3 --kappa2 1 --interval 4 --two-hop-bound 1",
        "direct late --budget 7 --gap 3 --trial 2",
        "adaptive line --gap 3 --gap-step 1 --last-gap 4 --gap-per-node 1 --trial 2 --budget 7",
    ];
    let names = lines.map(|line| line.split(' ').next().unwrap());
    assert!(
        names
            .into_iter()
            .eq(Algorithm::ALL.iter().map(|one| one.name()))
    );
    for line in lines {
        let exact = chances(&folder, &format!("{line} --method exact"));
        let sampling = "--method sampled --runs 8000 --confidence 0.99999";
        let sampled = chances(&folder, &format!("{line} {sampling}"));
        let events = |json: &Value| {
            let own = [&json["chance_of_failure"], &json["chance_unfinished"]];
            Vec::from_iter(
                own.into_iter()
                    .chain(json["properties"].as_array().unwrap())
                    .map(ends),
            )
        };
        for ([least, most], [low, high]) in events(&exact).into_iter().zip(events(&sampled)) {
            assert!(low <= most && least <= high, "{line}:\n{exact}\n{sampled}");
        }
        let [failure, _] = ends(&exact["chance_of_failure"]);
        assert!(
            (0.02..0.98).contains(&failure),
            "{line} tells little at {failure}"
        );
        let slots = |json: &Value| json["mean_slots"].as_f64().unwrap();
        assert!(
            (slots(&sampled) / slots(&exact) - 1.0).abs() < 0.05,
            "{line}:\n{exact}\n{sampled}"
        );
    }
}

#[test]
fn symmetry_and_threads_change_no_result() {
    let folder = networks();
    let line = "direct triangle --gap 3 --trial 2 --budget 12";
    let merged = chances(&folder, &format!("{line} --threads 1"));
    let apart = chances(&folder, &format!("{line} --threads 1 --no-reductions"));
    assert!(4 * merged["states"].as_u64().unwrap() < apart["states"].as_u64().unwrap());
    let [merged_low, _] = ends(&merged["chance_of_failure"]);
    let [apart_low, _] = ends(&apart["chance_of_failure"]);
    assert!((merged_low / apart_low - 1.0).abs() < 1e-8);
    // Only the larger one has enough states at once to share out.
    assert_eq!(
        chances(&folder, &format!("{line} --threads 3 --no-reductions")),
        apart
    );

    let line = "mis star --kappa1 9 --kappa2 4 --clock offset --wake-window 9 --fading rayleigh";
    let sampled = |threads| chances(&folder, &format!("{line} --runs 3000 --threads {threads}"));
    assert_eq!(sampled(1), sampled(3));
}

#[test]
fn a_cut_off_gives_a_wide_interval_that_holds_the_true_chance() {
    let folder = networks();
    let line = arguments("mis star --p1 0.175 --p2 0.3 --kappa1 75 --kappa2 40");
    let mut widths = Vec::new();
    for limit in ["--max-states 1", "--max-states 10000", "--max-states 40000"] {
        let json = folder
            .run(&format!("{line} --method exact {limit} --json"))
            .exits(3)
            .json();
        let [low, high] = ends(&json["chance_of_failure"]);
        assert!(low <= 5.7013e-7 && 5.7014e-7 <= high, "{json}");
        assert_eq!(json["cut_off"], "max-states");
        widths.push(high - low);
    }
    assert!(widths.is_sorted_by(|a, b| a > b), "{widths:?}");
    for (limit, words) in [
        ("--timeout 1e-9", "time ran out"),
        ("--max-memory 1e-6", "memory"),
    ] {
        let text = folder
            .run(&format!("{line} --method exact {limit}"))
            .exits(3)
            .stdout;
        assert!(
            text.contains(words) && text.contains("wide because"),
            "{text}"
        );
    }
    let sampled = folder.run(&format!("{line} --method sampled --timeout 1e-9 --json"));
    assert_eq!(
        ends(&sampled.exits(3).json()["chance_of_failure"]),
        [0.0, 1.0]
    );
}

#[test]
fn what_has_no_exact_method_is_sampled_or_refused() {
    let folder = networks();
    for (flags, cause) in [
        ("--clock offset", "offset clocks"),
        ("--wake-window 5", "random wake-up times"),
        ("--crash 0.3 --crash-window 9", "crashes"),
        ("--fading nakagami:2", "Nakagami"),
        ("--fading rayleigh --beta 0.5", "β below 1"),
    ] {
        let line = format!("mis line {flags} --runs 10");
        assert_eq!(chances(&folder, &line)["method"], "sampled");
        let named = folder.run(&format!("{} --method exact", arguments(&line)));
        named.refuses(&[cause, "--method sampled"]);
    }
    assert_eq!(
        chances(&folder, "mis star --max-states 9 --runs 10")["method"],
        "sampled"
    );
    let large = folder.run("probability direct --random 13 --runs 10 --json");
    assert_eq!(large.exits(0).json()["method"], "sampled");
}

#[test]
fn samples_are_kept_within_what_the_exact_method_had_found() {
    let folder = networks();
    let line = "mis line --max-states 3000 --runs 100";
    let exact = folder.run(&format!("{} --method exact --json", arguments(line)));
    let exact = exact.exits(3).json();
    let sampled = chances(&folder, line);
    assert_eq!(sampled["chance_of_failure"], exact["chance_of_failure"]);
    assert_eq!(
        (&sampled["method"], &sampled["is_narrowed"]),
        (&"sampled".into(), &true.into())
    );
}

#[test]
fn a_protocol_takes_as_many_phases_as_in_a_run() {
    let line = "rand4delta pair --phases 10001 --method sampled --runs 1";
    assert_eq!(chances(&networks(), line)["constants"]["phases"], 10001);
}

#[test]
fn a_program_may_follow_more_phases_than_the_flag_takes() {
    use sinrcolor::lab::{Command, Lab, ProbabilityOptions, Registry};
    let mut options = ProbabilityOptions::default();
    options.graph.topology = Some("path:2".into());
    options.phases = 10_001;
    let result = options.execute(&Lab::new(Registry::default()).unwrap());
    assert_eq!(result.unwrap().solutions[0].invalid.len(), 10_002);
}

#[test]
fn samples_without_a_failure_never_say_0() {
    let folder = networks();
    let line = "mis line --failure 1e-9 --method sampled --runs 500 --confidence 0.9";
    let [low, high] = ends(&chances(&folder, line)["chance_of_failure"]);
    assert_eq!(low, 0.0);
    assert!((high - (1.0 - 0.05_f64.powf(1.0 / 500.0))).abs() < 1e-12);
    let text = folder.run(&arguments(line)).exits(0).stdout;
    assert!(text.contains("at most 5.974e-3: no run failed"), "{text}");
}

#[test]
fn every_draw_varies_but_positions_and_shadowing() {
    let folder = networks();
    // With p2 = 1 and a given coloring, only the fades and one pick are left to chance.
    folder.write("colors.csv", "id,color\n0,0\n1,1\n");
    let faded = "color-reduction pair --initial colors.csv --p2 1 --kappa2 1 --fading rayleigh";
    let [low, high] =
        ends(&chances(&folder, &format!("{faded} --method sampled"))["chance_of_failure"]);
    let expected = 0.5 * (1.0 - f64::exp(-0.5 * 0.8_f64.powi(4)));
    assert!(low < expected && expected < high, "{low} to {high}");

    let network = "--random 5 --range 40 --shadowing 8 --seed 7 --json";
    let run = folder.run(&format!("run --algorithm mis {network}")).json();
    let sampled = folder
        .run(&format!(
            "probability mis {network} --method sampled --runs 5"
        ))
        .json();
    for key in ["links", "radio", "constants"] {
        assert_eq!(sampled[key], run[key], "{key}");
    }
}

#[test]
fn a_failing_seed_fails_in_run() {
    let folder = networks();
    let flags = "--kappa1 12 --kappa2 8 --wake-window 4 --clock offset --fading rayleigh";
    let json = chances(&folder, &format!("mis line {flags} --runs 300"));
    assert!(ends(&json["chance_of_failure"])[1] < 0.5);
    let seed = &json["failing_seed"];
    let run = format!("run line.csv --range 10 --algorithm mis {flags} --seed {seed}");
    folder.run(&run).exits(1);
}

#[test]
fn options_of_the_other_question_are_refused_or_warned_of() {
    let folder = networks();
    for (line, words) in [
        ("mis --topology path:3", "a bare graph has none"),
        ("mis --all 3", "a bare graph has none"),
        ("mis", "give a deployment file as --topology"),
        ("mis --random 3 --loss 0.1", "--loss is for"),
        ("mis --random 3 --runs 0", "invalid value \"0\" for --runs"),
        ("mis --random 3 --confidence 1", "above 0 and below 1"),
        ("--topology path:3 --runs 5", "--runs needs a protocol"),
        ("--topology path:3 --kappa1 5", "--kappa1 needs a protocol"),
    ] {
        folder.run(&format!("probability {line}")).refuses(&[words]);
    }
    for (flags, words) in [
        ("--runs 5", "--runs has no effect"),
        (
            "--method sampled --runs 5 --max-states 5",
            "--max-states has no effect",
        ),
        ("--phases 5", "mis has no use for --phases"),
    ] {
        let ran = folder
            .run(&arguments(&format!("mis pair {flags}")))
            .exits(0);
        assert!(ran.stderr.contains(words), "{}", ran.stderr);
    }
}

#[test]
fn derived_constants_keep_their_promise() {
    let folder = networks();
    // The two ends of the line send together, and so drown each other out at the middle.
    folder.write("ends-alike.csv", "id,color\n0,0\n1,1\n2,0\n");
    folder.write("leaves-alike.csv", "id,color\n0,0\n1,1\n2,0\n3,0\n");
    for line in [
        "rand-coloring pair",
        "rand4delta star",
        "color-reduction triangle",
        "color-reduction line --initial ends-alike.csv",
        "color-reduction star --initial leaves-alike.csv",
        "color-reduction star --initial leaves-alike.csv --fading rayleigh",
        "local-broadcast pair",
        "mis triangle",
        "direct pair",
    ] {
        for promise in [1e-3, 1e-6, 1e-9] {
            let json = chances(
                &folder,
                &format!("{line} --failure {promise} --method exact"),
            );
            let [low, high] = ends(&json["chance_of_failure"]);
            assert!(0.0 < low && high <= promise, "{line}: {high} for {promise}");
        }
    }
}

/// The JSON of a protocol that is no built-in one, on the line, and the warnings.
fn of_own(definition: &'static Definition<Counting>, flags: &str) -> (Value, String) {
    let folder = networks();
    let line = format!(
        "topology={} range=10 {flags}",
        folder.path("line.csv").display()
    );
    let (json, warnings) = execute::<ProbabilityOptions>(definition, &line);
    (json.unwrap(), warnings)
}

#[test]
fn a_false_symmetry_is_found_and_left_out() {
    // Only node 0 can go wrong, and only after it has heard something.
    const SINK: Counting = Counting {
        slots: 1,
        offers: |node| Streams {
            slow: (node.slot == 0).then_some(0),
            fast: None,
        },
        is_wrong: |node| node.id == NodeId(0) && node.heard > 0,
        ..PLAIN
    };
    let (json, warnings) = of_own(own!(SINK, at_random, RIGHT), "method=exact");
    assert!(warnings.contains("symmetry"), "{warnings}");
    // The middle sends and node 0 does not. The far end is too weak to matter.
    for end in ends(&json["chance_of_failure"]) {
        assert!((end - 0.2 * 0.8).abs() < 1e-9, "{json}");
    }
}

#[test]
fn a_protocol_that_breaks_the_contract_has_no_exact_chance() {
    /// Its status changes in a slot for which it has no deadline, and which the simulator would skip.
    struct Late;
    impl Protocol for Late {
        type Node = bool;
        type Message = u8;
        fn promise(&self) -> Promise {
            Promise::new(Goal::Custom, 0).endless()
        }
        fn wake(&self, _: Start) -> bool {
            false
        }
        fn streams(&self, _: &bool) -> Streams<u8> {
            Streams::silent()
        }
        fn deadline(&self, _: &bool) -> Option<Slots> {
            None
        }
        fn advance(&self, is_active: &mut bool, _: Slots) {
            *is_active = true;
        }
        fn receive(&self, _: &mut bool, _: NodeId, _: &u8) -> Reaction {
            Reaction::Quiet
        }
        fn status(&self, &is_active: &bool) -> Status {
            let mut status = Status::default();
            status.active = is_active;
            status
        }
    }
    static LATE: Definition<Late> =
        Definition::new("late", "", |_| Ok((Late, Length::Exactly(5))), |_| Ok(Late));
    let lab = Lab::new(Registry::default().with(&LATE)).unwrap();
    let given = [("protocol", "late"), ("random", "2"), ("method", "exact")];
    let options = ProbabilityOptions::keys(&lab).read(given).unwrap();
    let error = options.execute(&lab).err().unwrap().to_string();
    assert!(error.contains("breaks the node contract"), "{error}");
}

#[test]
fn a_parameter_may_have_the_name_of_one_of_the_commands_options() {
    const RUNS: Parameter = Parameter::new("runs", Kind::Slots, "");
    static OWN: Definition<LocalBroadcast> = Definition::new(
        "own",
        "",
        |run| {
            run.arguments().get_or(&P1, 0.5)?;
            let slots = run.arguments().get(&RUNS)?;
            Ok((LocalBroadcast::new(slots), Length::Exactly(slots)))
        },
        |_| Ok(LocalBroadcast::new(1)),
    )
    .parameters(&[P1, RUNS]);
    let lab = Lab::new(Registry::default().with(&OWN)).unwrap();
    let solve = |protocol, method| {
        let given = [
            ("runs", "7"),
            ("random", "2"),
            ("method", method),
            ("protocol", protocol),
        ];
        let options = ProbabilityOptions::keys(&lab).read(given).unwrap();
        options.execute(&lab).unwrap()
    };
    let failure = solve("own", "exact").chance_of_failure().unwrap();
    assert!((failure.low / some_never_succeed(2, 0.25, 7) - 1.0).abs() < 1e-9);
    assert_eq!(
        serde_json::to_value(solve("mis", "sampled")).unwrap()["runs"],
        7
    );
}
