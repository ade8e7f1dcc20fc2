//! Whatever a file has beside what is read is named, and changes nothing.

use proptest::prelude::*;
use proptest::sample::select;
use sinrcolor_formats::{DeploymentFile, ReadOptions, Source, read_deployment};

use crate::common::{assert_reads, read, workbook_parts, zip};
use crate::damage::seeded;

/// `‹…›` is left out of the plain file. In it, NAME and VALUE stand for the addition's own. Each has ids,
/// since a file that has none takes any column that never repeats for them.
const KINDS: &[&str] = &[
    "id,x,y‹,NAME›\na,0,0‹,VALUE›\nb,3,4‹,VALUE›\n",
    "‹NAME;›id;lat;lon\n‹VALUE;›a;47,1;8,5\n‹VALUE;›b;47,2;8,6\n",
    "id\t‹NAME\t›x\ty\na\t‹VALUE\t›0\t0\nb\t‹VALUE\t›3\t4\n",
    "id x y‹ NAME›\na 0 0‹ VALUE›\nb 3 4‹ VALUE›\n",
    "| id | x | y |‹ NAME |›\n|---|---|---|\n| a | 0 | 0 |‹ VALUE |›\n| b | 3 | 4 |‹ VALUE |›\n",
    "┌──┐\n│ id │ x │ y │‹ NAME │›\n├──┤\n│ a │ 0 │ 0 │‹ VALUE │›\n└──┘\n",
    "id,geom‹,NAME›\na,POINT (0 0)‹,VALUE›\nb,POINT (3 4)‹,VALUE›\n",
    "src,dst,rssi‹,NAME›\na,b,-60‹,VALUE›\nb,a,-61‹,VALUE›\n",
    "{\"node_count\":2}\nsrc,dst,mean_rssi‹,NAME›\n0,1,-60‹,VALUE›\n1,0,-61‹,VALUE›\n",
    "{\"node_count\":2‹,\"NAME\":JSON›}\nsrc,dst,mean_rssi\n0,1,-60\n1,0,-61\n",
    r#"[{"id":"a","x":0,"y":0},{"id":"b","x":3,"y":4‹,"NAME":JSON›}]"#,
    "{\"id\":\"a\",\"x\":0,\"y\":0‹,\"NAME\":JSON›}\n{\"id\":\"b\",\"x\":3,\"y\":4}\n",
    r#"{‹"NAME":JSON,›"nodes":[{"id":"a","x":0,"y":0}]}"#,
    r#"{"data":{"nodes":[{"id":"a","pos":[0,0]}]‹,"NAME":JSON›}}"#,
    r#"{"a":{"x":0,"y":0‹,"NAME":JSON›},"b":{"x":3,"y":4}}"#,
    r#"{"id":["a","b"],"x":[0,3],"y":[0,4]‹,"NAME":JSON›}"#,
    r#"{"columns":["id","x","y"‹,"NAME"›],"data":[["a",0,0‹,"VALUE"›]]}"#,
    r#"{"links":[{"src":"a","dst":"b","rssi":-60‹,"NAME":JSON›}]}"#,
    r#"{"features":[{"attributes":{"pole_id":1‹,"NAME":JSON›},"geometry":{"x":0,"y":0}}]}"#,
    r#"{"type":"FeatureCollection","features":[{"type":"Feature","id":"a","properties":{‹"NAME":JSON›},"geometry":{"type":"Point","coordinates":[8,47]}}]}"#,
    r#"{"type":"FeatureCollection",‹"NAME":JSON,›"features":[{"type":"Feature","id":"a","geometry":{"type":"Point","coordinates":[8,47]}}]}"#,
    r#"{"type":"Feature",‹"NAME":JSON,›"geometry":{"type":"Point","coordinates":[8,47]}}"#,
    "<kml><Placemark><name>a</name>‹<ExtendedData><Data name='NAME'><value>VALUE</value></Data></ExtendedData>›<Point><coordinates>8,47</coordinates></Point></Placemark></kml>",
    "<gpx><wpt lat='47' lon='8'><name>a</name>‹<extensions><my:NAME>VALUE</my:NAME></extensions>›</wpt></gpx>",
    "<graphml>‹<key id='k' for='node' attr.name='NAME'/>›<graph><node id='a'><data key='x'>0</data><data key='y'>0</data>‹<data key='k'>VALUE</data>›</node></graph></graphml>",
    "<anim><node id='0' locX='0' locY='0'‹ NAME='VALUE'›/></anim>",
    "<simconf><simulation><mote><pos x='0' y='0'/>‹<interface_config><NAME>VALUE</NAME></interface_config>›</mote></simulation></simconf>",
    "<simconf><simulation>‹<NAME>VALUE</NAME>›<mote><pos x='0' y='0'/></mote></simulation></simconf>",
    "‹set NAME VALUE\n›$n set X_ 0\n$n set Y_ 0\n",
    "‹NAME : VALUE\n›NODE_COORD_SECTION\n1 0 0\n2 3 4\n",
    "‹ NAME = VALUE\n›#####-----\n0, 0, 0\n3, 4, 0\n",
];

