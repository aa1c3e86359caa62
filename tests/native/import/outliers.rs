//! One point that changes the answer is named, with its remedy.

use super::*;

/// Waves 0.2 high on a slope, with some heights replaced.
fn waves(slope: f64, is_replaced: impl Fn(i32) -> bool, height: f64) -> String {
    let wave = |x: f64| slope * x + 0.1 * x.sin();
    let point = |k: i32| [f64::from(k), if is_replaced(k) { height } else { wave(f64::from(k)) }];
    csv(&(0..200).map(point).collect::<Points>())
}

fn is_refused_until_mended(table: impl AsRef<[u8]>, options: &str, line: usize, remedy: &str, relief: f64) {
    let error = refusal(&table, options);
    assert_mentions(&error.message, &format!("on line {line},"));
    assert_mentions(&error.message, &format!("--{}", remedy.replace('=', " ")));
    let mended = floor(&imported(&table, &format!("{options} {remedy}")));
    assert_near(range(&mended, 1)[1] / relief, 1.0, 0.1, "relief");
}

test_cases!(is_refused_until_mended:
    a_count_above_the_heights(fault("count-line.txt"), "spacing=0.5um", 2, "lines=3", 0.2),
    a_mark_for_no_data(fault("no-data-marker.csv"), "", 72, "missing=-99.9999", 0.04),
    a_mark_on_many_lines(waves(0.0, |k| k % 3 == 2, 9999.0), "", 3, "missing=9999", 0.2),
    a_mark_on_most_lines(waves(0.0, |k| k > 60, -999.0), "", 62, "missing=-999", 0.2),
    a_mark_within_the_tilt(waves(0.5, |k| k == 150, 0.0), "", 151, "missing=0", 0.2),
);

#[test]
fn a_tolerance_keeps_a_real_spike_and_the_roughness_beside_it() {
    let read = import(waves(0.0, |k| k == 50, 90.0), "tolerance=0.001 level=none");
    assert_mentions(&said(&read, "missing"), "on line 51, y is 90");
    assert!(floor(&read.scene.unwrap()).len() > 150);
}

fn circle_and(stray: [f64; 2]) -> String {
    let point = |k: i32| f64::from(k).to_radians().sin_cos();
    let circle = (0..360).step_by(10).map(point).map(|(sin, cos)| [600.0 + 100.0 * cos, 400.0 + 100.0 * sin]);
    csv(&circle.chain([stray]).collect::<Points>())
}

test_cases!(is_said:
    a_smaller_spike(waves(0.0, |k| k == 50, 3.0), "", "missing", "on line 51, y is 3"),
    a_last_x_far_away(waves(0.0, |_| false, 0.0) + "9999,0", "", "crop", "on line 201, x is 9999"),
    a_stray_click(circle_and([0.0, 0.0]), "as=drop", "missing", "on line 37"),
);

#[test]
fn steps_and_grooves_are_no_outliers() {
    let groove = |k: i32| if (90..100).contains(&k) { -50.0 } else { 0.0 };
    let noisy: Points = (0..200).map(|k| [f64::from(k), groove(k) + 0.01 * f64::from(k).sin()]).collect();
    let typed: Points = (0..200).map(|k| [f64::from(k), groove(k)]).collect();
    for points in [noisy, typed] {
        let read = import(csv(&points), "");
        assert_eq!(said(&read, "missing"), "");
        assert!(read.scene.is_ok());
    }
}
