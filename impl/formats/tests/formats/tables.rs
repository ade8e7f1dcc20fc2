use crate::common::{assert_reads, assert_refuses, nodes, read};

const AB: &str = "a 1.5 2; b 3 4.25";
const NUMBERED: &str = "0 1.5 2; 1 3 4.25";

#[test]
fn separators_and_headers() {
    assert_reads(&[
        ("id,x,y\na,1.5,2\nb,3,4.25", "", AB, ""),
        ("id, x, y\n\"a\", 1.5, \"2\"\nb , 3 , 4.25\n", "", AB, ""),
        ("sep=;\nY;ID;X\n2;a;1,5\n4,25;b;3\n", "", AB, ""),
        (
            "id\tnote\tx\ty\na\t\t1,5\t2\nb\tby the door\t3\t4,25\n",
            "",
            AB,
            "",
        ),
        (
            "Node ID  x (m)  y (m)\na 1.5 2\nb 3 4.25 # moved\n",
            "",
            AB,
            "",
        ),
        (
            "| id | x | y |\n|---|---|---|\n| a | 1.5 | 2 |\n| b | 3 | 4.25 |\n",
            "",
            AB,
            "",
        ),
        (
            "name       pos x   pos y\nMain hall  1.5     2\nBack yard  3       4.25\n",
            "",
            "Main hall 1.5 2; Back yard 3 4.25",
            "",
        ),
        ("# made by numpy\n# y x\n2 1.5\n4.25 3\n", "", NUMBERED, ""),
        ("#,x,y\n7,1.5,2\n9,3,4.25\n", "", "7 1.5 2; 9 3 4.25", ""),
        (",x,y\n7,1.5,2\n9,3,4.25\n", "", "7 1.5 2; 9 3 4.25", ""),
        (
            "Knoten;X-Koordinate;Y-Koordinate\na;1,5;2\nb;3;4,25\n",
            "",
            AB,
            "",
        ),
        (
            "nodeId,posX,ypos,velocity_x\na,1.5,2,9\nb,3,4.25,9\n",
            "",
            AB,
            "",
        ),
        (
            "id,x,y,width,height\na,1.5,2,8,9\nb,3,4.25,8,7\n",
            "",
            AB,
            "",
        ),
        (
            "id;x;y;Breite;Länge\na;1,5;2;8;9\nb;3;4,25;8;7\n",
            "",
            AB,
            "",
        ),
        ("id,x,y\na,1.5,2\n\u{feff}id,x,y\nb,3,4.25\n", "", AB, ""),
        ("id,x,y,z\na,1.5,2,\nb,3,4.25,\n", "", AB, ""),
    ]);
}

