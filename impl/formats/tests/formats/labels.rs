use proptest::prelude::*;
use sinrcolor_formats::{
    Label, Labels, OutputFormat, ReadError, Source, read_labels, write_labels,
};
use sinrcolor_radio::Deployment;

use crate::common::{options, read, samples};
use crate::damage::seeded;

const FORMATS: [OutputFormat; 4] = [
    OutputFormat::Csv,
    OutputFormat::Tsv,
    OutputFormat::Json,
    OutputFormat::GeoJson,
];

fn named(ids: &[impl ToString]) -> Deployment {
    Deployment::from_positions(
        ids.iter().map(ToString::to_string).collect(),
        vec![[1.0, 2.0, 0.0]; ids.len()],
    )
    .unwrap()
}

fn colors(
    content: impl AsRef<[u8]>,
    flags: &str,
    deployment: &Deployment,
) -> Result<Labels, ReadError> {
    read_labels(
        Source::from_bytes("in", content.as_ref())?,
        Label::Color,
        deployment,
        &options(flags),
    )
}

#[test]
fn stored_files_are_written_and_read_as_in_format_1() {
    let file = read(
        "id,lat,lon\na,47.38,8.54\n=b,47.381,8.54\n\"c,d\",47.38,8.541\n",
        "",
    );
    let values = [Some(0), Some(1), None];
    let paths = samples("format_1");
    assert_eq!(paths.len(), 6);
    for path in paths {
        let label = if path.file_stem().unwrap() == "frame" {
            Label::Slot
        } else {
            Label::Color
        };
        let mut written = Vec::new();
        write_labels(
            &mut written,
            OutputFormat::from_path(&path).unwrap(),
            label,
            &file.deployment,
            file.degrees.as_deref(),
            &values,
        )
        .unwrap();
        assert_eq!(
            String::from_utf8(written).unwrap(),
            std::fs::read_to_string(&path).unwrap(),
            "{path:?}"
        );
        let labels = read_labels(
            Source::open(&path).unwrap(),
            label,
            &file.deployment,
            &options(""),
        )
        .unwrap();
        assert_eq!(
            (labels.values, labels.unknown_ids, labels.warnings),
            (values.to_vec(), vec![], vec![]),
            "{path:?}"
        );
    }
}

#[test]
fn written_geojson_is_a_deployment_again() {
    for table in [
        "id,x,y,z\na,10,20,1\nb,30,40,2\n",
        "id,lat,lon\na,47.38,8.54\nb,47.381,8.54\n",
    ] {
        let file = read(table, "");
        let mut written = Vec::new();
        write_labels(
            &mut written,
            OutputFormat::GeoJson,
            Label::Color,
            &file.deployment,
            file.degrees.as_deref(),
            &[Some(0), Some(1)],
        )
        .unwrap();
        assert_eq!(read(written, "").deployment, file.deployment);
    }
}

#[test]
fn other_programs_colorings() {
    for (content, flags) in [
        ("7 2\n-3 0\n", ""),
        ("id, color\n7, 2\n-3, 0\n", ""),
        (
            "Result\n\nColour;Node;x\n0;'-3;1,5\n2,0;7;2,5\nTotal;;\n",
            "",
        ),
        (",id,color\n0,7.0,2.0\n1,-3.0,0.0\n", ""),
        ("id,color\n7,2\n-3,0\nTotal,2\n", ""),
        ("name,mac,color\nleft,7,2\nright,-3,0\n", ""),
        ("v,c\n7,2\n-3,0\n", "--columns id=v,color=c"),
        (r#"{"7":2,"-3":0}"#, ""),
        (r#"[[7,2],[-3,0]]"#, ""),
        (
            r#"{"format":1,"constants":{"k":3},"violations":[{"property":"p","slot":5,"nodes":["7"]}],"coloring":[{"id":"7","color":2},{"id":"-3","color":0}]}"#,
            "",
        ),
    ] {
        let labels = colors(content, flags, &named(&["7", "-3"]))
            .unwrap_or_else(|error| panic!("{content}: {error}"));
        assert_eq!(
            (labels.values, labels.unknown_ids),
            (vec![Some(2), Some(0)], vec![]),
            "{content}"
        );
    }
}

#[test]
fn missing_and_unknown_ids_are_the_callers_to_judge() {
    let labels = colors(
        "id,color\na,\nb,\"1,200\"\nz,0\n",
        "",
        &named(&["a", "b", "c"]),
    )
    .unwrap();
    assert_eq!(
        (labels.values, labels.unknown_ids),
        (vec![None, Some(1200), None], vec!["z".to_owned()])
    );
}

#[test]
fn errors() {
    for (content, words) in [
        (
            "id,color\na,1\na,2\n",
            "line 3: the id \"a\" is repeated from line 2",
        ),
        ("id,color\na,1\nb,red\n", "line 3: color is \"red\""),
        ("id,color\na,-1\n", "line 2: color is \"-1\""),
        ("id,color\na,1.5\n", "line 2: color is \"1.5\""),
        ("id,color\na,4294967296\n", "line 2: color"),
        ("id,x,y\na,1,2\n", "expected id and color"),
        (
            r#"{"format":2,"coloring":[{"id":"a","color":0}]}"#,
            "format 2, from a newer sinrcolor",
        ),
    ] {
        let error = colors(content, "", &named(&["a", "b"]))
            .unwrap_err()
            .to_string();
        assert!(error.contains(words), "{error}");
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn any_ids_come_back_and_none_is_a_formula(
        ids in prop::collection::btree_set(r##"[-=+@'"#%/`,;| \t\na1é{<]{1,4}|id|color|total|n/a|NaN|1\.0|1|---"##.prop_filter_map("blank", |id: String| Some(id.trim().to_owned()).filter(|id| !id.is_empty())), 1..6),
        seed_values in prop::collection::vec(prop::option::weighted(0.8, 0..2000u32), 6),
    ) {
        let deployment = named(&Vec::from_iter(ids));
        let values = &seed_values[..deployment.node_count()];
        for format in FORMATS {
            let mut written = Vec::new();
            write_labels(&mut written, format, Label::Color, &deployment, None, values).unwrap();
            let text = String::from_utf8(written).unwrap();
            let labels = colors(&text, "", &deployment);
            prop_assert_eq!(labels.as_ref().map(|labels| &labels.values[..]), Ok(values), "{}", text);
            if format == OutputFormat::Csv && !deployment.ids().concat().contains('\n') {
                prop_assert!(text.lines().all(|line| !line.trim_start_matches('"').starts_with(['=', '+', '-', '@']) || line.starts_with("\"\"\"")), "{}", text);
            }
        }
    }
}
