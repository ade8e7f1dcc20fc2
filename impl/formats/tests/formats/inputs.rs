//! The columns that hold a protocol's inputs.

use sinrcolor_formats::{DeploymentFile, ReadOptions, Source, read_deployment};
use sinrcolor_protocol::{Input, InputKind};

const INPUTS: &[Input] = &[
    Input::new("reading", InputKind::Whole, 0),
    Input::new("air_celsius", InputKind::Decimal(2), 0),
    Input::new("is_sink", InputKind::Switch, 0),
    Input::new("supply", InputKind::Word(&["mains", "battery"]), 0),
];

fn read(text: &str) -> Result<DeploymentFile, String> {
    let mut options = ReadOptions::default();
    options.inputs = INPUTS;
    let source = Source::from_bytes("in", text.as_bytes()).unwrap();
    read_deployment(source, &options).map_err(|error| error.to_string())
}

#[test]
fn each_type_is_read_under_any_spelling_of_its_name() {
    let file = read(
        "id;x;y;Reading;Air Celsius;isSink;SUPPLY\n\
         a;0,5;0;-7;21,07;yes;Battery\n\
         b;1,5;0;3,0;-4;;mains\n",
    )
    .unwrap();
    let values = INPUTS
        .iter()
        .map(|it| file.deployment.input(it.name).unwrap());
    assert_eq!(
        Vec::from_iter(values),
        [[-7, 3], [2107, -400], [1, 0], [1, 0]]
    );
    assert_eq!((file.reading.unused, file.warnings), (vec![], vec![]));
}

#[test]
fn a_missing_or_ill_typed_value_names_its_line() {
    for (name, good, bad, cause) in [
        ("reading", "1", "", "is missing"),
        ("reading", "1", "NaN", "not a finite number"),
        ("reading", "1", "2.5", "not a whole number"),
        ("reading", "1", "3000000000", "not a whole number"),
        ("reading", "1", "4 m", "not a whole number"),
        ("reading", "1", "high", "\"high\""),
        ("air_celsius", "1", "0.001", "no more decimals"),
        ("is_sink", "no", "2", "not true or false"),
        ("supply", "mains", "solar", "not one of \"mains\""),
    ] {
        let error = read(&format!("id,x,y,{name}\na,0,0,{good}\nb,1,0,{bad}\n")).unwrap_err();
        let has_all = ["line 3", name, cause]
            .iter()
            .all(|part| error.contains(part));
        assert!(has_all, "{error}");
    }
}

#[test]
fn a_graph_gives_them_by_id_whatever_the_order_of_its_nodes() {
    let graphml = r#"<graphml>
        <key id="r" for="node" attr.name="reading" attr.type="int"/>
        <key id="s" for="edge" attr.name="rssi" attr.type="double"/>
        <graph edgedefault="undirected">
        <node id="b"><data key="r">5</data></node><node id="a"><data key="r">4</data></node>
        <edge source="a" target="b"><data key="s">-60</data></edge></graph></graphml>"#;
    let node_link = r#"{"directed": false, "nodes": [{"id": "b", "reading": 5}, {"id": "a", "reading": 4}],
        "links": [{"source": "a", "target": "b", "rssi": -60}, {"source": "b", "target": "a", "rssi": -60}]}"#;
    let geojson = r#"{"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"id": "b", "reading": 5}, "geometry": {"type": "Point", "coordinates": [8, 49]}},
        {"type": "Feature", "properties": {"id": "a", "reading": 4}, "geometry": {"type": "Point", "coordinates": [8, 49.001]}}]}"#;
    for text in [graphml, node_link, geojson] {
        let file = read(text).unwrap();
        let ids = file.deployment.ids().iter().map(String::as_str);
        let mut pairs = Vec::from_iter(ids.zip(file.deployment.input("reading").unwrap()));
        pairs.sort();
        assert_eq!(pairs, [("a", &4), ("b", &5)], "{text}");
        assert!(!file.reading.unused.concat().contains("reading"), "{text}");
    }
    let with_a_lone_node = node_link.replace("4}]", r#"4}, {"id": "c", "reading": 6}]"#);
    let with_a_lone_node =
        with_a_lone_node.replace("}]}", r#"}, {"source": "b", "target": "a", "rssi": -61}]}"#);
    assert_eq!(read(&with_a_lone_node).unwrap().deployment.node_count(), 3);
    let error = read(&node_link.replace(r#", "reading": 4"#, "")).unwrap_err();
    assert!(error.contains("reading is missing"), "{error}");
    let error = read(&node_link.replace(r#"{"id": "a""#, r#"{"id": "c""#)).unwrap_err();
    assert!(
        error.contains("\"a\" has links but is not among the nodes"),
        "{error}"
    );
}

#[test]
fn an_input_is_never_taken_for_the_ids() {
    let file = read("reading,x,y\n7,0,0\n7,1,0\n").unwrap();
    assert_eq!(file.deployment.ids(), ["0", "1"]);
    assert_eq!(file.deployment.input("reading").unwrap(), [7, 7]);
}

#[test]
fn a_later_row_changes_a_classs_inputs_only_in_the_columns_without_another_use() {
    let warnings = |later_role: &str| {
        let text = format!("id,time,x,y,role\na,0,0,0,s\nb,0,10,0,r\na,1,0,0,{later_role}\n");
        let mut options = ReadOptions::default();
        options.inputs = &[sinrcolor_formats::ROW];
        let source = Source::from_bytes("in", text).unwrap();
        read_deployment(source, &options).unwrap().warnings.concat()
    };
    assert_eq!(warnings("s"), "");
    assert!(warnings("r").contains("with other values"));
}