/// No role has a name with "qz" in it.
fn names() -> impl Strategy<Value = String> {
    "[a-zA-Z]{0,4}qz[a-z0-9_]{0,6}"
}

#[track_caller]
fn assert_adds(plain: &DeploymentFile, wider: &DeploymentFile, name: &str) {
    assert_eq!(wider.deployment, plain.deployment);
    assert_eq!(wider.reading.columns, plain.reading.columns);
    let mut added = wider.reading.unused.clone();
    added.retain(|name| !plain.reading.unused.contains(name));
    assert_eq!(added, [name]);
    let line = wider.reading.to_string();
    assert!(
        line.split_once("; not used: ").unwrap().1.contains(name),
        "{line}"
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn an_added_column_or_attribute_is_named_and_changes_nothing(
        name in names(),
        value in select(&["7", "-61.5", "0", "blue"][..]),
        json in select(&["7", "\"blue\"", "null", "true", "[1,2,3,4]", "{}"][..]),
    ) {
        for kind in KINDS {
            let parts: Vec<&str> = kind.split(['‹', '›']).collect();
            let plain: String = parts.iter().step_by(2).copied().collect();
            let wider = parts.concat().replace("VALUE", value).replace("JSON", json).replace("NAME", &name);
            println!("{wider}");
            let plain = read(plain, "");
            assert_eq!(plain.reading.unused, [""; 0]);
            assert_adds(&plain, &read(wider, ""), &name);
        }

        let column = |name: &str, cells: [&str; 2]| (name.to_owned(), cells.map(str::to_owned).to_vec());
        let in_memory = |columns: &[_]| read_deployment(Source::from_columns("in", columns.to_vec()), &ReadOptions::default()).unwrap();
        let columns = [column("x", ["0", "3"]), column("y", ["0", "4"]), column(&name, [value; 2])];
        assert_adds(&in_memory(&columns[..2]), &in_memory(&columns), &name);

        let mut parts = workbook_parts();
        let plain = read(zip(&parts), "");
        let (_, sheet) = parts.iter_mut().find(|(part, _)| part.ends_with("sheet2.xml")).unwrap();
        let cell = format!("<c t=\"inlineStr\"><is><t>{name}</t></is></c></row>");
        let text = String::from_utf8_lossy(sheet);
        let rows: Vec<&str> = text.split_inclusive("</row>").collect();
        let header = rows.iter().position(|row| row.matches("<c ").count() > 2).unwrap();
        let wider = [rows[..header].concat(), rows[header].replace("</row>", &cell), rows[header + 1..].concat()];
        *sheet = wider.concat().into_bytes();
        assert_adds(&plain, &read(zip(&parts), ""), &name);
    }
}

#[test]
fn a_column_with_a_known_name_is_unused_until_it_is_read() {
    let unused = |table, flags| read(table, flags).reading.unused.join(" ");
    let trace = "time,src,dst,rssi,pdr\n0,a,b,-60,1\n0,b,a,-60,1\n";
    assert_eq!(unused(trace, ""), "time pdr");
    assert_eq!(unused(trace, "--min-pdr 0.9"), "");
    assert_eq!(
        unused("id,name,x,y,z\n1,a,0,0,5\n", "--columns z=-"),
        "name z"
    );
    assert_eq!(unused("a 0 0 9\nb 1 1 8\n", "--columns id,x,y"), "column 4");
    assert_eq!(unused("x,y\n0,0\n1,1,by the door\n", ""), "column 3");
}

#[test]
fn what_bears_on_the_answer_gets_a_warning() {
    for (name, flags, warning) in [
        ("EIRP", "", "share one power"),
        ("rxSensitivity", "", "share one power"),
        ("comm_range_m", "", "share one range"),
        ("comm_range_m", "--range 8", ""),
        ("Floor", "", "on one floor"),
        ("packet loss", "", "lost only to noise"),
        ("path_loss_exponent", "", "one exponent"),
        ("battery level", "", ""),
        ("battery_power", "", ""),
        ("packets per second", "", ""),
    ] {
        assert_reads(&[(
            &format!("id,x,y,{name}\na,0,0,1\n"),
            flags,
            "a 0 0",
            warning,
        )]);
    }
    let layer = |member: &str| {
        format!(r#"{{{member}"features":[{{"attributes":{{}},"geometry":{{"x":1,"y":2}}}}]}}"#)
    };
    assert_reads(&[
        (
            "id,x,y,z,floor\na,0,0,0,0\nb,0,0,3,1\n",
            "",
            "a 0 0; b 0 0 3",
            "",
        ),
        (
            r#"{"radio":{"range":9},"nodes":[[1,2]]}"#,
            "",
            "0 1 2",
            "\"radio.range\" is not used",
        ),
        (&layer(r#""exceededTransferLimit":false,"#), "", "0 1 2", ""),
        (
            &layer(r#""properties":{"exceededTransferLimit":true},"#),
            "",
            "0 1 2",
            "cut the layer short",
        ),
        (
            &layer(r#""numberMatched":40,"#),
            "",
            "0 1 2",
            "it has 40 features",
        ),
    ]);
}
