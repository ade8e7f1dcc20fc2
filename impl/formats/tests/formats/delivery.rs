//! What a link is taken to deliver, from the rows that it has and those that it lacks.

use std::fmt::Write;

use sinrcolor_radio::{Network, Radio};

use crate::common::{assert_refuses, read};

const TRACE: &str = "--min-pdr 1";

/// The delivery from `a` to each other node, in percent. Each of those delivers all to `a`.
fn delivered(table: &str, flags: &str) -> Vec<u32> {
    let deployment = read(table, &format!("{TRACE} {flags}")).deployment;
    let mut percents = vec![0; deployment.node_count() - 1];
    for percent in 1..=100 {
        let radio = Radio::builder().min_pdr(f64::from(percent) / 100.0);
        let network =
            Network::new(deployment.clone(), radio.build_for(&deployment).unwrap()).unwrap();
        for (_, other) in network.graph().links() {
            percents[other.index() - 1] = percent;
        }
    }
    percents
}

/// `a` reaches `b` at the times `to_b`, and `c` at the times `to_c`.
fn log(to_b: &[u32], to_c: &[u32]) -> String {
    let mut table = "time,src,dst,channel,rssi,pdr\n1,b,a,11,-60,1\n2,c,a,11,-60,1\n".to_owned();
    for (to, times) in [("b", to_b), ("c", to_c)] {
        for time in times {
            writeln!(table, "{time},a,{to},11,-60,1").unwrap();
        }
    }
    table
}

const EVERY_MINUTE: [u32; 10] = [0, 60, 120, 180, 240, 300, 360, 420, 480, 540];

#[test]
fn a_missing_row_is_a_loss_only_where_the_sender_broadcast() {
    let late = log(&EVERY_MINUTE, &[62, 422]);
    assert_eq!(delivered(&format!("{{}}\n{late}"), ""), [100, 20]);
    assert_refuses(&[(&late, TRACE, "--missing-rows lost if it broadcast")]);
    assert_eq!(delivered(&late, "--missing-rows lost"), [100, 20]);
    assert_eq!(delivered(&late, "--missing-rows unsent"), [100, 100]);

    let at_once = log(&EVERY_MINUTE, &[60, 420, 540]);
    assert_eq!(delivered(&at_once, ""), [100, 30]);
    assert!(read(&at_once, TRACE).warnings[0].contains("7 missing rows as losses"));

    let in_turn = log(&EVERY_MINUTE, &EVERY_MINUTE.map(|time| time + 35));
    assert_eq!(delivered(&in_turn, ""), [100, 100]);
}

#[test]
fn a_row_that_heard_nothing_counts_against_its_own_link_alone() {
    let trace = |rows: &str| {
        format!(
            "{{}}\n{}{rows}",
            log(&EVERY_MINUTE[..4], &EVERY_MINUTE[..3])
        )
    };
    assert_eq!(delivered(&trace(""), ""), [100, 75]);
    // The burst that `c` missed, under the time of the first, or with no channel.
    assert_eq!(delivered(&trace("0,a,c,11,,0\n"), ""), [100, 75]);
    assert_eq!(
        delivered(&trace("0,a,c,,,0\n0,a,d,,,0\n"), ""),
        [100, 75, 0]
    );
    // A burst that nobody heard.
    assert_eq!(delivered(&trace("240,a,b,11,,0\n"), ""), [80, 75]);
}

#[test]
fn an_edge_of_cooja_delivers_its_own_ratio() {
    let edge = |from, to, ratio, channel| {
        format!(
            "<edge><source>{from}</source><dest><radio>{to}</radio><ratio>{ratio}</ratio><signal>0.0</signal><channel>{channel}</channel></dest></edge>"
        )
    };
    let edges = [
        edge(1, 2, "0.8", 15),
        edge(1, 3, "", 20),
        edge(2, 1, "1", -1),
        edge(3, 1, "1", -1),
    ];
    let text = format!(
        "<simulation><radiomedium>{}</radiomedium><mote><pos x='0' y='0'/></mote></simulation>",
        edges.concat()
    );
    assert_eq!(delivered(&text, ""), [80, 100]);
}

#[test]
fn delivery_is_not_judged_past_a_column_that_speaks_of_it() {
    let table = |names: &str| format!("src,dst,rssi,{names}\na,b,-60,0.4\nb,a,-60,1\n");
    for name in [
        "PER",
        "reception_rate",
        "bler",
        "etx",
        "success_rate",
        "rx_count",
        "packetsLost",
        "loss (%)",
    ] {
        assert_refuses(&[(&table(name), TRACE, "which says how much arrived")]);
        assert!(
            read(table(name), "").warnings[0].contains("is not used"),
            "{name}"
        );
    }
    assert_refuses(&[(
        &table("pdr"),
        "--min-pdr 1 --columns src,dst,rssi",
        "without \"pdr\"",
    )]);
    assert_eq!(delivered(&table("Packet Delivery Ratio"), ""), [40]);
    assert_eq!(
        delivered(&table("success_rate"), "--columns pdr=success_rate"),
        [40]
    );
    assert!(read(table("pdr"), "").warnings[0].contains("shows losses in 1 row"));
}

#[test]
fn a_log_without_a_record_of_losses_is_marked() {
    let arrivals = "time,src,dst,rssi\n0,a,b,-60\n9,a,b,-62\n3,b,a,-60\n";
    assert!(read(arrivals, TRACE).shows_only_arrivals);
    assert!(!read(format!("{arrivals}5,a,b,\n"), TRACE).shows_only_arrivals);
}

#[test]
fn rows_at_several_powers_are_not_averaged_unasked() {
    let sweep = "src,dst,TxPower,rssi\na,b,3,-60\na,b,-17,-80\nb,a,3,-61\n";
    assert_refuses(&[(sweep, "", "line 3: \"a\" was measured at several values")]);
    let weakest = |flags| {
        let file = read(sweep, flags);
        let power_w = file.deployment.measured_links().unwrap()[0].power_w;
        sinrcolor_radio::Power::from_watts(power_w).dbm().round()
    };
    assert_eq!(
        ["--tx-power 3", "--tx-power=-17", "--columns tx_power=-"].map(weakest),
        [-60.0, -80.0, -70.0]
    );
    assert!(
        read("src,dst,tx_power,rssi\na,b,3,-60\nb,a,-17,-80\n", "")
            .warnings
            .is_empty()
    );
}