#[test]
fn titles_comments_and_notes() {
    assert_reads(&[
        (
            "Positions x and y of the \"new hall\n\nid,x,y\na,1.5,2\n,,\n// moved\nb,3,4.25\n\nBy A, in 2024\n",
            "",
            AB,
            "",
        ),
        (
            "[draft]\nid,x,y\na,1.5,2\nb,3,4.25\nSource: survey,,\n",
            "",
            AB,
            "",
        ),
        (
            "The x y of 2 motes\n2\n1 1.5 2\n2 3 4.25\nSurveyed in 2004\nEOF\n",
            "",
            "1 1.5 2; 2 3 4.25",
            "ignored 1 row above or below",
        ),
        (
            "Intel lab motes\na 1.5 2\nb 3 4.25\n",
            "",
            AB,
            "for a title",
        ),
        (
            "id,x,y\na,1.5,2\nb,3,4.25\nTotal,4.5,6.25\n",
            "",
            AB,
            "1 row of totals (line 4)",
        ),
        (
            "id,x,y\na,1.5,2\nsum,0,0\nb,3,4.25\n",
            "",
            "a 1.5 2; sum 0 0; b 3 4.25",
            "",
        ),
        (
            "id,x,y\na,1.5,2\n#c,7,7\nb,3,4.25\n",
            "",
            AB,
            "1 row marked as a comment (line 3)",
        ),
        (
            "id,x,y,note\na,1.5,2,left\nb,3,4.25\n",
            "",
            AB,
            "1 row with fewer cells than the table has columns (line 3)",
        ),
        (
            "id,x,y\n#1,1.5,2\n#2,3,4.25\n",
            "",
            "#1 1.5 2; #2 3 4.25",
            "",
        ),
        (
            "id,x,y,note\na,1.5,2,left, by the door\nb,3,4.25,\n",
            "",
            AB,
            "",
        ),
        (
            "100 100\na 1.5 2\nb 3 4.25\n",
            "",
            AB,
            "ignored 1 row above or below the table (line 1)",
        ),
    ]);
    assert_reads(&[
        (
            "id,x,y\na,1.5,2\nb,3,4.25\nc;5;6\n",
            "",
            AB,
            "without a position (line 4)",
        ),
        (
            "id,x,y\na,1.5,2\nb,3,4.25\n\nc 5 6\n",
            "",
            AB,
            "above or below the table (line 5)",
        ),
        (
            "c;5;6\na,1.5,2\nb,3,4.25\n",
            "",
            AB,
            "above or below the table (line 1)",
        ),
        (
            "id,x,y\na,1.5,2\nb,3,4.25\nc",
            "",
            AB,
            "without a position (line 4)",
        ),
        (
            "id,x,y,note\na,1.5,2,\"open\nc,5,6,pipe 5\"\nb,3,4.25,\n",
            "",
            AB,
            "enclose further rows (line 2)",
        ),
    ]);
    let long_preamble = format!(
        "{}id,x,y\na,1.5,2\nb,3,4.25\n",
        "# licence text\n".repeat(2000)
    );
    assert_reads(&[(&long_preamble, "", AB, "")]);
}

#[test]
fn rows_without_a_position_are_counted() {
    let table = "id,x,y\nc,,\na,1.5,2\nd,n/a,7\nb,3,4.25\ne,,\n";
    assert_reads(&[
        (
            table,
            "",
            AB,
            "skipped 3 rows without a position (the first: line 2)",
        ),
        (
            "x,y,floor\n,,1\n1.5,2,1\n",
            "--columns id=-",
            "1 1.5 2",
            "skipped 1 row",
        ),
        (
            "id,x,y,z\na,1.5,2,\nb,3,4.25,1\n",
            "",
            "a 1.5 2; b 3 4.25 1",
            "set z to 0 in 1 row",
        ),
    ]);
    assert_eq!(read(table, "").reading.skipped_rows, 3);
}

#[test]
fn ids_are_kept_as_written() {
    assert_reads(&[
        (
            "id,x,y\n007,0,0\n7,1,1\n1e3,2,2\nNA,3,3\n",
            "",
            "007 0 0; 7 1 1; 1e3 2 2; NA 3 3",
            "",
        ),
        (
            "id,x,y\n\"a,\"\"b\"\"\",0,0\n5\" pipe,1,1\n=1+1,2,2\n",
            "",
            "a,\"b\" 0 0; 5\" pipe 1 1; =1+1 2 2",
            "",
        ),
        (
            "name,OBJECTID,x,y\nkiosk,a,1.5,2\nkiosk,b,3,4.25\n",
            "",
            AB,
            "",
        ),
        (
            "PoleID,x,y\np,1.5,2\np,3,4.25\n",
            "",
            NUMBERED,
            "\"PoleID\" cannot serve as ids",
        ),
        (
            "id,x,y\na,1.5,2\na,3,4.25\n",
            "--columns id=-",
            NUMBERED,
            "",
        ),
        ("x,y,energy\n1.5,2,0.7\n3,4.25,0.9\n", "", NUMBERED, ""),
    ]);
    let cyrillic = encoding_rs::WINDOWS_1251.encode("id,x,y\nУзел,1,2\n").0;
    assert_eq!(
        nodes(&read(&cyrillic, "--encoding windows-1251")),
        "Узел 1 2"
    );
    assert!(read(&cyrillic, "").warnings[0].contains("--encoding"));
    assert_eq!(nodes(&read(b"id,x,y\nT\xfcr \x80,1,2\n", "")), "Tür € 1 2");
}

