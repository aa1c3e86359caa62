//! `dewet sweep`.
#![cfg(feature = "cli")]

use std::collections::HashMap;
use std::fs;

use resvg::usvg::roxmltree::{Document, Node};
use serde_json::{Value, json};

use crate::common::*;
use crate::folder::{Folder, text};

type Row = HashMap<String, String>;

/// A ridge that comes to rest as a circular cap. One parameter has the name of a result.
fn cap() -> Value {
    json!({
        "title": "<b>Cap</b>", "parameters": { "young": 90, "area": 1 }, "domain": { "width": 6, "height": 3 },
        "units": { "length": "<mm" }, "drops": [{ "cap": { "x": 3, "size": "area" } }], "angle": "young",
        "method": "front", "grid": 100,
    })
}

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("cap.json", cap().to_string());
    folder
}

fn sweep(folder: &Folder, flags: &str) -> String {
    folder.printed(&format!("sweep cap.json --out t.csv {flags}"), "")
}

#[track_caller]
fn assert_refused(folder: &Folder, flags: &str, cause: &str) {
    let output = folder.dewet(&format!("sweep cap.json {flags}"), "");
    assert!(text(&output.stderr).contains(cause), "{flags}: {}", text(&output.stderr));
    assert_eq!(output.status.code(), Some(2));
}

fn rows(folder: &Folder) -> Vec<Row> {
    csv::Reader::from_reader(folder.read("t.csv").as_bytes()).deserialize().map(Result::unwrap).collect()
}

fn column(folder: &Folder, name: &str) -> Vec<String> {
    rows(folder).iter().map(|row| row[name].clone()).collect()
}

fn number(row: &Row, name: &str) -> f64 {
    row[name].parse().unwrap()
}

/// The height of a circular cap.
fn cap_height(degrees: f64, area: f64) -> f64 {
    let angle = degrees.to_radians();
    (area / (angle - angle.sin() * angle.cos())).sqrt() * (1.0 - angle.cos())
}

#[test]
fn the_table_has_each_cap_in_the_order_of_the_grid() {
    let folder = folder();
    assert_eq!(sweep(&folder, "--vary young=120,60 --vary area=0.7:1:4 --jobs 3"), "runs     8\n");
    assert_eq!(column(&folder, "young").join(" "), "120 120 120 120 60 60 60 60");
    assert_eq!(column(&folder, "parameter_area").join(" "), "0.7 0.8 0.9 1 0.7 0.8 0.9 1");
    for row in rows(&folder) {
        let (young, area) = (number(&row, "young"), number(&row, "parameter_area"));
        assert_eq!(
            [&row["status"], &row["at_rest"], &row["drops"], &row["contacts"]],
            ["ok", "true", "1", "2"]
        );
        assert_near(number(&row, "area"), area, 0.01, "area");
        assert_near(number(&row, "height"), cap_height(young, area), 0.01, "height");
        assert_near(number(&row, "last_angle"), young, 1.0, "angle");
        assert_near(number(&row, "last_x") - number(&row, "first_x"), number(&row, "base"), 1e-9, "base");
    }
}

#[test]
fn values_are_round_at_any_size() {
    for (range, values) in [("-0.1:0.2:4", "-0.1 0 0.1 0.2"), ("1e-9:4e-9:4", "1e-9 2e-9 3e-9 4e-9")] {
        let (folder, mut scene) = (Folder::new(), cap());
        scene["parameters"]["a"] = json!(0);
        folder.write("cap.json", scene.to_string());
        sweep(&folder, &format!("--vary a={range} --end 0"));
        assert_eq!(column(&folder, "a").join(" "), values);
    }
}

#[test]
fn a_row_agrees_with_a_single_run_and_its_check() {
    let folder = folder();
    let flags = "--end 0.2 --grid 80 --set area=2 --check";
    sweep(&folder, &format!("--vary young=50 {flags}"));
    let run: Value =
        folder.printed(&format!("run cap.json --set young=50 {flags} --json"), "").parse().unwrap();
    for name in ["time", "steps", "area", "energy", "drops", "estimated_error"] {
        assert_eq!(Some(number(&rows(&folder)[0], name)), run[name].as_f64(), "{name}");
    }
    for (name, path) in [("worst_error", "/check/worst_error"), ("base_error", "/check/errors/base")] {
        assert_eq!(Some(number(&rows(&folder)[0], name)), run.pointer(path).unwrap().as_f64(), "{name}");
    }
}

