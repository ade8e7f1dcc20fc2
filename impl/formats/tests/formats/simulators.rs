use crate::common::{assert_reads, assert_refuses};

#[test]
fn ns2_ids_0_2_and_7_are_three_nodes() {
    let script: String = [0, 2, 7]
        .map(|id| format!("$node_({id}) set X_ {id}.5\n$node_({id}) set Y_ 1\n"))
        .concat();
    assert_reads(&[(&script, "", "0 0.5 1; 2 2.5 1; 7 7.5 1", "")]);
}

#[test]
fn ns2_as_written_by_hand() {
    assert_reads(&[(
        "set n0 [$ns node]\n$n0 set X_ 5; $n0 set Y_ 6 ;# sink\n#$n0 set X_ 9\n",
        "",
        "n0 5 6",
        "",
    )]);
    assert_refuses(&[(
        "for {set i 0} {$i < 9} {incr i} {\n  $node_($i) set X_ [expr $i*10]\n}\n",
        "",
        "line 2: this position is computed by Tcl",
    )]);
}

#[test]
fn bonnmotion_gives_the_first_waypoint() {
    assert_reads(&[(
        "#3D\n0.0 1.0 2.0 3.0 9.0 7.0 7.0 7.0\n0.0 4.0 5.0 6.0\n",
        "",
        "0 1 2 3; 1 4 5 6",
        "",
    )]);
}

#[test]
fn a_file_with_fewer_nodes_than_it_declares_gets_a_warning() {
    assert_reads(&[
        (
            "Number of nodes: 3\n#####----- start -----#####\n10, 20, 0\n40, 50, 0\n",
            "",
            "1 10 20; 2 40 50",
            "declares 3 nodes but holds 2",
        ),
        (
            "DIMENSION: 3\nNODE_COORD_SECTION\n5 10 20\n9 40 50\n",
            "",
            "5 10 20; 9 40 50",
            "declares 3 nodes but holds 2",
        ),
    ]);
}

#[test]
fn what_would_be_misread_is_refused() {
    assert_refuses(&[
        (
            "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 16.47 96.10\n",
            "",
            "degrees and minutes",
        ),
        (
            "<?xml version=\"1.0\"?>\n<kml></kml>",
            "",
            "line 2: the only XML that can be read is Cooja's",
        ),
        (
            "<simconf><simulation>\n<mote><interface_config><x>1&#48;</x><y>2</y></interface_config></mote></simulation></simconf>",
            "",
            "line 2: x is",
        ),
        (
            "<simconf><simulation>\n<mote><interface_config><x>1</x><y>2</y></interface_config></mote>",
            "",
            "cut short",
        ),
    ]);
}