#[test]
fn unnamed_columns() {
    assert_reads(&[
        ("1.5 2\n3 4.25\n", "", NUMBERED, ""),
        ("1,5 200,5\n3 4,25\n", "", "0 1.5 200.5; 1 3 4.25", ""),
        ("1;1,5;2\n2;3;4,25\n", "", "1 1.5 2; 2 3 4.25", ""),
        (
            "2 10 20\n0 30 40\n1 50 60\n",
            "",
            "2 10 20; 0 30 40; 1 50 60",
            "",
        ),
        (
            "101 1 2\n102 3 4\n103 5 6\n",
            "",
            "101 1 2; 102 3 4; 103 5 6",
            "",
        ),
        ("1.5 2 1\n3 4 5\n", "", "0 1.5 2 1; 1 3 4 5", ""),
        ("10.0 2.0 1.0\n30.0 4.0 5.0\n", "", "0 10 2 1; 1 30 4 5", ""),
        ("1 1 2 3\n2 4 5 6\n", "", "1 1 2 3; 2 4 5 6", ""),
        ("a, 1.5, 2\nb, 3, 4.25\n", "", AB, ""),
        ("1.5,2,a\n3,4.25,b\n", "", AB, ""),
        (
            "10 20 30\n40 50 60\n",
            "--columns id,x,y",
            "10 20 30; 40 50 60",
            "",
        ),
        (
            "10 20 30\n40 50 60\n",
            "--columns x,y,z",
            "0 10 20 30; 1 40 50 60",
            "",
        ),
        (
            "9 9 a 2 1.5\n9 9 b 4.25 3\n",
            "--columns -,-,id,y,x",
            AB,
            "",
        ),
        (
            "9 9 a 2 1.5\n9 9 b 4.25 3\n",
            "--columns id=3,x=5,y=4",
            AB,
            "",
        ),
        ("who,u,v\na,1.5,2\nb,3,4.25\n", "--columns id,x,y", AB, ""),
        ("who,u,v\na,1.5,2\nb,3,4.25\n", "--columns x=U,y=v", AB, ""),
        (
            "y,x,z,id\n2,1.5,8,a\n4.25,3,9,b\n",
            "--columns id,x,y",
            AB,
            "",
        ),
    ]);
}

#[test]
fn numbers_and_units() {
    assert_reads(&[
        (
            "id;x;y\na;1.234,5;−2\nb;1 234,5;2e1\n",
            "",
            "a 1234.5 -2; b 1234.5 20",
            "",
        ),
        ("id;x;y\na;1,250;2,500\n", "", "a 1.25 2.5", ""),
        ("id;x;y\na;1.250;2,5\n", "", "a 1250 2.5", ""),
        ("id;x;y\na;1.250;2.5\n", "", "a 1.25 2.5", ""),
        ("id,x,y\na,\"1,250\",2.5\n", "", "a 1250 2.5", ""),
        ("id\tx\ty\na\t1,250\t7\n", "--decimal comma", "a 1.25 7", ""),
        ("id\tx\ty\na\t1,250\t7\n", "--decimal point", "a 1250 7", ""),
        (
            "id,x_km,Y in cm,z [ft]\na,1.5,70,10\n",
            "",
            "a 1500 0.7 3.048",
            "",
        ),
        (
            "id,x_km,y_km,elevation\na,1,2,30\n",
            "",
            "a 1000 2000 30",
            "",
        ),
        ("id,x,y\n,cm,cm\na,150,200\nb,3 m,4250mm\n", "", AB, ""),
        (
            "id,x (px),y (px)\na,1.5,2\nb,3,4.25\n",
            "",
            AB,
            "\"px\" is no known unit",
        ),
        (
            "id,x (m),y (m)\na,150,200\nb,300,425\n",
            "--units cm",
            AB,
            "",
        ),
        (
            "id,x,y\na,50,50\nb,50.001,50\n",
            "",
            "a 50 50; b 50.001 50",
            "",
        ),
    ]);
}