#[test]
fn only_the_long_film_ruptures() {
    let folder = Folder::new();
    folder.printed("sweep short-and-long --vary long=100,160 --out t.csv --out p.svg", "");
    assert_eq!([column(&folder, "drops"), column(&folder, "ruptures")], [["2", "3"], ["0", "1"]]);
    assert_eq!(column(&folder, "first_event_time")[0], "");
    assert!(folder.read("p.svg").contains(">drops<"));
}

#[test]
fn a_run_that_fails_is_a_row_with_its_reason() {
    let folder = folder();
    assert!(sweep(&folder, "--vary young=200,90").contains("failed   1. The first: angle"));
    let rows = rows(&folder);
    assert_eq!([&rows[0]["status"], &rows[0]["height"], &rows[1]["status"]], ["failed", "", "ok"]);
    assert!(rows[0]["reason"].starts_with("angle: "), "{}", rows[0]["reason"]);
}

#[test]
fn a_sweep_goes_on_from_wherever_it_was_cut() {
    let folder = folder();
    let flags = "--vary young=200,60,90 --end 0";
    sweep(&folder, flags);
    let whole = folder.read("t.csv");
    let [header, failed, _, last] = whole.lines().collect::<Vec<_>>()[..] else { panic!("{whole}") };
    // Solving this row again would undo the mark.
    let start = format!("{header}\n{}\n", last.replacen("ok,", "ok,mark", 1));
    let within_quotes = failed.find('"').unwrap() + 3;
    for cut in [0, 2, within_quotes, failed.len() - 3, failed.len()] {
        folder.write("t.csv", [start.as_bytes(), &failed.as_bytes()[..cut]].concat());
        let kept = if cut == failed.len() { 2 } else { 1 };
        assert!(sweep(&folder, flags).contains(&format!("already had {kept}")), "{cut}");
        assert_eq!(column(&folder, "young"), ["200", "60", "90"]);
        assert_eq!(column(&folder, "reason")[2], "mark");
        assert_eq!(folder.read("t.csv").lines().nth(1), Some(failed));
    }
    folder.write("t.csv", &header[..9]);
    sweep(&folder, flags);
    assert_eq!(column(&folder, "status"), ["failed", "ok", "ok"]);
}

