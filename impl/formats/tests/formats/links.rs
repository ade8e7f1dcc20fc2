use sinrcolor_formats::DeploymentFile;
use sinrcolor_sim::Power;

use crate::common::{assert_refuses, read};

fn links(file: &DeploymentFile) -> String {
    let deployment = &file.deployment;
    let links = deployment.measured_links().unwrap().iter();
    let links: Vec<String> = links
        .map(|link| {
            format!(
                "{}>{} {:.1}",
                deployment.id(link.from),
                deployment.id(link.to),
                Power::from_watts(link.power_w).dbm()
            )
        })
        .collect();
    links.join("; ")
}

#[test]
fn forms_of_a_link_table() {
    for (table, flags) in [
        ("src,dst,rssi\na,b,-60.5\nb,a,-70\n", ""),
        ("src, dst, rssi\na, b, -60.5\nb, a, -70\n", ""),
        ("RSSI (dBm);To;From\n-70;a;b\n-60,5 dBm;b;a\n", ""),
        ("tx_id rx_id rx_power_mW\na b 8.9125e-7\nb a 1e-7\n", ""),
        ("a b -60.5\nb a -70\n", "--columns src,dst,rssi"),
        (
            r#"{"links":[{"source":"a","target":"b","rssi":-60.5},{"source":"b","target":"a","rssi":"-70"}]}"#,
            "",
        ),
    ] {
        assert_eq!(
            links(&read(table, flags)),
            "a>b -60.5; b>a -70.0",
            "{table}"
        );
    }
}

#[test]
fn rows_of_one_link_are_averaged_in_dbm_or_picked_by_channel() {
    let table = "src,dst,channel,rssi,pdr\na,b,11,-60,1\na,b,26,-80,0.5\nb,a,,-75,1\na,b,26,0,0\n";
    assert_eq!(links(&read(table, "")), "a>b -70.0; b>a -75.0");
    assert_eq!(
        links(&read(table, "--radio-channel 26")),
        "a>b -80.0; b>a -75.0"
    );
    assert_refuses(&[(table, "--radio-channel 12", "there are \"11\", \"26\"")]);
}

#[test]
fn nodes_are_in_the_order_of_their_ids_and_a_silent_one_counts() {
    let file = read(
        "src,dst,rssi\nn10,n2,-60\nn2,n10,-60\nn2,n1,\nn2,n2,-1\n",
        "",
    );
    assert_eq!(file.deployment.ids(), ["n1", "n2", "n10"]);
    assert_eq!((file.reading.skipped_rows, file.warnings.len()), (2, 2));
}

#[test]
fn each_pair_listed_once_needs_symmetric() {
    let table = "src,dst,rssi\na,b,-60\n";
    assert!(read(table, "").warnings[0].contains("--symmetric"));
    assert_eq!(links(&read(table, "--symmetric")), "a>b -60.0; b>a -60.0");
}

#[test]
fn a_measurement_equal_to_the_threshold_has_the_same_bits() {
    let file = read("src,dst,rssi\na,b,-85.3\na,b,-85.3\na,b,-85.3\n", "");
    assert_eq!(
        file.deployment.measured_links().unwrap()[0].power_w,
        "-85.3dBm".parse::<Power>().unwrap().watts()
    );
}

#[test]
fn errors() {
    assert_refuses(&[
        (
            "src,dst,rssi\na,b,70\n",
            "",
            "line 2: rssi is \"70\", but a received power is below 0 dBm",
        ),
        (
            "src,dst,rssi\na,b,-60\nb,a,weak\n",
            "",
            "line 3: rssi is \"weak\"",
        ),
        ("src,dst,rssi\nNaN,b,-60\n", "", "line 2: src is \"NaN\""),
        (
            "src,dst,rssi\n1,2.0,-60\n2,1.0,-60\n",
            "",
            "\"1\" and \"1.0\"",
        ),
        ("src,dst,rssi\na,b,\n", "", "no row has a measured link"),
        ("1 2 -60\n2 1 -60\n1 3 -70\n", "", "src,dst,rssi"),
        ("1 2 -60\n2 1 -60\n", "", "src,dst,rssi"),
        (
            "{\"node_count\":2}\nsrc,dst,mean_rssi\n0,1,-60\n1,0,NaN\n",
            "",
            "line 4: rssi",
        ),
    ]);
}