#[test]
fn what_is_ambiguous_names_its_flag() {
    assert_refuses(&[
        (
            "10 20 30\n40 50 60\n",
            "",
            "--columns id,x,y or --columns x,y,z",
        ),
        ("1 2 3 4 5\n2 3 4 5 6\n", "", "--columns"),
        (
            "who,px,py\n1,1.5,2\n2,3,4.25\n",
            "",
            "\"who\", \"px\", \"py\"; say which is which with --columns",
        ),
        ("id,x,x,y\na,1,2,3\n", "", "--columns x=x or --columns x=3"),
        (
            "id\tx\ty\na\t1,250\t7\n",
            "",
            "line 2: x is \"1,250\", which could be 1250 or 1.25; pass --decimal",
        ),
        ("id;x;y\na;1.250;950\n", "", "--decimal"),
        (
            "id,X,Y\na,8.5412,47.3801\nb,8.5431,47.3822\n",
            "",
            "--units degrees",
        ),
        (
            "id,x,y\na,1,2\n",
            "--columns x=east",
            "names \"east\", but the columns are",
        ),
        ("1 2\n3 4\n", "--columns id,x,y", "lists 3 columns"),
    ]);
}

#[test]
fn several_sites() {
    let table = "site,id,x,y\nlille,a,1.5,2\nlyon,a,9,9\nlille,b,3,4.25\n";
    assert_refuses(&[
        (table, "", "\"lille\", \"lyon\"; choose with --site"),
        (table, "--site nice", "no site \"nice\""),
        ("id,x,y\na,1,2\n", "--site nice", "no column of sites"),
    ]);
    assert_reads(&[
        (table, "--site Lille", AB, ""),
        (
            table,
            "--columns site=-,id=-",
            "0 1.5 2; 1 9 9; 2 3 4.25",
            "",
        ),
        (
            "id,building,x,y\na,B1,1.5,2\nc,B2,0,0\nb,B1,3,4.25\n",
            "--site b1",
            AB,
            "",
        ),
        ("site,x,y\na,1.5,2\nb,3,4.25\n", "", AB, ""),
        (
            "id,floor,x,y\na,1,1.5,2\nc,2,0,0\nb,1,3,4.25\n",
            "--columns site=floor --site 1",
            AB,
            "",
        ),
    ]);
}

#[test]
fn a_damaged_row_is_an_error_wherever_it_is() {
    assert_refuses(&[
        (" \n\n", "", "in: the file is empty"),
        ("id,x,y\n", "", "line 1: there are no rows"),
        ("id,x,y\na,1,2\nb,NaN,2\n", "", "line 3: x is \"NaN\""),
        ("id,x,y\na,1,2\nb,1e300,2\n", "", "line 3"),
        (
            "id,x,y\na,1,2\n\"two\nlines\",3,4\na,5,6\n",
            "",
            "line 5: the id \"a\" is repeated from line 2",
        ),
        ("id,x,y\na,1,2\n,3,4\n", "", "line 3: the id is empty"),
        (
            "id,x,y\na,1,2\nb,one,two\nc,5,6\n",
            "",
            "line 3: x is \"one\"",
        ),
        ("id,x,y\na,1,2\nb,3,4o\n", "", "line 3: y is \"4o\""),
        ("id,x,y\na,1,2\nb,3", "", "line 3: the row has 2 cells"),
        (
            "id,x,y\n1,1,5,2,5\n2,3,5,4,5\n",
            "",
            "line 2: the row has 5 cells",
        ),
        (
            "id x y z\na 1 2 3\nb 4 5\nc 6 7 8\n",
            "",
            "line 3: the row has 3 cells",
        ),
        (
            "lat lon\n1 47.1 8.1\n2 47.2 8.2\n",
            "",
            "line 2: the row has 3 cells",
        ),
        ("1 x 2\n2 3 4\n3 5 6\n", "", "line 1: x is \"x\""),
        ("1,a,b\n2,3,4\n3,5,6\n", "--columns id,x,y", "line 1"),
        ("1 1.5 2\n2 3 4\n3 5", "", "line 3: the row has 2 cells"),
        ("id,x,y\na,1,2\0\n", "", "line 2: a NUL byte"),
    ]);
}

