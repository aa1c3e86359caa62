//! One profile, written in many ways.

use super::*;

/// In µm.
const PROFILE: [[f64; 2]; 4] = [[0.0, 1.2505], [1.5, 0.0], [3.0, 0.75], [4.5, 1.0]];

fn reads(table: impl AsRef<[u8]>, options: &str) {
    let scene = imported(table, &format!("level=none {options}"));
    assert_eq!(floor(&scene), PROFILE);
    assert_eq!(scene.units.length, "µm");
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// The rows below a heading in a legacy code page.
fn under(heading: &[u8]) -> Vec<u8> {
    [heading, b"\n0,1.2505\n1.5,0\n3,0.75\n4.5,1\n"].concat()
}

test_cases!(reads:
    units_in_names("x (µm),height (nm)\n0,1250.5\n1.5,0\n3,750\n4.5,1000", ""),
    units_after_underscores("x_um\tz_nm\n0\t1250.5\n1.5\t0\n3\t750\n4.5\t1000", ""),
    units_on_a_row("Distance;Height\n[um];[A]\n0;12505\n1.5;0\n3;7500\n4.5;10000", ""),
    units_in_cells("0 um,1250.5 nm\n1.5 um,0 nm\n3 um,0.75 um\n4.5 um,1000 nm", ""),
    units_between_spaces("0 um 1250.5 nm\n1.5 um 0 nm\n3 um 750 nm\n4.5 um 1000 nm", ""),
    units_in_the_header("X unit: um\nZ unit: nm\n0 1250.5\n1.5 0\n3 750\n4.5 1000", ""),
    a_multiple_of_a_unit("x [1e-6 m],z [0.5 um]\n0,2.501\n1.5,0\n3,1.5\n4.5,2", ""),
    metres("x (m),z (m)\n0,1.2505e-6\n1.5e-6,0\n3e-6,7.5e-7\n4.5e-6,1e-6", ""),
    one_unit_for_both("x (microns),z\n0,1.2505\n1.5,0\n3,0.75\n4.5,1", ""),
    units_overridden("x (mm),z (V)\n0,1250.5\n3,0\n6,750\n9,1000", "x-unit=0.5um y-unit=nm"),
    units_and_a_count_above_padded_rows(
        "µm µm\n3\n  0.0e+00,  1.2505e+00\n  1.5e+00,  0.0e+00\n  3.0e+00,  7.5e-01\n  4.5e+00,  1.0e+00\n", ""
    ),
    names_with_spaces("# Lateral position um Raw height nm\n0 1250.5\n1.5 0\n3 750\n4.5 1000", ""),
    bracketed_units_between_spaces("X [um] Z [nm]\n0  1250.5\n1.5\t0\n3 750\n4.5 1000", ""),
    a_heading_on_two_lines_in_quotes("\"x\n(um)\",\"z\n(nm)\"\n0,1250.5\n1.5,0\n3,750\n4.5,1000", ""),
    decimal_commas("x/µm;z/µm\n0;1,2505\n1,5;0\n3;0,75\n4,5;1", ""),
    decimal_commas_between_spaces("um um\n0,0 1,2505\n1,5 0,0\n3,0 0,75\n4,5 1,0", ""),
    decimal_commas_in_quotes("um,um\n0,\"1,2505\"\n\"1,5\",0\n3,\"0,75\"\n\"4,5\", \"1\"", ""),
    thousands("um;nm\n0;1.250,5\n1,5;0\n3;750\n4,5;1\u{a0}000", ""),
    typographic_signs("um,um\n−1.5,１.2505\n0,0\n1.5,7.5D-1\n3,1", ""),
    a_markdown_table("| x (um) | z (um) |\n|---|---|\n| 0 | 1.2505 |\n| 1.5 | 0 |\n| 3 | 0.75 |\n| 4.5 | 1 |", ""),
    an_unusual_separator("um:um\n0:1.2505\n1.5:0\n3:0.75\n4.5:1", ""),
    a_separator_that_is_given("um?um\n0?1.2505\n1.5?0\n3?0.75\n4.5?1", "separator=?"),
    utf_16(utf16("\u{feff}x (µm)\tz (µm)\r\n0\t1.2505\r\n1.5\t0\r\n3\t0.75\r\n4.5\t1\r\n"), ""),
    latin_1(under(b"x (\xb5m),z (\xb5m)"), ""),
    windows_1251(under(b"\xd0\xe0\xf1\xf1\xf2\xee\xff\xed\xe8\xe5 (\xec\xea\xec),\xc2\xfb\xf1\xee\xf2\xe0 (\xec\xea\xec)"), ""),
    shift_jis(under(b"x (\x83\xcam),z (\x83\xcam)"), "encoding=shift_jis"),
    carriage_returns("um,um\r0,1.2505\r1.5,0\r\r3,0.75\r4.5,1\r\u{1a}", ""),
    an_index("1,0,1.2505\n2,1.5,0\n3,3,0.75\n4,4.5,1", "x-unit=um"),
    an_index_with_no_name("\"x um\" \"z um\"\n\"1\" 0 1.2505\n\"2\" 1.5 0\n\"3\" 3 0.75\n\"4\" 4.5 1", ""),
    an_index_under_numbered_columns(",0,1\n0,0,1.2505\n1,1.5,0\n2,3,0.75\n3,4.5,1", "x-unit=um"),
    an_empty_first_column(",um,um\n,0,1.2505\n,1.5,0\n,3,0.75\n,4.5,1", ""),
    heights_first("z (um),x (um)\n1.2505,0\n0,1.5\n0.75,3\n1,4.5", ""),
    more_columns("id,X um,Y um,Z um,note\nA,0,7,1.2505,ok\nB,1.5,7,0,\nC,3,7,0.75,ok\nD,4.5,7,1,ok", ""),
    columns_that_are_given("t,out,back\n0,5,1.2505\n1.5,6,0\n3,2,0.75\n4.5,1,1", "x=1 y=back x-unit=um"),
    falling_x("um,um\n14.5,1\n13,0.75\n11.5,0\n10,1.2505", ""),
    shuffled_x("um,um\n3,0.75\n0,1.2505\n4.5,1\n1.5,0", "order=sorted"),
    depths("um,um\n0,-1.2505\n1.5,0\n3,-0.75\n4.5,-1", "y-axis=down"),
    missing_points("um,um\n-1,NaN\n0,1.2505\n1,\n1.2,n/a\n1.5,0\n,4\nNaN,NaN\n2,3.4e38\n2.5,***\n3,0.75\n4.5,1", ""),
    a_height_that_means_missing("um,um\n0,1.2505\n1,-9999\n1.5,0\n3,0.75\n4.5,1", "missing=-9999"),
    heights_alone("Step: 1.5 um\nz (nm)\n1250.5\n0\n750\n1000", ""),
    heights_alone_with_decimal_commas("1,2505\n0,00\n0,75\n1,00", "spacing=1.5um"),
    heights_and_an_index("Point,Height (um)\n1,1.2505\n2,0\n3,0.75\n4,1", "spacing=1.5"),
    two_rows("x (um),0,1.5,3,4.5\nz (nm),1250.5,0,750,1000", ""),
    a_map("9 9 9 9\n1.2505 0 0.75 1\n5 6 5 6", "spacing=1.5um"),
    a_map_with_axes(",0,1.5,3,4.5\n0,1.2505,0,0.75,1\n2,9,8,9,8", "row=1 x-unit=um"),
    a_map_point_by_point(
        "x y z\n0 0 5\n1.5 0 6\n3 0 5\n4.5 0 6\n\n0 2 1.2505\n1.5 2 0\n3 2 0.75\n4.5 2 1", "x-unit=um"
    ),
    a_remark_among_the_rows("um,um\n0,1.2505\n1.5,0\n# paused\num,um\n3,0.75\n4.5,1\nMean,0.75", ""),
    numbers_just_above("Points,4\nSpeed,2.5\n0,1.2505\n1.5,0\n3,0.75\n4.5,1", "x-unit=um"),
    one_of_two_scans("um,um\n0,5\n1,6\n2,7\nBack\num,um\n0,1.2505\n1.5,0\n3,0.75\n4.5,1", "lines=7"),
    a_part("um,um\n-9,4\n0,1.2505\n1.5,0\n3,0.75\n4.5,1\n9,4", "crop=-1:0.005mm"),
);

test_cases!(is_refused:
    nothing("", "", "table", "no numbers"),
    only_names("x,y\n", "", "table", "no numbers"),
    one_point("0,1\n1,NaN", "", "table", "1 point,"),
    a_workbook(b"PK\x03\x04\0\0\xff", "", "table", "not text"),
    a_spoilt_number("0,1\n1,2.5.1\n2,1\n3,1", "", "table", "line 2: `2.5.1`"),
    a_comma_too_many("0,1.5\n1,1,200.5\n2,1.5\n3,1.5", "", "table", "line 2 has more numbers"),
    commas_for_both("x,z\n0,0,1,5\n0,5,1,25\n1,0,1,75\n1,5,2,5", "", "--decimal", "semicolons"),
    no_length("1,1\n1,2\n1,3", "x=1", "table", "x must span"),
    no_step("1.5\n2.5\n1.0", "", "--spacing", "no x"),
    two_heights("0 1.5 2\n0.5 2 1\n1 1 3", "", "--y", "2, 3"),
    a_column_that_is_not_there("a,b\n0,1\n1,2", "y=c", "--y", "1 a, 2 b"),
    two_scans("0,1\n1,2\n2,1\nBack\n0,2\n1,1\n2,2", "", "--lines", "1:3 and 5:7"),
    an_overhang("0,0\n2,0\n3,1\n2.5,2\n2,3\n4,3", "", "--order", "line 4"),
    volts("x (um),z (V)\n0,1\n1,2", "", "--y-unit", "`V`"),
    a_power_that_is_not_read("x (mm),z (10^-6 m)\n0,1\n1,2", "", "--y-unit", "`10^-6 m`"),
    pixels_and_lengths("x (px),z (nm)\n0,1\n1,2", "", "--x-unit", "pixels"),
    heights_out_of_all_proportion("x (um),z (m)\n0,1\n1,2\n2,1", "", "--y-unit", "1000000 µm"),
    a_row_that_is_not_there("1 2 1\n2 1 2\n1 2 1", "spacing=1 row=4", "--row", "has 3"),
    an_unknown_encoding("0,1\n1,2", "encoding=ebcdic", "--encoding", "`ebcdic`"),
    a_part_with_no_points("0,1\n1,2", "crop=5:6", "--crop", "from 0 to 1"),
    too_many_lines("\n".repeat(4_000_001), "", "table", "4000000"),
    too_many_cells("1,".repeat(4_000_001), "", "table", "4000000"),
    too_many_bytes(vec![0; Import::MOST_BYTES + 1], "", "table", "128 MiB"),
);

#[test]
fn a_bad_option_names_itself_and_its_choices() {
    let error = Import::default().set("level", "flat").unwrap_err();
    assert_eq!(error.field, "--level");
    assert_mentions(&error.message, "`fit`, `ends` and `none`");
    for (option, value) in
        [("x-unit", "0"), ("row", "0"), ("tolerance", "-1"), ("crop", "5"), ("colour", "red")]
    {
        assert_eq!(Import::default().set(option, value).unwrap_err().field, format!("--{option}"));
    }
}

#[test]
fn a_height_map_takes_its_width_and_its_unit_from_its_header() {
    let map = "# Kanal: Topographie\n# Breite: 6.0 µm\n# Höhe: 900 nm\n# Value units: m\n\
               1e-7 2e-7 1e-7\n0 5e-7 2e-7\n3e-7 3e-7 0\n";
    let middle = import(map, "level=none");
    assert_mentions(&said(&middle, "row"), "row 2 of 3");
    // Each height is at the middle of its pixel.
    assert_eq!(floor(&middle.scene.unwrap()), [[0.0, 0.0], [1.0, 0.0], [3.0, 0.5], [5.0, 0.2], [6.0, 0.2]]);
    assert_eq!(floor(&imported(map, "level=none row=3"))[0], [0.0, 0.3]);
    assert_eq!(floor(&imported(map, "level=none x-unit=mm"))[2], [3.0, 0.0005]);
}

#[test]
fn a_wide_map_with_a_blank_margin_is_a_map() {
    let row = |heights: &str| format!("{}{heights}\n", "NaN ".repeat(70));
    let map = [row("NaN NaN NaN"), row("1 0 2"), row("5 NaN 5")].concat();
    assert_eq!(floor(&imported(map, "spacing=1 level=none")), [[0.0, 1.0], [1.0, 0.0], [2.0, 2.0]]);
}

#[test]
fn an_empty_line_in_a_lone_column_keeps_its_place() {
    let read = import("1\n0\n\n2\n1.5", "spacing=2 level=none");
    assert_eq!(floor(&read.scene.unwrap()), [[0.0, 1.0], [2.0, 0.0], [6.0, 2.0], [8.0, 1.5]]);
    assert_eq!(floor(&imported("1\n\n0\n\n2", "spacing=2 level=none")), [[0.0, 1.0], [2.0, 0.0], [4.0, 2.0]]);
}

#[test]
fn giving_every_assumption_as_an_option_changes_nothing() {
    let table = b"Run 7\nx (mm);z (\xb5m)\n0;1,5\n0,1;NaN\n0,2;-3\n0,4;2,25\n";
    let guessed = import(table, "");
    let options: Vec<String> = guessed
        .assumptions
        .iter()
        .filter(|assumption| !assumption.value.is_empty())
        .map(|assumption| format!("{}={}", assumption.option, assumption.value))
        .collect();
    assert!(options.len() >= 15, "{options:?}");
    assert_mentions(&said(&guessed, "missing"), "1 missing point, from line 4");
    assert_eq!(imported(table, &options.join(" ")), guessed.scene.unwrap());
}
