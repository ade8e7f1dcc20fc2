//! Where nodes are at given times, worked out by hand from each format's description.

use sinrcolor_formats::{DeploymentFile, Source, read_deployment};
use sinrcolor_radio::{Motion, Network, Radio};

use crate::common::{assert_reads, options, read, try_read};

/// Each of `expected` is a time in seconds, a node's place in the file, and its position.
#[track_caller]
fn assert_at(file: &DeploymentFile, expected: &[(f64, usize, [f64; 3])]) {
    let network = Network::new(file.deployment.clone(), Radio::default()).unwrap();
    let mut motion = Motion::new(&network, None, 1, 0.01).unwrap();
    (motion.epoch, motion.end) = (1, 1 << 40);
    let mut positions = Vec::new();
    for &(time_s, node, position) in expected {
        motion.place((time_s * 100.0).round() as u64, &mut positions);
        let is_near = (0..3).all(|axis| (positions[node][axis] - position[axis]).abs() < 1e-9);
        assert!(is_near, "node {node} at {time_s} s: {:?}", positions[node]);
    }
}

#[track_caller]
fn assert_refused(content: &str, words: &str) {
    let error = try_read(content, "--move --range 1")
        .unwrap_err()
        .to_string();
    assert!(error.contains(words), "{error}");
}

const NS2_START: &str = "$n(0) set X_ 10\n$n(0) set Y_ 10\n$n(0) set Z_ 2\n\
    $n(1) set X_ 50\n$n(1) set Y_ 50\n$n(1) set Z_ 0\n";

#[test]
fn a_setdest_starts_from_where_the_node_then_is() {
    // The moves are not in order of time. The second cuts the first short, at (25, 30).
    let script = NS2_START.to_owned()
        + "$ns at 7.0 \"$n(0) setdest 25 10 4\"\n\
           $ns at 2.0 \"$n(0) setdest 40 50 5.0\"\n\
           $ns at 20 {$n(0) setdest 125 10 1}\n\
           $ns at 23 \"$n(0) setdest 99 99 0\"\n\
           $ns at 3 \"$god set-dist 0 1 1\"\n";
    let file = read(script, "--move --range 1");
    assert_eq!(file.warnings, [""; 0]);
    let at = |time_s, x, y| (time_s, 0, [x, y, 2.0]);
    let pause = [
        at(0.0, 10.0, 10.0),
        at(2.0, 10.0, 10.0),
        at(12.0, 25.0, 10.0),
        at(19.0, 25.0, 10.0),
    ];
    let going = [
        at(3.0, 13.0, 14.0),
        at(7.0, 25.0, 30.0),
        at(8.5, 25.0, 24.0),
        at(22.0, 27.0, 10.0),
    ];
    assert_at(&file, &[pause, going].concat());
    assert_at(
        &file,
        &[at(500.0, 28.0, 10.0), (500.0, 1, [50.0, 50.0, 0.0])],
    );
}

#[test]
fn ns2_moves_take_known_variables_and_a_later_set_is_a_jump() {
    let script = NS2_START.to_owned()
        + "set speed 2\nset later 4\n$n(1) setdest 50 90 $speed\n\
           $ns at $later \"$n(1) set X_ 70; $n(1) set Y_ 5\"\n\
           $ns at 0 \"$n(0) set X_ 0; $n(0) setdest 0 20 1\"\n";
    let file = read(&script, "--move --range 1");
    let second = [
        (3.99, [50.0, 57.98]),
        (4.0, [70.0, 5.0]),
        (9.0, [70.0, 5.0]),
    ];
    assert_at(
        &file,
        &second.map(|(time_s, [x, y])| (time_s, 1, [x, y, 0.0])),
    );
    assert_at(
        &file,
        &[(0.0, 0, [0.0, 10.0, 2.0]), (3.0, 0, [0.0, 13.0, 2.0])],
    );
    assert_reads(&[(
        &script,
        "--range 1",
        "0 0 10 2; 1 50 50",
        "left out 3 moves",
    )]);
}