#[test]
fn the_wake_column() {
    let file = read(
        "id,x,y,Wake (slots)\na,0,0,500\nb,,,7\nc,1,1,2e3\nd,2,2,\n",
        "",
    );
    assert_eq!(file.deployment.wake_slots().unwrap(), [500, 2000, 0]);
    assert!(file.warnings[1].contains("wake-up slot to 0 in 1 row"));
    assert_eq!(
        read("id,x,y,wake\na,0,0,5\n", "--columns wake=-")
            .deployment
            .wake_slots(),
        None
    );
    assert_refuses(&[
        (
            "id,x,y,wake\na,0,0,-1\n",
            "",
            "line 2: wake is \"-1\", which is not a whole number",
        ),
        ("id,x,y,wake\na,0,0,1.5\n", "", "line 2: wake"),
        (
            "id,x,y,wake\na,0,0,18446744073709551615\n",
            "",
            "line 2: wake",
        ),
    ]);
}

#[test]
fn a_file_with_no_evidence_of_a_table_is_refused() {
    let texts = [
        "[Config]\nretries = 3 #or 0 for none\nhost.x = 10m\n",
        "Minutes\nWe met 3 times in 2024\nNothing was decided\n",
        "It ran for 3 days on 2 cores\nIt sat for 5 days on 4 desks\n",
        "size = 640 480\norigin = 10 20\n",
        "radio.noise = -95dBm\nradio.sensitivity = -85dBm\n",
        "Copyright 2019 2024\nAll rights reserved\n",
        "#size 640 480\n#depth 8 8\n",
        "name: demo\nversion 1 2\nneeds 3 4\nlicense: none\nauthor: nobody\nstate: draft\ntags: few\n",
        "Dear Ann, 3, 4, and more\nof the same\n",
    ];
    for text in texts {
        let error = crate::common::try_read(text, "")
            .map(|file| nodes(&file))
            .unwrap_err();
        let error = error.to_string();
        assert!(
            error.contains("found no table") || error.contains("but comments"),
            "{error}"
        );
    }
    assert_reads(&[
        ("a 1.5 2\n", "", "a 1.5 2", ""),
        ("a at 1.5 by 2\nb at 3 by 4.25\n", "", AB, ""),
        ("Hall\na 1.5 2\n", "--columns id,x,y", "a 1.5 2", ""),
    ]);
}

