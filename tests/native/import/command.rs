//! `dewet import`.

use std::fs::{self, File};
use std::process::{Command, Output};

use super::*;

const TABLE: &str = "x (mm),\u{1b}[31mz (um)\n0,5\n1,-20\n3,10\n";

/// In a folder that has the table under this name. It is on standard input too.
fn dewet_import(name: &str, arguments: &[&str]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, TABLE).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_dewet"));
    command
        .current_dir(&folder)
        .arg("import")
        .args(arguments)
        .stdin(File::open(path).unwrap())
        .output()
        .unwrap()
}

#[test]
fn the_scene_is_printed_and_the_assumptions_are_told_with_no_controls() {
    let name = "wafer\u{202e} 7.csv";
    let output = dewet_import(name, &[name, "--level", "none", "--crop", "-1:5"]);
    let (printed, told) =
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap());
    let scene = Scene::parse(&printed).unwrap();
    assert_eq!(floor(&scene), [[0.0, 0.025], [1.0, 0.0], [3.0, 0.03]]);
    assert_eq!(scene.title, "wafer\u{202e} 7");
    assert_mentions(&told, "note: y is in µm (--y-unit µm)\n");
    assert!(!(printed + &told).contains(['\u{1b}', '\u{202e}']));
}

#[test]
fn standard_input_goes_into_a_preset() {
    let output = dewet_import("a.csv", &["-", "--into", "four-fold", "--size", "fit"]);
    let expected = import_into(TABLE, "size=fit", Some(&preset("four-fold")));
    assert_eq!(Scene::parse(output.stdout).unwrap(), expected.scene.unwrap());
}

#[test]
fn a_refusal_follows_what_was_assumed_and_prints_no_scene() {
    let output = dewet_import("a.csv", &["a.csv", "--y", "7"]);
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(2), &b""[..]));
    assert_mentions(str::from_utf8(&output.stderr).unwrap(), "(--layout columns)\nerror: --y: ");
}

#[test]
fn every_flag_is_an_option_of_the_library_the_manual_and_the_page() {
    let help = String::from_utf8(dewet_import("a.csv", &["--help"]).stdout).unwrap();
    let flags: Vec<&str> =
        help.lines().filter_map(|line| line.trim().strip_prefix("--")?.split(' ').next()).collect();
    assert!(flags.len() > 20, "{help}");
    let read = |path: &str| fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let (manual, page) = (read("docs/import.md"), read("www/src/import/options.ts"));
    for flag in flags.into_iter().filter(|&flag| flag != "into") {
        assert_mentions(&manual, &format!("`--{flag}"));
        assert_mentions(&page, &format!("name: \"{flag}\""));
        // No option takes this value, so one that reaches the library is refused by name.
        let output = dewet_import("a.csv", &["a.csv", "--into", "wulff", &format!("--{flag}"), "??"]);
        let told = String::from_utf8(output.stderr).unwrap();
        assert_mentions(&told, &format!("error: --{flag}: "));
        assert_mentions(&told, "`??`");
    }
}