#[test]
fn an_ns2_move_that_only_tcl_could_follow_is_refused() {
    for (moves, words) in [
        (
            "$ns at 1 \"$n(0) setdest [expr 3*4] 5 1\"",
            "line 7: this move cannot",
        ),
        (
            "$ns at 1 \"$n(0) setdest 3 5 -1\"",
            "line 7: this move cannot",
        ),
        (
            "$ns at -1 \"$n(0) setdest 3 5 1\"",
            "line 7: this move cannot",
        ),
        ("$ns at [now] \"$n(0) setdest 3 5 1\"", "line 7"),
        (
            "set v 1\n$ns at 1 {$n(0) setdest 3 5 $v}",
            "line 8: this move cannot",
        ),
        (
            "foreach i {0 1} {\n$ns at 1 \"$n($i) setdest 3 5 1\"\n}",
            "line 7: this move cannot",
        ),
        ("$n(0) random-motion 1", "line 7: this move cannot"),
        (
            "$ns at 1 \"$n(2) setdest 3 5 1\"",
            "line 7: $n(2) moves, but has no starting",
        ),
    ] {
        assert_refused(&(NS2_START.to_owned() + moves), words);
    }
}

#[test]
fn bonnmotion_goes_straight_between_waypoints() {
    let flat = read(
        "0.0 0 0 10.0 30 40 15.0 30 40 16.0 30 0\n0.0 7 7\n",
        "--move",
    );
    let first = [
        (5.0, [15.0, 20.0]),
        (12.0, [30.0, 40.0]),
        (15.25, [30.0, 30.0]),
        (99.0, [30.0, 0.0]),
    ];
    assert_at(
        &flat,
        &first.map(|(time_s, [x, y])| (time_s, 0, [x, y, 0.0])),
    );
    assert_at(&flat, &[(12.0, 1, [7.0, 7.0, 0.0])]);
    let high = read("#3D\n0.0 0 0 0 4.0 0 8 12\n0.0 1 1 1\n", "--move");
    assert_at(&high, &[(1.0, 0, [0.0, 2.0, 3.0])]);
    let disaster = "0.0 0 0 0.0 8.0 4 0 2.0 0.0 9 9 0.0 2.0 9 5 0.0".replace(' ', "\n");
    let disaster = read(disaster, "--move");
    assert_at(
        &disaster,
        &[(2.0, 0, [1.0, 0.0, 0.0]), (1.0, 1, [9.0, 7.0, 0.0])],
    );
    assert!(disaster.warnings[0].contains("where it is switched off"));
}

const COOJA_MOVES: &str = "0 0.0 1 1\n1 2.0 50 0\n0 3.0 5 5\n1 6.0 60 0\n2 10.0 0 9\n";

#[test]
fn cooja_jumps_from_row_to_row_and_starts_over() {
    for header in ["", "#node time(s) x y\n"] {
        let file = read(header.to_owned() + COOJA_MOVES, "--move");
        let note = "nodes jump for 10 s, and then start over";
        assert!(file.reading.to_string().contains(note), "{}", file.reading);
        let first = [
            (2.99, 1.0),
            (3.0, 5.0),
            (9.99, 5.0),
            (10.0, 1.0),
            (33.0, 5.0),
        ];
        assert_at(&file, &first.map(|(time_s, at)| (time_s, 0, [at, at, 0.0])));
        // Until its first row comes round again, a mote stays where its last row has put it.
        let second = [(0.0, 50.0), (6.0, 60.0), (11.99, 60.0), (12.0, 50.0)];
        assert_at(&file, &second.map(|(time_s, x)| (time_s, 1, [x, 0.0, 0.0])));
    }
}

