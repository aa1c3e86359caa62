//! The units, steps and scales that a file states are used, or said to be unused.

use super::*;

/// The floor is `length` long and `relief` high, in `unit`.
fn has_size(table: impl AsRef<[u8]>, options: &str, [length, relief]: [f64; 2], unit: &str) {
    let scene = imported(table, &format!("level=none {options}"));
    assert_eq!(scene.units.length, unit);
    assert_near(range(&floor(&scene), 0)[1] / length, 1.0, 1e-6, "length");
    assert_near(range(&floor(&scene), 1)[1] / relief, 1.0, 1e-6, "relief");
}

const ROWS: &str = "0,0\n2,30\n4,10\n";
const COUNTED: &str = "1,0\n2,30\n3,10\n";
const MAP: &str = "0 1 2 1\n1 2 3 2\n0 1 2 1\n";

test_cases!(has_size:
    doubled_tabs_in_the_heading(fault("double-tab-heading.txt"), "", [80.0, 0.2], "nm"),
    doubled_tabs_in_the_rows("x (um)\tz (nm)\n0\t\t0\n2\t\t30\n4\t\t10", "", [4.0, 0.03], "µm"),
    commas_before_units(format!("x, um, z, nm\n{ROWS}"), "", [4.0, 0.03], "µm"),
    a_tencor_trace(fault("row-number-as-x.txt"), "", [1.6, 0.02], "µm"),
    a_tilted_tencor_trace("X-Resolution\t2.0\n\tRaw\tNormal\n1\t0\t0\n2\t10\t5\n3\t30\t0", "", [4.0, 0.003], "µm"),
    row_numbers_under_a_step(format!("Step: 2 um\nZ unit: nm\n{COUNTED}"), "", [4.0, 0.03], "µm"),
    row_numbers_under_a_bare_step(format!("Step: 20.0\n{COUNTED}"), "x-unit=nm", [40.0, 30.0], "nm"),
    row_numbers_that_are_x(format!("Step: 2 um\n{COUNTED}"), "spacing=given x-unit=um y-unit=nm", [2.0, 0.03], "µm"),
    pixels_under_their_size(format!("Pixel size: 2 um\nx (px),z (nm)\n{COUNTED}"), "", [4.0, 0.03], "µm"),
    row_numbers_under_a_width(format!("Length: 60 nm\n{COUNTED}"), "", [60.0, 30.0], "nm"),
    a_surface_data_file(fault("scaled-heights.sdf"), "", [8.0, 0.002], "µm"),
    japanese(fault("japanese-map.txt"), "", [9.0, 0.2], "µm"),
    chinese(format!("# 宽度：8 µm\n# 值单位：nm\n{MAP}"), "", [8.0, 0.002], "µm"),
    a_multiple_after_a_stroke(format!("x/um,z/10nm\n{ROWS}"), "", [4.0, 0.3], "µm"),
    a_blank_line_among_numbered_heights("Step: 2 um\nPoint;z (nm)\n1;0\n\n2;30\n3;10\n4;0", "", [6.0, 0.03], "µm"),
    a_map_with_numbered_rows(
        "Width: 9 nm\n11 0 1 2\n12 1 0 0\n13 0 1 3\n14 2 0 1\n15 0 1 1", "", [9.0, 3.0], "nm"
    ),
    a_multiple_of_a_unit(format!("Width: 8 um\nZ unit: 0.5 nm\n{MAP}"), "", [8.0, 0.001], "µm"),
    a_unit_of_y_after_that_of_z(format!("Width: 8 um\nZ unit: nm\nY unit: um\n{MAP}"), "", [8.0, 0.002], "µm"),
    a_unit_of_speed(format!("X unit: um\nZ unit: nm\nSpeed unit: mm/s\n{ROWS}"), "", [4.0, 0.03], "µm"),
    a_phase_that_is_given_a_length(fault("phase-map.txt"), "y-unit=nm", [9.0, 0.002], "µm"),
);

test_cases!(is_refused:
    degrees(fault("phase-map.txt"), "", "--y-unit", "`deg`"),
    amperes(format!("# Width: 8 µm\n# Value units: A\n{MAP}"), "", "--y-unit", "`A`"),
    a_factor_beside_a_name(format!("x (um),z x1000 (nm)\n{ROWS}"), "", "--y-unit", "`z x1000 (nm)`"),
    a_power_after_a_stroke(format!("x/mm,z/10^-3 mm\n{ROWS}"), "", "--y-unit", "10^-3"),
    volts_with_no_brackets(format!("x_um,bias_mV\n{ROWS}"), "", "--y-unit", "`mV`"),
    degrees_under_a_unit_of_length(format!("Units: nm\n\nx,phase (deg)\n{ROWS}"), "", "--y-unit", "`deg`"),
    a_wrapped_surface_data_file(
        format!("aISO-1.0\nNumPoints = 6\nXscale = 1E-6\nZscale = 1E-9\n*\n{MAP}*"), "", "--lines", "counts 6 points"
    ),
);

test_cases!(is_said:
    a_scale(format!("Z scale: 0.25\n{ROWS}"), "", "y-unit", "line 1, `Z scale: 0.25`, may give a scale"),
    a_unit_in_prose(format!("All heights are in nm\n{ROWS}"), "", "y-unit", "line 1, `All heights"),
    a_unit_below(format!("{ROWS}\nZ unit: nm"), "", "y-unit", "line 5, `Z unit: nm`, may give a unit"),
    two_units(format!("Z unit: um\nx (um),z (nm)\n{ROWS}"), "", "y-unit", "gives the heights in µm"),
    a_step_that_x_belies(format!("Step: 5 um\nx (um),z (nm)\n{ROWS}"), "", "x-unit", "step of 5 µm is not used"),
    a_step_that_the_width_belies(format!("Width: 8 um\nStep: 5 um\n{MAP}"), "", "spacing", "does not suit"),
    a_file_that_is_cut_short(format!("Points: 500\n{ROWS}"), "", "lines", "counts 500 points, but 3 are read"),
    more_names_than_columns(format!("x,y,z\n{ROWS}"), "", "y", "3 names for 2 columns"),
);

#[test]
fn a_header_that_agrees_with_its_table_raises_no_doubt() {
    let read = import(format!("Points: 3\nStep: 2 um\nScale: 1\nStylus: 2 um\nx (um),z\n{ROWS}"), "");
    assert_eq!(said(&read, "lines").lines().count(), 1);
    assert_eq!(said(&read, "x-unit"), "x is in µm (--x-unit µm)\n");
    assert_eq!(said(&read, "y-unit").lines().count(), 1);
}
