//! Every flag that a message suggests works when it is added to the command.
//!
//! No message can spell a flag by itself, and each line of the crate that makes a suggestion has
//! to be reached by one of the cases here.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sinrcolor_formats::{Diagnostic, Label, Source, read_labels};

use crate::common;

/// Each is read with the flags beside it, and gets at least one suggestion.
const DEPLOYMENTS: &[(&str, &str)] = &[
    // Columns.
    ("10 20 30\n40 50 60\n", ""),
    ("1 2 3 4 5\n2 3 4 5 6\n", ""),
    ("7 0 1 1\n9 0 2 2\n7 5 3 3\n", ""),
    ("1 9 -60\n2 9 -70\n", ""),
    ("p q -60\nq p -70\n", ""),
    ("who;Ann's px, m;Ann's py, m\np;1,5;2\nq;3;4\n", ""),
    ("from,to,level\np,q,-60\nq,p,-61\n", ""),
    ("id,px,py\np,1,2\nq,3,4\n", "--columns x=east"),
    (r#"[{"at":{"px":1,"py":2}},{"at":{"px":3,"py":4}}]"#, ""),
    ("id,x,x,y\np,1,2,3\n", ""),
    ("id,x,y,z,z\np,1,2,3,4\n", "--columns id=-"),
    ("NODE_COORD_SECTION\n1 5 6\n", "--columns x=2"),
    // Ids.
    ("p 0 0\np 5 0\n", ""),
    ("9 p 0 0\n9 p 5 0\n", "--columns -,id,x,y"),
    ("y,x,z,id\n0,0,1,p\n5,0,2,p\n", "--columns id,x,y"),
    ("id,name,u,v\n1,p,0,0\n1,q,5,0\n", "--columns x=u,y=v"),
    ("7 0 1 1\n9 0 2 2\n7 5 3 3\n", "--columns id,x,y,z"),
    // Numbers and units.
    ("id\tx\ty\np\t1,250\t7\n", ""),
    ("x,y\n8.5412,47.3801\n8.5431,47.3822\n", ""),
    (
        "u,v\n47.3801,118.5412\n47.3822,118.5431\n",
        "--columns x=u,y=v",
    ),
    ("118.5412 47.3801\n118.5431 47.3822\n", ""),
    ("x,y\n6.1432,46.2044\n16.3738,48.2082\n", ""),
    ("x,y\n8.5°,47°\n", ""),
    ("lat,lon\n47380100,8541200\n", ""),
    ("g,x,y\nPOINT (8 47),1,2\n", ""),
    ("lat,lon\n151.2,-33.9\n", ""),
    ("u,v\n5000,7000\n", "--columns lat=u,lon=v"),
    ("x,y\n5000,7000\n", "--units degrees"),
    ("lat,lon\n47,8\n", "--units m"),
    ("lat,lon,x (ft),y (ft)\n47,8,1,2\n", "--units m"),
    ("lat,lon,x,y\n,,1,2\n", ""),
    ("lat,lon,x,y,z\n47,8,1,2,3\n47,9,4,5,6\n", ""),
    ("x,y,mast height\n0,0,3\n5,0,9\n", ""),
    (r#"{"epsg":2263,"nodes":[{"x":9000,"y":2}]}"#, ""),
    // Sites, channels, and other tools' files.
    ("site,id,x,y\nAnn's lab,p,0,0\nhall,p,5,0\nhall,q,9,0\n", ""),
    ("site,x,y\n-1,0,0\n2,5,0\n2,9,0\n", ""),
    (
        r#"[{"city":"Le Mans","nodes":[{"x":0,"y":0}]},{"nodes":[{"x":1,"y":0}]}]"#,
        "",
    ),
    (
        r#"{"nodes":[[0,0],[1,1]],"rssi":[[0,-60,-70],[-60,0,-80],[-70,-80,0]]}"#,
        "",
    ),
    ("src,dst,ch,rssi\np,q,11.0,-60\np,q,12,-61\n", ""),
    ("src,dst,pathloss\np,q,60\nq,p,61\n", ""),
    ("src,dst,tx_power,rssi\np,q,-5,-60\np,q,0,-55\n", ""),
    ("src,dst,rssi,pdr\np,q,-60,0.5\nq,p,-60,1\n", ""),
    ("src,dst,rssi\np,q,-60\np,q,-61\np,r,-70\n", "--min-pdr 1"),
    (
        "t,src,dst,rssi\n0,p,q,-60\n9,p,q,-61\n0,p,r,-70\n",
        "--min-pdr 1",
    ),
    ("$n set X_ 1\n$n set Y_ 2\n", ""),
    ("gain 0 1 -60\ngain 1 0 -60\nnoise 0 -104.5 4\n", ""),
    (
        r#"[{"type":"Feature","geometry":null,"properties":{"Lat":1,"Lng":2}}]"#,
        "",
    ),
    (r#"{"type":"Point","coordinates":[500000,5200000]}"#, ""),
    (
        "<simulation><radiomedium><edge><source>1</source><dest><radio>2</radio></dest></edge></radiomedium>\
         <mote><pos x='0' y='0'/></mote></simulation>",
        "",
    ),
    ("id,x,y\np,1,2\n", "--encoding cyrillic-1"),
];

const FRAMES: &[&str] = &[
    "p 0 11\nq 1 12\n",
    "who,when\np,0\nq,1\n",
    "id,slot,slot\np,0,1\nq,1,0\n",
];

/// Reads with `flags`, and then with each suggestion added. Returns the lines that made those.
fn paste(
    flags: &str,
    read: impl Fn(&str) -> Result<Diagnostic, Diagnostic>,
) -> Vec<(PathBuf, usize)> {
    let diagnostic = read(flags).unwrap_or_else(|error| error);
    let message = format!("{diagnostic} ");
    let mut lines = Vec::new();
    for flag in diagnostic.flags() {
        let Some(at) = flag.suggested_at() else {
            continue;
        };
        assert!(
            message.contains(&format!("{flag} ")),
            "{flag} runs on in: {message}"
        );
        let pasted = read(&format!("{flags} {flag}"));
        assert!(pasted.is_ok(), "{message}\nbut {flag} gives {pasted:?}");
        lines.push((within_src(Path::new(at.file())), at.line() as usize));
    }
    assert!(!lines.is_empty(), "no suggestion in: {message}");
    lines
}

fn within_src(path: &Path) -> PathBuf {
    let parts: Vec<_> = path.iter().collect();
    parts
        .rsplit(|&part| part == "src")
        .next()
        .unwrap()
        .iter()
        .collect()
}

/// The lines of code below `folder`, but for comments and the file that suggests for its callers.
fn code(folder: &Path) -> Vec<(PathBuf, usize, String)> {
    let mut lines = Vec::new();
    for path in folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.ends_with("advice.rs") {
            continue;
        } else if path.is_dir() {
            lines.extend(code(&path));
            continue;
        }
        for (number, line) in (1..).zip(std::fs::read_to_string(&path).unwrap().lines()) {
            if !line.trim_start().starts_with("//") {
                lines.push((within_src(&path), number, line.to_owned()));
            }
        }
    }
    lines
}

fn crate_code() -> Vec<(PathBuf, usize, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    [code(&root.join("src")), code(&root.join("../tables/src"))].concat()
}

#[test]
fn no_message_spells_a_flag() {
    for (path, number, line) in crate_code() {
        let mut after_dashes = line.split("--").skip(1);
        let has_flag =
            after_dashes.any(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '{'));
        assert!(!has_flag, "{path:?}, line {number}: use Flag");
    }
}

#[test]
fn every_suggestion_works_when_pasted() {
    let texts = DEPLOYMENTS
        .iter()
        .map(|&(text, flags)| (text.into(), flags));
    let binary = [
        (b"id,x,y\n\xd3\xe7,1,2\n".to_vec(), ""),
        (common::workbook_with_two_tables(), ""),
    ];
    let mut reached = BTreeSet::new();
    for (content, flags) in texts.chain(binary) {
        reached.extend(paste(flags, |flags| {
            let file = common::try_read(&content, flags).map_err(Diagnostic::new)?;
            let warnings = Diagnostic::join(&file.diagnostics, " ");
            Ok(Diagnostic::new(format_args!("{} {warnings}", file.reading)))
        }));
    }
    let nodes = common::read("p 0 0\nq 5 0\n", "").deployment;
    for &frame in FRAMES {
        reached.extend(paste("", |flags| {
            let source = Source::from_bytes("in", frame).unwrap();
            let labels = read_labels(source, Label::Slot, &nodes, &common::options(flags));
            Ok(Diagnostic::join(
                labels.map_err(Diagnostic::new)?.diagnostics,
                " ",
            ))
        }));
    }
    let suggesting = (crate_code().into_iter())
        .filter(|(.., line)| line.contains("::suggest") || line.contains(".suggest"));
    let expected: BTreeSet<_> = suggesting.map(|(path, number, _)| (path, number)).collect();
    let missed: Vec<_> = expected.symmetric_difference(&reached).collect();
    assert!(
        missed.is_empty(),
        "no case reaches the suggestions at {missed:?}"
    );
}
