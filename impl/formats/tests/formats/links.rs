use sinrcolor_formats::DeploymentFile;
use sinrcolor_radio::Power;

use crate::common::{assert_refuses, read};

pub(crate) fn links(file: &DeploymentFile) -> String {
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

#[test]
fn a_channel_written_as_a_float_is_that_channel() {
    let table = "src,dst,channel,rssi\na,b,15.0,-60\nb,a,15,-70\na,b,20.0,-90\n";
    for flags in ["--radio-channel 15", "--radio-channel 15.0"] {
        assert_eq!(links(&read(table, flags)), "a>b -60.0; b>a -70.0");
    }
}

#[test]
fn a_square_table_has_senders_as_rows() {
    let expected = "a>b -60.5; a>c -70.0; b>a -61.0; c>b -82.0";
    for table in [
        ",a,b,c\na,,-60.5,-70\nb,-61,,\nc,,-82,\n",
        "Mean RSSI\n\ntx\\rx;c;b;a\nb;;0;-61\na;-70;-60,5;0\nc;0;-82;n/a\n\nBy Ann\n",
        "a b c\na NaN -60.5 -70\nb -61 NaN NaN\nc -inf -82 NaN\n",
        ",rxA,rxB,rxC\na,0,-60.5,-70\nb,-61,0,0\nc,0,-82,0\n",
        "a,b,c\n0,-60.5,-70\n-61,0,0\n0,-82,0\n",
        r#"{"columns":["","a","b","c"],"data":[["a",null,-60.5,-70],["b",-61,null,null],["c",null,-82,null]]}"#,
    ] {
        let file = read(table, "");
        assert_eq!(
            (links(&file).as_str(), file.warnings.len()),
            (expected, 0),
            "{table}"
        );
    }
    let numbered = expected
        .replace('a', "0")
        .replace('b', "1")
        .replace('c', "2");
    for table in [
        "0 -60.5 -70\n-61 0 0\n0 -82 0\n",
        ",0,1,2\n0,,-60.5,-70\n1,-61,,\n2,,-82,\n",
        "[[0,-60.5,-70],[-61,0,null],[null,-82,0]]",
    ] {
        assert_eq!(links(&read(table, "")), numbered, "{table}");
    }
    let unheard = read(",a,b,c\na,,-60,\nb,-61,,\n", "");
    assert_eq!(unheard.deployment.ids(), ["a", "b", "c"]);
    assert!(unheard.warnings[0].contains("1 of the 3 nodes have no row"));
    assert_refuses(&[
        (
            "-60 0 a -70\n0 -61 b -80\n-71 -81 c 0\n",
            "",
            "could be a square table",
        ),
        (",a,b\na,,-60\nb,weak,\n", "", "line 3: rssi is \"weak\""),
        (
            "a b c\na 0 -60 -70\nb -61 -80\nc -71 -81 0\n",
            "",
            "line 3: the row has 2 powers for 3",
        ),
    ]);
}

#[test]
fn a_square_table_can_be_larger_than_the_sample() {
    let size = 400;
    for has_labels in [true, false] {
        let row = |from: usize| {
            let cells = (0..size).map(|to| if to == from { "0" } else { "-70" }.to_owned());
            let label = has_labels.then(|| format!("n{from}"));
            label.into_iter().chain(cells).collect::<Vec<_>>().join(",")
        };
        let header = has_labels.then(|| (0..size).map(|to| format!(",n{to}")).collect());
        let rows: Vec<String> = header.into_iter().chain((0..size).map(row)).collect();
        let file = read(rows.join("\n"), "");
        assert_eq!(
            file.deployment.measured_links().unwrap().len(),
            size * (size - 1)
        );
    }
}

#[test]
fn tossim_gains_are_measured_links() {
    let file = read(
        "% hall\ngain\t4\t7\t-55.5\ngain 7 4 -102\nnoise 4 -98.0 4.0\nnoise 9 -98.0 4.0\n",
        "",
    );
    assert_eq!(links(&file), "4>7 -55.5; 7>4 -102.0");
    assert_eq!(file.deployment.ids(), ["4", "7", "9"]);
    assert!(file.warnings[0].contains("--noise -98dBm"));
    assert_refuses(&[
        ("gain 0 1 -60\ngain 1 -60\n", "", "line 2: a gain needs"),
        (
            "gain 0 1 -60\ngain 1 0e0 -60\n",
            "",
            "line 2: a node is \"0e0\"",
        ),
    ]);
}

#[test]
fn coojas_directed_graph_gives_the_links() {
    let edge = |from, to, rest| {
        format!("<edge><source>{from}</source><dest>a.Radio<radio>{to}</radio>{rest}</dest></edge>")
    };
    let edges = [
        edge(
            1,
            3,
            "<ratio>0.9</ratio><signal>-72.0</signal><channel>-1</channel>",
        ),
        edge(3, 1, ""),
        edge(1, 2, "<ratio>0.0</ratio>"),
    ];
    let mote = |id| {
        format!(
            "<mote><interface_config><x>{id}</x><y>0</y><id>{id}</id></interface_config></mote>"
        )
    };
    let text = format!(
        "<simconf><simulation><radiomedium>a.DirectedGraphMedium{}</radiomedium>{}</simulation></simconf>",
        edges.concat(),
        [1, 2, 3, 4].map(mote).concat()
    );
    let file = read(&text, "");
    assert_eq!(links(&file), "1>3 -72.0; 3>1 -10.0");
    assert_eq!(file.deployment.node_count(), 4);
    assert_eq!(
        read(&text, "--columns x=x,y=y")
            .deployment
            .positions()
            .unwrap()
            .len(),
        4
    );
}

#[test]
fn unnamed_columns_that_could_be_links_are_not_read_as_positions() {
    let advice = "--columns src,dst,rssi";
    assert_refuses(&[
        ("1 100 -55\n2 100 -75\n3 100 -65\n", "", advice),
        ("0,1,-55.5\n1,2,-75.5\n2,3,-65.5\n", "", advice),
        ("1.0 2.0 -55.5\n2.0 1.0 -75.5\n", "", advice),
        ("1 2 -55 104\n2 3 -75 98\n3 1 -65 101\n", "", advice),
        ("hall;roof;-55\nroof;hall;-75\n", "", advice),
    ]);
    assert_eq!(
        read("1 2.5 -55\n2 7.5 -75\n", "").reading.dimensions,
        Some(2)
    );
}

#[test]
fn a_bare_graph_has_no_sinr() {
    for graph in [
        "c a path\np col 3 2\ne 1 2\ne 2 3\n",
        "graph g {\n1 -- 2;\n}\n",
        "source,target\na,b\nb,c\n",
        "source,target,weight\n1,2,1\n2,3,1\n",
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
        r#"{"nodes":[{"id":1}],"links":[{"source":1,"target":2},{"source":2,"target":3}]}"#,
        "<graphml></graphml>",
        "DIMENSION: 3\nEDGE_WEIGHT_SECTION\n0 1 2\n1 0 3\n2 3 0\n",
    ] {
        assert_refuses(&[(graph, "", "a graph without powers or positions has no SINR")]);
    }
}

#[test]
fn positions_are_not_taken_for_links() {
    for table in [
        "1 2 3 4\n2 5 6 7\n3 8 9 1\n4 0 0 5\n",
        "x,y,z\n0,-10,-30\n-20,0,-30\n-20,-10,0\n",
        "1 30 -45 5\n2 40 -25 9\n",
        "a 0 -10 0\nb -20 0 0\nc 0 0 0\n",
        "1.5 2 3\n4.5 5 6\n0 -10 -30\n-20 0 -30\n-20 -10 0\n",
    ] {
        assert!(read(table, "").deployment.positions().is_some(), "{table}");
    }
}

#[test]
fn several_channels_can_be_chosen() {
    let table = "src,dst,channel,rssi\na,b,11,-90\na,b,15,-60\na,b,25,-70\nb,a,25,-50\n";
    assert_eq!(
        links(&read(table, "--radio-channel '15, 25'")),
        "a>b -65.0; b>a -50.0"
    );
    assert_refuses(&[(
        table,
        "--radio-channel 15,16",
        "nothing was measured on channel \"16\"",
    )]);
}

#[test]
fn path_loss_is_taken_off_the_power_sent() {
    for table in [
        "from,to,Path Loss (dB)\na,b,64.5\nb,a,128\n",
        "tx;rx;loss_dB\na;b;-64,5\nb;a;-128\nb;c;inf\n",
        "path loss,a,b\na,0,64.5\nb,128,0\n",
    ] {
        assert_eq!(
            links(&read(table, "--power 4dBm")),
            "a>b -60.5; b>a -124.0",
            "{table}"
        );
        assert_refuses(&[(table, "", "--power 0dBm")]);
    }
    let with_powers = read("src,dst,pl,tx_power\na,b,60,3\nb,a,60,-9\n", "--power 0dBm");
    assert!(with_powers.warnings[0].contains("\"tx_power\" is not used"));
    assert_refuses(&[("src,dst,loss\na,b,0.2\n", "--power 4dBm", "has no SINR")]);
}