/// The table as a spreadsheet saves it: numbers to so many digits, capitals for truths, CRLF and an empty column.
fn as_spreadsheet_saves(table: &str, digits: usize, separator: u8) -> String {
    let saved = |cell: &str| match cell.parse::<f64>() {
        Ok(number) if separator == b',' => format!("{number:.*E}", digits - 1),
        Ok(number) => format!("{number:.*E}", digits - 1).replace('.', ","),
        Err(_) => cell.replace("false", "FALSE"),
    };
    let mut builder = csv::WriterBuilder::new();
    let mut writer = builder.delimiter(separator).terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    for record in csv::ReaderBuilder::new().has_headers(false).from_reader(table.as_bytes()).records() {
        writer.write_record(record.unwrap().iter().chain([""]).map(saved)).unwrap();
    }
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

#[test]
fn a_table_that_a_spreadsheet_has_saved_is_not_solved_again() {
    let folder = folder();
    let flags = "--vary young=60:70:4 --end 0";
    sweep(&folder, flags);
    let (table, values) = (folder.read("t.csv"), column(&folder, "young"));
    let height = number(&rows(&folder)[1], "height");
    let utf16 = |text: String| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (saved, has_mark) in [
        (as_spreadsheet_saves(&table, 10, b',').into_bytes(), false),
        (as_spreadsheet_saves(&table, 3, b';').into_bytes(), false),
        (format!("\u{feff}{}", as_spreadsheet_saves(&table, 10, b',')).into_bytes(), true),
        (utf16(format!("\u{feff}{}", as_spreadsheet_saves(&table, 6, b'\t'))), true),
    ] {
        folder.write("t.csv", saved);
        assert_eq!(sweep(&folder, flags), "runs     4, of which the table already had 4\n");
        assert_eq!(column(&folder, "young"), values);
        assert_eq!(column(&folder, "at_rest"), ["false"; 4]);
        assert_near(number(&rows(&folder)[1], "height"), height, 1e-3, "height");
        assert_eq!(folder.read("t.csv").starts_with('\u{feff}'), has_mark);
    }
}

#[test]
fn values_that_differ_only_in_late_digits_are_different_runs() {
    let folder = folder();
    sweep(&folder, "--vary young=60.12345678 --end 0");
    let summary = sweep(&folder, "--vary young=60.12345678,60.123456781 --end 0");
    assert_eq!(summary, "runs     2, of which the table already had 1\n");
}

#[test]
fn a_row_that_is_cleared_is_solved_again() {
    let folder = folder();
    let flags = "--vary young=60,90 --end 0";
    sweep(&folder, flags);
    let table = folder.read("t.csv");
    let row = table.lines().nth(1).unwrap();
    let count = row.split(',').count();
    // All of it, all but the parameter, and the results alone.
    for cleared in [0..count, 1..count, 1..count - 4] {
        let mut cells: Vec<&str> = row.split(',').collect();
        cells[cleared].fill("");
        folder.write("t.csv", table.replace(row, &cells.join(",")));
        assert_eq!(sweep(&folder, flags), "runs     2, of which the table already had 1\n");
        assert_eq!(column(&folder, "status"), ["ok", "ok"]);
    }
}

#[test]
fn the_table_is_ascii_and_so_needs_no_byte_order_mark() {
    let folder = Folder::new();
    folder.printed("sweep four-fold --vary eps=0,0.1 --end 0 --out t.csv", "");
    let refusal = folder.dewet("run four-fold --set eps=0.1", "");
    assert!(['σ', '°'].iter().all(|&symbol| text(&refusal.stderr).contains(symbol)), "{refusal:?}");
    let table = folder.read("t.csv");
    assert!(table.is_ascii() && table.contains("sigma") && table.contains(" deg"), "{table}");
}

#[test]
fn rows_say_what_ran_after_the_released_columns() {
    let folder = folder();
    sweep(&folder, "--vary young=60,200 --end 0 --method median --grid 200");
    assert_eq!([column(&folder, "method"), column(&folder, "grid")], [["median"; 2], ["200"; 2]]);
    let released = "young,status,reason,time,steps,at_rest,drops,area,energy,height,base,centroid_x,centroid_y,\
        pressure,sliding_tilt,contacts,first_angle,last_angle,first_x,first_y,last_x,last_y,events,merges,pinches,\
        touchdowns,ruptures,lift_offs,vanishings,first_event_time,seconds,notes,setup,";
    assert!(folder.read("t.csv").starts_with(released));
}

#[test]
fn a_parameter_keeps_its_heading_from_a_later_column() {
    let (folder, mut scene) = (Folder::new(), cap());
    scene["parameters"]["grid"] = json!(0);
    folder.write("cap.json", scene.to_string());
    sweep(&folder, "--vary grid=3 --end 0");
    assert_eq!([column(&folder, "grid"), column(&folder, "solver_grid")], [["3"], ["100"]]);
}

#[test]
fn fields_are_varied_and_set_like_parameters() {
    let (folder, mut scene) = (Folder::new(), cap());
    (scene["angle"], scene["drops"][0]["cap"]["size"]) = (json!(90), json!(1));
    folder.write("cap.json", scene.to_string());
    sweep(&folder, "--vary angle=60,120 --vary drops[0].cap.size=0.5 --vary grid=80,80.5 --set cap.x=2");
    assert_eq!(column(&folder, "status"), ["ok", "failed", "ok", "failed"]);
    for row in rows(&folder).iter().step_by(2) {
        assert_near(number(row, "height"), cap_height(number(row, "angle"), 0.5), 0.01, "height");
        assert_near(number(row, "centroid_x"), 2.0, 0.01, "centroid");
        assert_eq!(row["solver_grid"], "80");
    }
}

#[test]
fn an_angle_replaces_hysteresis_or_the_solids_tensions_with_a_note() {
    for (field, value, note) in [
        ("angle", json!({ "advancing": 110, "receding": 85 }), "replaces `angle`, which was {\"advancing\""),
        ("tension", json!({ "vs": 1.9 }), "replaces the scene's `tension.ls` and `tension.vs`"),
    ] {
        let (folder, mut scene) = (Folder::new(), cap());
        scene["angle"] = Value::Null;
        scene[field] = value;
        folder.write("cap.json", scene.to_string());
        let output = folder.dewet("sweep cap.json --out t.csv --vary angle=70", "");
        assert!(text(&output.stderr).contains(note), "{output:?}");
        assert_near(number(&rows(&folder)[0], "height"), cap_height(70.0, 1.0), 0.01, "height");
    }
}

#[test]
fn a_killed_sweep_has_written_its_finished_rows() {
    let folder = folder();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_dewet"));
    command.current_dir(&folder.0).args("sweep cap.json --out t.csv --vary young=60:120:6001".split(' '));
    let mut child = command.spawn().unwrap();
    let lines = || fs::read_to_string(folder.0.path().join("t.csv")).unwrap_or_default().lines().count();
    while lines() < 6 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    let second = folder.dewet("sweep cap.json --out t.csv --vary young=60,120", "");
    child.kill().unwrap();
    assert!(text(&second.stderr).contains("another sweep is writing it"), "{second:?}");
    assert!(!child.wait().unwrap().success());
    let first = folder.read("t.csv").lines().nth(1).unwrap().to_string();
    let output = folder.dewet("sweep cap.json --out t.csv --vary young=60,120", "");
    assert!(text(&output.stdout).contains("already had"), "{output:?}");
    assert!(text(&output.stderr).contains("outside this grid are kept"), "{output:?}");
    assert!(folder.read("t.csv").contains(&first) && (6..3000).contains(&lines()));
}

#[test]
fn a_file_that_is_not_this_sweeps_is_left_alone() {
    let folder = folder();
    sweep(&folder, "--vary young=60,90 --end 0");
    let own = folder.read("t.csv");
    let other_version = own.replace(env!("CARGO_PKG_VERSION"), "0.0.0");
    for (contents, flags, cause) in [
        ("my,data", "--end 0", "not the table of a sweep"),
        (&own, "--end 0 --check", "not the table of a sweep"),
        (&own, "--end 0 --set area=2", "line 2 is from another scene"),
        (own.trim_end(), "--end 0 --grid 120", "line 2 is from another scene, or other flags"),
        (&other_version, "--end 0", "another version"),
        (&own.replace(",method,grid,run_id", ""), "--end 0", "another version"),
        (&format!("{own}my remark"), "--end 0", "line 4 is not a whole row"),
        (&format!("{own}\nmy remark,,,\n").replace('\n', "\r\n"), "--end 0", "line 5 is not a whole row"),
    ] {
        folder.write("t.csv", contents);
        assert_refused(&folder, &format!("--out t.csv --vary young=60,90 {flags}"), cause);
        assert_eq!(folder.read("t.csv"), contents);
    }
}

#[test]
fn bad_flags_are_refused_before_a_table_is_made() {
    let folder = folder();
    for (flags, cause) in [
        ("--vary young", "NAME=FROM:TO:COUNT"),
        ("--vary young=60:90:0.5", "COUNT is the number of values"),
        ("--vary young=60,nan", "not a number"),
        ("--vary young=60:60:3", "60 twice"),
        ("--vary young=60 --vary young=70", "varied twice"),
        ("--vary yong=60", "no parameter `yong`; did you mean `young`"),
        ("--vary angel=60", "did you mean `angle`"),
        ("--vary parameters.new=60", "no field `parameters.new`"),
        ("--vary drops[1].cap.size=1", "no field `drops[1].cap.size`"),
        ("--vary gravity.tilt=10", "density"),
        ("--vary vl=2", "as `mobility.vl` or `tension.vl`"),
        ("--vary volume=1,2", "the amount of liquid is `size`"),
        ("--vary width=6 --vary domain.width=7", "varied twice"),
        ("--vary end=1,2 --settle", "`end` cannot be varied with --settle"),
        ("--vary young=60 --set dt=inf", "finite"),
        ("--vary young=1:99:1000 --vary area=1:2:1000", "at most 100000 runs"),
        ("--vary young=60,90 --grid 1", "no run can start"),
        ("--vary young=60 --out u.csv", "just one"),
        ("--vary young=60 --plot height", "a plot needs a file"),
        ("--vary young=60 --plot hight --out p.svg", "choose from time"),
        ("--vary young=60 --label a=b --out p.svg", "no column"),
    ] {
        assert_refused(&folder, &format!("--out t.csv {flags}"), cause);
        assert!(!folder.0.path().join("t.csv").exists(), "{flags}");
    }
}

fn elements<'a>(svg: &'a Document, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    svg.descendants().filter(move |node| node.tag_name().name() == tag)
}

