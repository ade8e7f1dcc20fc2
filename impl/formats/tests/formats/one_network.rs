//! One network of six nodes, saved in every form.

use sinrcolor_formats::{ReadOptions, Source, read_deployment};
use sinrcolor_radio::{Deployment, Network, Radio};

use crate::common::{
    gzip, nodes, read, samples, try_read, workbook_parts, workbook_with_two_tables, zip,
};

const NODES: &str = "1 0.5 1.25; 2 7.5 1.25; 3 14.25 3; 4 7 8.5; 5 -3.75 6; 6 1200.5 9";

fn links(deployment: Deployment) -> Vec<(u32, u32)> {
    let radio = if deployment.positions().is_some() {
        Radio::builder().range_m(8.0)
    } else {
        Radio::builder()
    };
    let radio = radio.build_for(&deployment).unwrap();
    Network::new(deployment, radio)
        .unwrap()
        .graph()
        .links()
        .map(|(a, b)| (a.0, b.0))
        .collect()
}

#[test]
fn every_format_gives_the_same_nodes_and_links() {
    let paths = samples("one_network");
    assert_eq!(paths.len(), 18);
    for path in paths {
        let file = read_deployment(Source::open(&path).unwrap(), &ReadOptions::default()).unwrap();
        // These have later moves, a range of their own, or heights that are not read.
        let warned = ["ns2.tcl", "ns2.tcl", "bonnmotion.movements", "utm.geojson"];
        let warnings = warned.iter().filter(|name| path.ends_with(name)).count();
        assert_eq!(file.warnings.len(), warnings, "{path:?}");
        // The name plays no part, so a pipe and a gzip give the same.
        assert_eq!(
            read(gzip(&std::fs::read(&path).unwrap()), "").deployment,
            file.deployment,
            "{path:?}"
        );
        if file.deployment.positions().is_some() && !file.reading.format.starts_with("BonnMotion") {
            assert_eq!(nodes(&file), NODES, "{path:?}");
        }
        assert_eq!(file.deployment.node_count(), 6, "{path:?}");
        assert_eq!(
            links(file.deployment),
            [(0, 1), (0, 4), (1, 2), (1, 3)],
            "{path:?}"
        );
    }
}

#[test]
fn every_text_format_survives_every_encoding_and_line_end() {
    for path in samples("one_network") {
        let Ok(text) = std::fs::read_to_string(&path) else {
            continue;
        };
        let expected = read(&text, "").deployment;
        for line_end in ["\n", "\r\n", "\r"] {
            let text = text.replace('\n', line_end);
            let marked = format!("\u{feff}{text}");
            let encodings: [Vec<u8>; 5] = [
                marked.clone().into_bytes(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
            ];
            for bytes in encodings {
                assert_eq!(
                    read(bytes, "").deployment,
                    expected,
                    "{path:?} with {line_end:?}"
                );
            }
        }
    }
}

#[test]
fn the_reading_says_how_the_file_was_read() {
    assert_eq!(
        read(include_bytes!("../samples/one_network/spreadsheet.csv"), "")
            .reading
            .to_string(),
        "semicolon-separated table; id = Node ID, x = X [cm], y = Y [cm]; centimeters, 2D; decimal commas; not used: Bemerkung"
    );
}

#[test]
fn a_workbook_with_two_tables_needs_the_sheet() {
    let workbook = workbook_with_two_tables();
    let refusal = try_read(&workbook, "").unwrap_err().to_string();
    assert!(
        refusal.contains(r#""About", "Nodes"; choose with --sheet"#),
        "{refusal}"
    );
    assert_eq!(nodes(&read(&workbook, "--sheet nodes")), NODES);
    assert!(nodes(&read(&workbook, "--sheet About")).ends_with("6 77 9"));
    assert!(
        try_read(&workbook, "--sheet Links")
            .unwrap_err()
            .to_string()
            .contains("no such sheet")
    );
}

#[test]
fn a_stray_cell_in_the_last_corner_of_a_sheet_is_a_note() {
    let mut parts = workbook_parts();
    let corner = r#"<row r="1048576"><c r="XFD1048576" t="inlineStr"><is><t>oops</t></is></c></row></sheetData>"#;
    for (_, content) in &mut parts {
        *content = String::from_utf8_lossy(content)
            .replace("</sheetData>", corner)
            .into_bytes();
    }
    assert_eq!(nodes(&read(zip(&parts), "")), NODES);
}
