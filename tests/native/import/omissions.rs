//! Rows and columns are paired rightly, and those that are left out are named.

use super::*;

fn has_floor(table: impl AsRef<[u8]>, options: &str, expected: [[f64; 2]; 3]) {
    assert_eq!(floor(&imported(table, &format!("level=none {options}"))), expected);
}

const FIRST: [[f64; 2]; 3] = [[0.0, 0.0], [1.0, 2.0], [2.0, 1.0]];
const SECOND: [[f64; 2]; 3] = [[0.0, 5.0], [3.0, 0.0], [6.0, 4.0]];
const SIDE_BY_SIDE: &str = "0,0,0,5\n1,2,3,0\n2,1,6.0,4.0\n";

test_cases!(has_floor:
    the_first_of_two_profiles(format!("x,y,x,y\n{SIDE_BY_SIDE}"), "", FIRST),
    the_second_by_its_heights(format!("x,y,x,y\n{SIDE_BY_SIDE}"), "y=4", SECOND),
    the_second_by_its_x(format!("x,y,x,y\n{SIDE_BY_SIDE}"), "x=3", SECOND),
    the_second_with_no_names(SIDE_BY_SIDE.replace(',', ";"), "y=4", SECOND),
    heights_before_their_x("z,x,z,x\n0,0,5,0\n2,1,0,3\n1,2,4,6", "y=3", SECOND),
    each_x_before_any_heights("x1,x2,z1,z2\n0,0,0,5\n1,3,2,0\n2,6,1,4", "y=4", SECOND),
    two_heights_to_each_x("x,a,b,x,c,d\n0,1,0,0,1,5\n1,0,2,3,7,0\n2,1,1,6,1,4", "y=d", SECOND),
    an_error_of_x("x,x error,z,phase\n0,0.1,0,7\n1,0.3,2,8\n2,0.2,1,7", "y=z", FIRST),
    heights_in_the_fourth_column("x,y,phase,z\n0,0,7,9\n3,0,8,8\n6,0,7,9\n0,1,7,5\n3,1,8,0\n6,1,7,4", "", SECOND),
    json_on_one_line("[[0, 0], [1, 2], [2, 1]]", "", FIRST),
    indented_json(serde_json::to_string_pretty(&FIRST).unwrap(), "", FIRST),
    tuples("points = [(0, 0),\n (1, 2),\n (2, 1)]", "", FIRST),
    a_numpy_array("array([[0., 0.],\n       [1., 2.],\n       [2., 1.]])", "", FIRST),
    a_printed_numpy_array("[[0. 0.]\n [1. 2.]\n [2. 1.]]", "", FIRST),
    a_list_of_x_and_one_of_heights("{{0, 3, 6}, {5, 0, 4}}", "", SECOND),
    decimal_commas_before_commas("0,0, 5,0\n3, 0,0\n6,0, 4", "", SECOND),
);

#[test]
fn the_second_profile_of_a_gwyddion_export_has_its_own_x() {
    let points = floor(&imported(fault("two-profiles.txt"), "y=4 level=none"));
    assert_eq!([range(&points, 0), range(&points, 1)], [[0.0, 24.0], [0.0, 0.01]]);
}

#[test]
fn one_of_two_channels_can_be_chosen() {
    let points = floor(&imported(fault("two-channels.asc"), "lines=4:12 spacing=1 level=none"));
    assert_eq!([range(&points, 0), range(&points, 1)], [[0.0, 8.0], [0.0, 2.0]]);
}

test_cases!(is_refused:
    two_channels(fault("two-channels.asc"), "spacing=1", "--lines", "4:12 and 14:22"),
    two_sides(fault("two-sides.csv"), "as=drop", "--x", "1 left X, 3 right X"),
    two_edges_of_each_row("y,x left,x right\n0,-3,3\n1,-2,2\n2,-1,1", "as=drop", "--x", "two sides"),
    an_outline_with_commas_for_both("2,5,0,1\n3,0,0,6\n2,0,1,6\n1,0,0,6", "as=drop", "--decimal", "semicolons"),
    an_outline_in_one_column("1\n2\n1", "as=drop", "table", "two columns"),
    objects("[{\"x\": 0}, {\"x\": 1}]", "", "--separator", "no line divides"),
);

const ROWS: &str = "1,2\n2,1\n3,2\n";

test_cases!(is_said:
    a_word_in_the_first_row(format!("x,z\nstart,0.5\n{ROWS}"), "", "lines", "line 2, `start,0.5`"),
    a_word_after_the_first_row(format!("0,1,start\n{ROWS}"), "", "lines", "line 1, `0,1,start`"),
    a_last_row_that_is_cut_short(format!("{ROWS}4"), "", "lines", "line 4, `4`"),
    a_row_of_words(format!("{ROWS}lost,lost\n5,1\n6,2"), "", "lines", "line 4, `lost,lost`"),
    a_number_in_brackets("1\n(0.5)\n2\n1", "spacing=1 lines=1", "lines", "line 2, `(0.5)`"),
    a_shorter_scan(format!("{ROWS}4,1\n5,2\nBack\n1,1\n0,2"), "", "lines", "lines 7:8 have rows of the same form"),
    a_third_row("0,1,2,3\n1,0,1,0\n5,6,5,6", "layout=rows", "lines", "from line 3 on are left out"),
    two_maps("1 2 1\n2 1 2\n1 3 1\n\n7 8 7\n8 7 8\n7 9 7", "spacing=1", "lines", "from line 5"),
    a_column("x,z,valid\n0,1,1\n1,2,0\n2,1,1", "", "y", "column 3, `valid` are left out"),
    columns_of_an_outline("0 0 4 0\n1 2 3 2\n1.5 0.5 2 3", "as=drop", "y", "columns 3, 4 are left out"),
);