fn attribute(node: Node, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

fn label<'a>(svg: &'a Document, words: &str) -> Node<'a, 'a> {
    elements(svg, "text").find(|node| node.text() == Some(words)).unwrap_or_else(|| panic!("no {words}"))
}

#[test]
fn a_line_plot_read_off_its_axes_gives_the_heights() {
    let folder = folder();
    sweep(&folder, "--vary young=60,120,200 --out p.svg --out p.png --pixels 300 --label young=Angle");
    let svg = folder.read("p.svg");
    let svg = Document::parse(&svg).unwrap();
    for words in ["height (<mm)", "Angle", "failed"] {
        label(&svg, words);
    }
    // A label's baseline is 0.35 of the font's size below its tick.
    let [low, high] = ["0.80", "0.90"].map(|words| attribute(label(&svg, words), "y") - 4.9);
    let dots: Vec<Node> = elements(&svg, "circle").collect();
    assert_eq!(dots.len(), 2);
    for (dot, young) in dots.into_iter().zip([60.0, 120.0]) {
        let height = 0.8 + 0.1 * (attribute(dot, "cy") - low) / (high - low);
        assert_near(height, cap_height(young, 1.0), 0.01, "height");
    }
    let metadata = |tag| elements(&svg, tag).next().unwrap().text().unwrap();
    assert_eq!(metadata("source"), folder.printed("link cap.json", "").trim());
    assert_eq!(metadata("creator"), folder.printed("--version", "").trim());
    assert!(fs::read(folder.0.path().join("p.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn a_finished_table_is_drawn_as_a_phase_diagram_without_solving() {
    let folder = folder();
    let flags = "--vary young=90,60,200 --vary area=1,2 --end 0";
    sweep(&folder, flags);
    // Only a plot that reads the table can show this count, at young = 90 and area = 2.
    let table = folder.read("t.csv").replace("\n90,2,ok,,0,0,false,1,", "\n90,2,ok,,0,0,false,7,");
    folder.write("t.csv", &table);
    assert!(sweep(&folder, &format!("{flags} --out p.svg")).contains("already had 6"));
    assert_eq!(folder.read("t.csv"), table);
    let svg = folder.read("p.svg");
    let svg = Document::parse(&svg).unwrap();
    let seven = label(&svg, "7");
    assert_eq!(attribute(seven, "x"), attribute(label(&svg, "90"), "x"));
    assert_eq!(attribute(seven, "y"), attribute(label(&svg, "2"), "y"));
    let fill = seven.prev_sibling_element().unwrap().attribute("fill");
    let count = elements(&svg, "rect").filter(|node| node.attribute("fill") == fill).count();
    assert_eq!(count, 2, "the cell and the legend's swatch");

    sweep(&folder, &format!("{flags} --out p.svg --lines --plot area"));
    assert_eq!(folder.read("p.svg").matches("stroke-width=\"1.8\"").count(), 2);
}
