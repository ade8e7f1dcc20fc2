use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use sinrcolor_formats::{
    DeploymentFile, Diagnostic, ReadError, ReadOptions, Source, read_deployment,
};

/// Options from flags such as `--columns id,x,y --site lille`.
pub(crate) fn options(flags: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    let mut words = shlex::split(flags).unwrap().into_iter();
    while let Some(word) = words.next() {
        let flag = word.strip_prefix("--").unwrap();
        let (name, value) = match flag.split_once('=') {
            Some((name, value)) => (name, value.to_owned()),
            None if ["symmetric", "move"].contains(&flag) => (flag, String::new()),
            None => (flag, words.next().unwrap()),
        };
        match name {
            "columns" | "coloring-columns" => options.columns = Some(value.parse().unwrap()),
            "units" => options.units = Some(value.parse().unwrap()),
            "decimal" => options.decimal = Some(value.parse().unwrap()),
            "encoding" => options.encoding = Some(value),
            "sheet" => options.sheet = Some(value),
            "site" => options.site = Some(value),
            "radio-channel" => options.radio_channel = Some(value),
            "symmetric" => options.symmetric = true,
            "move" => options.follows_moves = true,
            "tx-power" => options.tx_power = Some(value),
            "missing-rows" => options.missing_rows = Some(value.parse().unwrap()),
            "power" => options.power = Some(value.parse().unwrap()),
            "range" => options.has_range = true,
            "min-pdr" => options.keeps_samples = true,
            "noise" => _ = value.parse::<sinrcolor_radio::Power>().unwrap(),
            _ => panic!("no flag {name}"),
        }
    }
    options
}

pub(crate) fn try_read(
    content: impl AsRef<[u8]>,
    flags: &str,
) -> Result<DeploymentFile, ReadError> {
    let result = read_deployment(Source::from_bytes("in", content.as_ref())?, &options(flags));
    if !content.as_ref().windows(2).any(|pair| pair == b"--") {
        assert_flags_are_values(&match &result {
            Ok(file) => Diagnostic::new(format_args!(
                "{} {}",
                file.reading,
                Diagnostic::join(&file.diagnostics, " ")
            )),
            Err(error) => Diagnostic::new(error),
        });
    }
    result
}

/// Fails if a flag became plain text on its way into `message`.
fn assert_flags_are_values(message: &Diagnostic) {
    let text = message.spelled(|_| String::new());
    assert!(!text.contains(" --") && !text.contains("(--"), "{text}");
}

#[track_caller]
pub(crate) fn read(content: impl AsRef<[u8]>, flags: &str) -> DeploymentFile {
    try_read(content, flags).unwrap()
}

/// The nodes as `a 1 2; b 3 4 5`, where a z of 0 is left out.
pub(crate) fn nodes(file: &DeploymentFile) -> String {
    let node = |(id, &[x, y, z]): (&String, &[f64; 3])| {
        if z == 0.0 {
            format!("{id} {x} {y}")
        } else {
            format!("{id} {x} {y} {z}")
        }
    };
    let nodes: Vec<String> = file
        .deployment
        .ids()
        .iter()
        .zip(file.deployment.positions().unwrap())
        .map(node)
        .collect();
    nodes.join("; ")
}

/// Checks cases of (content, flags, nodes, words of the warning or "" for none), and reports all that fail.
#[track_caller]
pub(crate) fn assert_reads(cases: &[(&str, &str, &str, &str)]) {
    let failure = |&(content, flags, expected, warning): &(&str, &str, &str, &str)| match try_read(
        content, flags,
    ) {
        Ok(file)
            if nodes(&file) == expected
                && file.warnings.is_empty() == warning.is_empty()
                && file.warnings.concat().contains(warning) =>
        {
            None
        }
        Ok(file) => Some(format!(
            "{content:?} gave {} with {:?}",
            nodes(&file),
            file.warnings
        )),
        Err(error) => Some(format!("{content:?} gave {error}")),
    };
    let failures: Vec<String> = cases.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

/// Checks cases of (content, flags, words of the error), and reports all that fail.
#[track_caller]
pub(crate) fn assert_refuses(cases: &[(&str, &str, &str)]) {
    let failure = |&(content, flags, words): &(&str, &str, &str)| match try_read(content, flags) {
        Err(error) if error.to_string().contains(words) => None,
        Err(error) => Some(format!("{content:.200?} gave {error}")),
        Ok(file) => Some(format!("{content:.200?} gave {:?}", file.deployment)),
    };
    let failures: Vec<String> = cases.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

pub(crate) fn samples(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/samples")
        .join(folder);
    let mut paths: Vec<PathBuf> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub(crate) fn zip(parts: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in parts {
        archive.start_file(name, stored).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The parts of the sample workbook, whose second sheet has the nodes.
pub(crate) fn workbook_parts() -> Vec<(String, Vec<u8>)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(include_bytes!(
        "../samples/one_network/workbook.xlsx"
    )))
    .unwrap();
    let count = archive.len();
    let part = |index| {
        let mut part = archive.by_index(index).unwrap();
        let mut content = Vec::new();
        std::io::copy(&mut part, &mut content).unwrap();
        (
            String::from_utf8(part.name_raw().to_vec()).unwrap(),
            content,
        )
    };
    (0..count).map(part).collect()
}

/// The sample workbook with nodes on its sheet "About" too, where the last x is 77.
pub(crate) fn workbook_with_two_tables() -> Vec<u8> {
    let mut parts = workbook_parts();
    let content = |parts: &[(String, Vec<u8>)], end| {
        parts
            .iter()
            .position(|(name, _)| name.ends_with(end))
            .unwrap()
    };
    let (first, second) = (content(&parts, "sheet1.xml"), content(&parts, "sheet2.xml"));
    parts[first].1 = String::from_utf8_lossy(&parts[second].1)
        .replace("1200.5", "77")
        .into_bytes();
    zip(&parts)
}
