//! The columns that give nodes a power and a gain of their own.

use crate::common::{assert_reads, assert_refuses, read};

fn rounded(db: f64) -> f64 {
    (db * 1e6).round() / 1e6
}

#[test]
fn a_power_has_the_unit_of_its_cell_or_of_its_column() {
    for (name, first, second) in [
        ("tx_power", "0", "-20"),
        ("TX Power (dBm)", "0", "−20"),
        ("power (mW)", "1", "0.01"),
        ("power_w", "1e-3", "1e-5"),
        ("power", "1 mW", "-20dBm"),
    ] {
        let file = read(
            format!("id,x,y,{name}\na,0,0,{first}\nb,1,0,{second}\n"),
            "",
        );
        let powers = file.deployment.powers().unwrap().iter();
        let dbm = Vec::from_iter(powers.map(|power| rounded(power.unwrap().dbm())));
        assert_eq!((dbm, file.warnings), (vec![0.0, -20.0], vec![]), "{name}");
    }
}

#[test]
fn a_gain_is_in_db() {
    for name in ["gain", "antennaGain", "antenna gain (dBi)"] {
        let file = read(format!("id,x,y,{name}\na,0,0,10\nb,1,0,-20\n"), "");
        let gains = file.deployment.gains().unwrap().iter();
        let factors = Vec::from_iter(gains.map(|gain| rounded(gain.get())));
        assert_eq!(
            (factors, file.warnings),
            (vec![10.0, 0.01], vec![]),
            "{name}"
        );
    }
}

#[test]
fn a_guess_is_told_and_a_bad_cell_is_refused() {
    let nodes = "a 0 0; b 1 0";
    assert_reads(&[
        (
            "id,x,y,power\na,0,0,1\nb,1,0,4\n",
            "",
            nodes,
            "read \"power\" as dBm",
        ),
        (
            "id,x,y,power\na,0,0,0\nb,1,0,\n",
            "",
            nodes,
            "the radio's power",
        ),
        ("id,x,y,gain\na,0,0,2\nb,1,0,\n", "", nodes, "gain to 0 dB"),
        (
            "id,x,y,power\na,0,0,mains\nb,1,0,solar\n",
            "",
            nodes,
            "share one power",
        ),
    ]);
    for unit in ["uW", "µW", "nW", "kW", "dBW", "%"] {
        let table = format!("id,x,y,power ({unit})\na,0,0,100\n");
        assert_refuses(&[(&table, "", "is not known")]);
    }
    assert_refuses(&[
        ("id,x,y,gain (x)\na,0,0,2\n", "", "is not known"),
        ("id,x,y,p\na,0,0,mains\n", "--columns power=p", "line 2"),
        ("id,x,y,power\na,0,0,0\nb,1,0,high\n", "", "line 3"),
        ("id,x,y,power\na,0,0,0\nb,1,0,3 m\n", "", "not a power"),
        ("id,x,y,power (mW)\na,0,0,1\nb,1,0,-1\n", "", "line 3"),
        ("id,x,y,gain\na,0,0,0\nb,1,0,900\n", "", "from -60 to 60 dB"),
        ("id,x,y,gain\na,0,0,0\nb,1,0,1 mW\n", "", "not a gain"),
    ]);
}

#[test]
fn a_value_that_changes_with_time_is_told_and_two_at_one_time_are_refused() {
    for name in ["power", "gain", "wake", "crash"] {
        let table = |time, value| format!("id,time,x,y,{name}\na,0,0,0,0\na,{time},0,0,{value}\n");
        assert_reads(&[
            (&table(1, "0.0"), "", "a 0 0", ""),
            (&table(1, ""), "", "a 0 0", ""),
            (
                &table(1, "3"),
                "",
                "a 0 0",
                "1 row with other values (line 3)",
            ),
        ]);
        assert_refuses(&[(&table(0, "3"), "", "line 3")]);
    }
}

#[test]
fn powers_beside_a_graphs_path_losses_are_told_to_be_unused() {
    let graph = r#"{"nodes": [{"id": "a", "power": -20}, {"id": "b", "power": 0}], "links":
        [{"source": "a", "target": "b", "path_loss": 60}, {"source": "b", "target": "a", "path_loss": 60}]}"#;
    let warnings = read(graph, "--power 1mW").warnings.concat();
    assert!(
        warnings.contains("\"nodes.power\" is not used"),
        "{warnings}"
    );
}
