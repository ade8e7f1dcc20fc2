# six nodes in a hall
$node_(1) set X_ 0.5
$node_(1) set Y_ 1.25
$node_(1) set Z_ 0.0
$ns_ at 5.0 "$node_(1) setdest 90.0 90.0 1.5"
$node_(2) set X_ 7.5
$node_(2) set Y_ 1.25
$node_(2) set Z_ 0.0
$ns_ at 5.0 "$node_(2) setdest 90.0 90.0 1.5"
$node_(3) set X_ 14.25
$node_(3) set Y_ 3
$node_(3) set Z_ 0.0
$ns_ at 5.0 "$node_(3) setdest 90.0 90.0 1.5"
$node_(4) set X_ 7
$node_(4) set Y_ 8.5
$node_(4) set Z_ 0.0
$ns_ at 5.0 "$node_(4) setdest 90.0 90.0 1.5"
$node_(5) set X_ -3.75
$node_(5) set Y_ 6
$node_(5) set Z_ 0.0
$ns_ at 5.0 "$node_(5) setdest 90.0 90.0 1.5"
$node_(6) set X_ 1200.5
$node_(6) set Y_ 9
$node_(6) set Z_ 0.0
$ns_ at 5.0 "$node_(6) setdest 90.0 90.0 1.5"
$ns_ at 9.0 "$node_(1) set X_ 500.0"