#[test]
fn a_cooja_simulation_moves_its_motes_by_their_place_in_its_list() {
    let folder = tempfile::tempdir().unwrap();
    let mote = |id, x| {
        format!(
            "<mote><interface_config><x>{x}</x><y>0</y><z>3</z></interface_config><interface_config><id>{id}</id></interface_config></mote>"
        )
    };
    let motes = [mote(30, 100), mote(10, 200), mote(20, 300), mote(40, 400)].concat();
    let read = |plugin: &str, moves: &str| {
        let text = format!(
            "<simconf><simulation>{motes}</simulation><plugin>Mobility<plugin_config>{plugin}</plugin_config></plugin></simconf>"
        );
        std::fs::write(folder.path().join("a.csc"), text).unwrap();
        std::fs::write(folder.path().join("walk.dat"), moves).unwrap();
        read_deployment(
            Source::open(folder.path().join("a.csc")).unwrap(),
            &options("--move"),
        )
    };
    let plugin = "<positions>[CONFIG_DIR]/walk.dat</positions>";
    let file = read(plugin, COOJA_MOVES).unwrap();
    assert_eq!(file.deployment.ids(), ["30", "10", "20", "40"]);
    assert_eq!(file.deployment.positions().unwrap()[0], [1.0, 1.0, 3.0]);
    let second = [(1.99, 200.0), (2.0, 50.0), (11.0, 60.0)];
    assert_at(&file, &second.map(|(time_s, x)| (time_s, 1, [x, 0.0, 3.0])));
    assert_at(
        &file,
        &[
            (9.99, 2, [300.0, 0.0, 3.0]),
            (10.0, 2, [0.0, 9.0, 3.0]),
            (25.0, 3, [400.0, 0.0, 3.0]),
        ],
    );
    for (plugin, moves, words) in [
        (plugin, "0 0 1 1\n\n0 two 1 1\n", "walk.dat, line 3"),
        (plugin, "4 0 1 1\n", "mote number 4"),
        (
            "<positions>[APPS_DIR]/x/gone.dat</positions>",
            "",
            "gone.dat",
        ),
        (
            "<script>p.setCoordinates(1,2,3)</script>",
            "",
            "scripts are not run",
        ),
    ] {
        let error = read(plugin, moves).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn netanim_shows_a_node_where_its_last_update_has_put_it() {
    let animation = |updates| {
        format!(
            "<anim>\n<node id=\"4\" locX=\"0\" locY=\"0\" locZ=\"1\"/>\n<node id=\"5\" locX=\"9\" locY=\"9\" locZ=\"1\"/>\n{updates}</anim>"
        )
    };
    let updates = "<nu p=\"p\" t=\"0\" id=\"4\" x=\"1\" y=\"2\"/><nu p=\"c\" t=\"0.1\" id=\"4\" r=\"9\"/>\
        <nu p=\"p\" t=\"0.25\" id=\"4\" x=\"3\" y=\"2\"/><nu p=\"p\" t=\"0.5\" id=\"4\" x=\"5\" y=\"2\"/>";
    let file = read(animation(updates), "--move");
    let places = [(0.0, 1.0), (0.24, 1.0), (0.25, 3.0), (0.5, 5.0), (7.0, 5.0)];
    assert_at(&file, &places.map(|(time_s, x)| (time_s, 0, [x, 2.0, 1.0])));
    let stranger = animation("<nu p=\"p\" t=\"1\" id=\"6\" x=\"1\" y=\"2\"/>");
    assert_refused(&stranger, "line 4: there is no node \"6\"");
}

#[test]
fn a_table_starts_at_its_earliest_time_in_the_unit_that_it_names() {
    for (column, times) in [
        ("time", ["100", "104", "102", "110"]),
        (
            "time_ms",
            [
                "1700000000000",
                "1700000004000",
                "1700000002000",
                "1700000010000",
            ],
        ),
        (
            "time (min)",
            [
                "0",
                "0.0666666666666666667",
                "0.0333333333333333333",
                "0.166666666666666667",
            ],
        ),
        (
            "timestamp",
            [
                "2024-02-29 23:59:58",
                "2024-03-01 00:00:02",
                "2024-03-01 00:00:00",
                "2024-03-01 00:00:08",
            ],
        ),
    ] {
        let [a, b, c, d] = times;
        let text = format!(
            "id,{column},x (km),y (km)\na,{b},0.008,0\nlate,{d},0,0.009\nfixed,,0,0.5\na,{a},0,0\nlate,{c},0,0.001\n"
        );
        let file = read(text, "--move");
        assert_eq!(file.deployment.ids(), ["fixed", "a", "late"]);
        assert_at(
            &file,
            &[
                (1.0, 1, [2.0, 0.0, 0.0]),
                (50.0, 1, [8.0, 0.0, 0.0]),
                (3.0, 0, [0.0, 500.0, 0.0]),
            ],
        );
        assert_at(
            &file,
            &[(1.0, 2, [0.0, 1.0, 0.0]), (6.0, 2, [0.0, 5.0, 0.0])],
        );
    }
    for table in [
        "id,time,x,y\na,1700000000000,0,0\na,1700000004000,8,0\n",
        "id,time (ticks),x,y\na,0,0,0\na,4,8,0\n",
    ] {
        assert_refused(table, "in a unit that is not known");
    }
    assert_refused("id,time,x,y\na,0,0,0\na,4,far,0\n", "line 3");
}

#[test]
fn a_node_with_one_row_can_set_the_start() {
    let file = read("id,time,x,y\na,5,0,0\na,15,100,0\nb,0,0,10\n", "--move");
    assert_at(&file, &[(7.5, 0, [25.0, 0.0, 0.0])]);
}

#[test]
fn rows_that_may_mean_something_else_are_refused_or_warned_of() {
    assert_refused(
        "id,date,x,y\na,20240531,0,0\na,20240601,100,0\n",
        "a plain number",
    );
    let serial = "id,timestamp,x,y\na,45425.5,0,0\na,45425.75,216,0\n";
    assert_refused(serial, "min, h or days");
    let in_days = read(serial.replace("timestamp", "timestamp (days)"), "--move");
    assert_at(&in_days, &[(100.0, 0, [1.0, 0.0, 0.0])]);
    assert_refused(
        "id,step,x,y\na,1,0,0\na,2,100,0\n",
        "--columns names as time",
    );
    // The time comes first.
    assert_refused("0 1 0 0\n0 2 50 0\n10 1 20 0\n10 2 70 0\n", "--columns");
    let by_node = "1 0 0 0\n1 10 100 0\n2 0 5 5\n2 10 5 5\n";
    let halting = NS2_START.to_owned() + "$n(0) setdest 1 1 1\n$ns at 3 \"$n(1) off\"\n";
    assert_reads(&[
        (
            by_node,
            "--move --columns id,time,x,y",
            "1 0 0; 2 5 5",
            "in order of time",
        ),
        (
            &halting,
            "--move --range 1",
            "0 10 10 2; 1 50 50",
            "switching a node off",
        ),
        ("0 0 1 1\n0 0 2 2\n0 4 3 3\n", "--move", "0 2 2", ""),
    ]);
}

#[test]
fn degrees_at_all_times_share_one_origin() {
    let file = read(
        "id,time,lat,lon\na,0,47.38,8.54\nb,0,47.381,8.54\na,10,47.381,8.54\n",
        "--move",
    );
    assert_eq!(file.degrees.as_ref().unwrap().len(), 2);
    assert_at(&file, &[(10.0, 0, file.deployment.positions().unwrap()[1])]);
}

#[test]
fn moves_are_followed_only_on_request_and_only_with_positions() {
    let track = "id,time,x,y\na,0,0,0\na,4,8,0\n";
    assert_reads(&[
        (track, "", "a 0 0", "--move follows the moves"),
        ("id,x,y\na,0,0\n", "--move", "a 0 0", "--move moves none"),
    ]);
    assert!(read(track, "").deployment.tracks().is_none());
    assert_refused(
        "src,dst,rssi\na,b,-60\nb,a,-60\n",
        "measured links say nothing",
    );
}