#[test]
fn a_node_with_several_times_is_placed_at_its_earliest() {
    let moved = "left out 1 move after the start";
    assert_reads(&[
        (
            "a 60 9 9\nb 5 3 4.25\na 7 1.5 2\n",
            "--columns id,time,x,y",
            "b 3 4.25; a 1.5 2",
            moved,
        ),
        (
            "#node time(s) x y\na 0.0 1.5 2\nb 0.0 3 4.25\nb 10.0 0 0\n",
            "",
            AB,
            moved,
        ),
        (
            "id,t,x,y\na,0,1.5,2\nb,0,3,4.25\na,1,1.50,2.0\n",
            "",
            AB,
            "",
        ),
        (
            "id,timestamp,x,y\na,2024-11-02,0,0\na,2024-05-30,1.5,2\nb,2024-05-30,3,4.25\n",
            "",
            AB,
            moved,
        ),
        ("id,time,x,y\na,noon,1.5,2\nb,,3,4.25\n", "", AB, ""),
    ]);
    assert_refuses(&[
        (
            "id,time,x,y\na,0,1,2\na,0,3,4\n",
            "",
            "line 3: the id \"a\" is repeated",
        ),
        (
            "id,time,x,y\na,0,1,2\na,noon,3,4\n",
            "",
            "line 3: time is \"noon\"",
        ),
        (
            "3 0.0 1 2\n4 0.0 5 6\n3 9.0 7 8\n",
            "",
            "--columns id,time,x,y",
        ),
    ]);
}

#[test]
fn heights_that_are_left_out_get_a_warning() {
    assert_reads(&[
        (
            "id,x,y,depth\na,1.5,2,10\nb,3,4.25,30\n",
            "",
            AB,
            "--columns z=depth",
        ),
        (
            "id,x,y,depth\na,1.5,2,10\nb,3,4.25,30\n",
            "--columns z=-",
            AB,
            "",
        ),
        ("id,x,y,depth\na,1.5,2,10\nb,3,4.25,10\n", "", AB, ""),
        (
            "x,y,elevation,height\n0,0,400,2\n1,0,401,30\n",
            "",
            "0 0 0 400; 1 1 0 401",
            "z=height",
        ),
        (
            "x,y,z,alt\n0,0,4,4\n1,0,5,5.0\n",
            "",
            "0 0 0 4; 1 1 0 5",
            "",
        ),
    ]);
    let beside_degrees = read("lat,lon,x,y,z\n47,8,0,0,1\n47,8,0,0,90\n", "");
    assert!(beside_degrees.warnings[0].contains("--columns z=z"));
}

#[test]
fn tables_drawn_with_box_characters() {
    for table in [
        "Nodes\n╔════╦═══╦═══╗\n║ id ║ x ║ y ║\n╠════╬═══╬═══╣\n║ a  ║ 1 ║ 2 ║\n╟────╫───╫───╢\n║ b  ║ 3 ║ 4 ║\n╚════╩═══╩═══╝\n",
        " id │ x │ y\n────┼───┼───\n a  │ 1 │ 2\n b  │ 3 │ 4\n",
        "shape: (2, 3)\n┌─────┬─────┬─────┐\n│ id  ┆ x   ┆ y   │\n│ --- ┆ --- ┆ --- │\n│ str ┆ f64 ┆ i64 │\n╞═════╪═════╪═════╡\n│ a   ┆ 1.0 ┆ 2   │\n│ b   ┆ 3.0 ┆ 4   │\n└─────┴─────┴─────┘\n",
    ] {
        assert_eq!(nodes(&read(table, "")), "a 1 2; b 3 4", "{table}");
    }
}

#[test]
fn a_header_may_have_another_separator_than_its_rows() {
    assert_reads(&[
        ("y x id\n2,1,a\n4,3,b\n", "", "a 1 2; b 3 4", ""),
        ("id,y,x\na\t2\t1\nb\t4\t3\n", "", "a 1 2; b 3 4", ""),
        (
            "Node ID   Y (m)   X (m)\na,2,1\nb,4,3\n",
            "",
            "a 1 2; b 3 4",
            "",
        ),
        (
            "id,x,y,seen\na,1,2,Mar 5 2024 10:00\nb,3,4,Mar 6 2024 9:00\n",
            "",
            "a 1 2; b 3 4",
            "",
        ),
        ("id;y;x\na 2 1\nb 4 3\n", "", "a 1 2; b 3 4", ""),
        ("X Y of all nodes\na,1,2\nb,3,4\n", "", "a 1 2; b 3 4", ""),
    ]);
}
