//! Scene files and links as people save and send them.

use dewet::{Preset, Scene, Simulation};
use encoding_rs::{BIG5, Encoding, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};
use serde_json::{Value, json};

use crate::common::*;

const CLEAN: &str = r#"{"title": "σ", "parameters": {"eps": 0.04}, "drops": [{"circle": {"center": [0.5, 0.3], "radius": 0.1}}], "tension": {"vl": "1 + eps*cos(4*\\theta)", "ls": "1.5"}, "grid": 200}"#;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn in_code_page(page: &'static Encoding, text: &str) -> Vec<u8> {
    let (bytes, _, lacks_a_character) = page.encode(text);
    assert!(!lacks_a_character, "{} cannot hold {text}", page.name());
    bytes.into()
}

fn saved(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/saved/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn assert_error(source: impl AsRef<[u8]>, field: &str, words: &str) {
    let error = Scene::parse(source).unwrap_err();
    assert_eq!(error.field, field, "{error}");
    assert!(error.message.contains(words), "{error}");
}

#[test]
fn files_load_alike_however_they_were_saved() {
    let clean = Scene::parse(CLEAN).unwrap();
    let marked = format!("\u{feff}{CLEAN}");
    let untidy = "// a comment\r\n{\r\n \"Title\": \"σ\", /* another */ parameters: {\"eps\": \"4e-2\",},\r\n \"DROPS\": [{\"Circle\": {\"center\": [\".5\", 0.3,], \"radius\": \" 0.1\"}},],\r\n \"tension\": {\"VL\": \"1 + eps*cos(4*\\theta)\", \"ls\": 1.5}, \"grid\": \"200\", \"method\": \"Median\", \"dt\": null, \"version\": null,}";
    for bytes in [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        untidy.into(),
    ] {
        assert_eq!(Scene::parse_with_notes(bytes), Ok((clean.clone(), Vec::new())));
    }
    assert_eq!(Simulation::new(&clean).unwrap().step(1), Ok(1));
}

#[test]
fn the_signs_of_windows_1252_are_read_without_a_note() {
    let text = r#"{"title": "At 30°", "drops": [], "tension": {"vl": "1 + ½·0.1×cos²(theta – 30°)÷2"}}"#;
    let read = Scene::parse_with_notes(in_code_page(WINDOWS_1252, text));
    assert_eq!(read, Ok((Scene::parse(text).unwrap(), Vec::new())));
}

#[test]
fn micrometres_are_read_from_windows_1252() {
    let text = r#"{"title": "In µm", "units": {"length": "µm"}, "drops": []}"#;
    assert_eq!(Scene::parse(in_code_page(WINDOWS_1252, text)), Scene::parse(text));
}

#[test]
fn a_title_or_a_comment_in_any_code_page_is_read_with_a_note() {
    for (page, words) in [
        (WINDOWS_1252, "Goutte épinglée à la crête"),
        (WINDOWS_1250, "Zwilżanie kropli na podłożu"),
        (WINDOWS_1251, "Капля на подложке"),
        (WINDOWS_1253, "Σταγόνα σε επιφάνεια"),
        (GBK, "液滴在基底上的润湿过程"),
        // The second byte of each of these titles' last characters is that of a backslash.
        (SHIFT_JIS, "ぬれのシミュレーションの表"),
        (BIG5, "液滴在基板上的潤濕測試成功"),
    ] {
        for text in [
            format!(r#"{{"title": "{words}", "drops": [], "substrate": "0.2 + x/10"}}"#),
            format!("// {words}\n{{\"drops\": []}}"),
        ] {
            let (scene, notes) = Scene::parse_with_notes(in_code_page(page, &text)).unwrap();
            assert_eq!(Ok(scene), Scene::parse(&text));
            assert_eq!(notes.len(), 1, "{text}");
        }
    }
}

#[test]
fn a_parameters_name_in_a_code_page_still_finds_its_value() {
    let text = r#"{"parameters": {"ε": 0.25}, "drops": [], "substrate": "2ε"}"#;
    let (scene, notes) = Scene::parse_with_notes(in_code_page(WINDOWS_1253, text)).unwrap();
    assert_eq!(
        Simulation::new(&scene).unwrap().substrate(),
        Simulation::new(&Scene::parse(text).unwrap()).unwrap().substrate()
    );
    assert_eq!(notes.len(), 1);
}

#[test]
fn a_formula_is_never_guessed() {
    let text = r#"{"drops": [], "tension": {"vl": "1 + 0.05cos(4θ)"}}"#;
    for page in [WINDOWS_1253, SHIFT_JIS, GBK] {
        assert_error(in_code_page(page, text), "tension", "save it as UTF-8");
    }
}

#[test]
fn bytes_that_are_no_text_say_so() {
    let utf32: Vec<u8> = "\u{feff}{}".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    assert_error(utf32, "scene", "not text");
    assert_error(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "scene", "not text");
}

#[test]
fn a_scene_is_found_in_a_markdown_fence() {
    let clean = Scene::parse(CLEAN).unwrap();
    for text in [
        format!("```json\n{CLEAN}\n```\n"),
        format!("```\r\n{CLEAN}\r\n```"),
        format!("~~~~ jsonc\n// a comment\n{CLEAN}\n~~~~"),
        format!("```json {CLEAN}```"),
        format!("```json\n{CLEAN}"),
        format!(
            "# A drop\n\nSave this:\n\n  ```json\n  {CLEAN}\n  ```\n\nThen:\n\n```sh\ndewet run a.json\n```\n"
        ),
        format!("```\n{}\n```", clean.to_link()),
    ] {
        assert_eq!(Scene::parse(&text).as_ref(), Ok(&clean), "{text}");
    }
}

#[test]
fn a_fence_inside_a_scene_is_no_fence() {
    let text = format!("/*\n```\n{{\"drops\": []}}\n```\n*/ {CLEAN}");
    assert_eq!(Scene::parse(text).unwrap(), Scene::parse(CLEAN).unwrap());
}

#[test]
fn errors_in_markdown_give_the_files_own_lines() {
    assert_error("Try:\n\n```json\n{\n\"drops\" []\n}\n```", "scene", "line 5");
    assert_error(format!("```\n{CLEAN}\n```\nor\n```\n{CLEAN}\n```"), "scene", "lines 1 and 5");
}

#[test]
fn text_with_a_hash_is_told_what_it_is_not() {
    for text in
        ["# x, y\n0.1, 0.2\n", "#!/bin/sh\nls\n", "#notes", "x,y # from https://example.org\n1,2", "x,y\n1,2"]
    {
        assert_error(text, "scene", "neither a scene");
    }
    assert_error(format!("# A drop\n{CLEAN}"), "scene", "a comment starts with `//`");
    assert_error("{\n  \"drops\": [] # none\n}", "scene", "a comment starts with `//`");
    for cut in ["#", "#sce", "https://example.org/dewet/", "<https://example.org/#pre>"] {
        assert_error(cut, "link", "copy the whole address");
    }
}

#[test]
fn every_preset_survives_being_written_as_a_file_and_as_a_short_link() {
    assert!(Preset::ALL.len() >= 20);
    for preset in Preset::ALL {
        let scene = preset.scene().unwrap();
        assert_eq!(Scene::parse(scene.to_json()).as_ref(), Ok(&scene));
        assert_eq!(Scene::parse(scene.to_link()).as_ref(), Ok(&scene));
        // The film has 35 vertices, and the posts 24.
        if !["thin-film", "overhangs"].contains(&preset.name) {
            assert!(scene.to_link().len() < 500, "{}", preset.name);
        }
    }
}

#[test]
fn a_file_has_one_field_to_a_line_whatever_its_title() {
    let mut awkward = scene(json!({ "drops": [circle(0.5, 0.3, 0.1)] }));
    awkward.title = "a \"quoted\" {title}, with: \\ and\nmore\\".into();
    let expected = r#"{
  "version": 1,
  "title": "a \"quoted\" {title}, with: \\ and\nmore\\",
  "parameters": {},
  "substrate": "0.25",
  "drops": [{"circle": {"center": [0.5, 0.3], "radius": 0.1}}],
  "tension": {"vl": "1", "ls": "1", "vs": "1"},
  "mobility": {"vl": "1", "ls": "1", "vs": "1"},
  "method": "median",
  "grid": 400
}
"#;
    assert_eq!(awkward.to_json(), expected);
    assert_eq!(Scene::parse(expected), Ok(awkward));
}

#[test]
fn links_survive_the_post() {
    let scene = Scene::parse(CLEAN).unwrap();
    let link = format!("https://example.org/dewet/?embed{}", scene.to_link());
    let wrapped = |separator: &str| {
        link.as_bytes().chunks(40).map(String::from_utf8_lossy).collect::<Vec<_>>().join(separator)
    };
    let encoded: String = link.bytes().map(|byte| format!("%{byte:02X}")).collect();
    let endings = [".", ").", ",", "\"", "-", "_", "!\n", " and so on", "&utm_source=mail"]
        .map(|ending| format!("{link}{ending}"));
    for sent in [
        wrapped("\r\n"),
        wrapped("\n> "),
        wrapped("%20"),
        wrapped("%C2%AD"),
        wrapped("%AD"),
        wrapped("%E2%80%8B"),
        format!("<{link}>"),
        encoded.replace('%', "%25"),
        encoded,
    ]
    .iter()
    .chain(&endings)
    {
        assert_eq!(Scene::parse(sent).as_ref(), Ok(&scene), "{sent}");
    }
    assert_eq!(Scene::parse("https://example.org/#preset=Thin-Film)."), Ok(preset("thin-film")));
}

#[test]
fn a_link_cut_anywhere_says_so() {
    let link = Scene::parse(CLEAN).unwrap().to_link();
    assert!(link.len() > 100, "{link}");
    for length in "#scene=".len()..link.len() {
        assert_error(&link[..length], "link", "cut off");
    }
}

// Promise: what a release has saved opens, whole, in every later one. Add to `tests/saved`; never edit it.

#[test]
fn saved_links_and_files_still_open() {
    let lines = saved("links.txt");
    assert!(lines.lines().count() >= 4);
    for (name, link) in lines.lines().map(|line| line.split_once(' ').unwrap()) {
        let file = saved(&format!("{name}.json"));
        let scene = Scene::parse(link).unwrap();
        assert_eq!(Scene::parse(&file).as_ref(), Ok(&scene));
        assert_eq!(json!(scene), file.parse::<Value>().unwrap());
        assert_eq!(Simulation::new(&scene).unwrap().step(1), Ok(1));
    }
}

#[test]
fn links_to_released_presets_still_open_the_same_scenes() {
    let lines = saved("presets.txt");
    assert!(lines.lines().count() >= 20);
    for (link, document) in lines.lines().map(|line| line.split_once(' ').unwrap()) {
        assert_eq!(json!(Scene::parse(link).unwrap()), document.parse::<Value>().unwrap(), "{link}");
    }
}

#[test]
fn the_defaults_are_part_of_version_1() {
    assert_eq!(json!(scene(json!({ "drops": [] }))), saved("defaults.json").parse::<Value>().unwrap());
}
