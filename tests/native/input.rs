//! Scene files and links as people save and send them.

use dewet::{Preset, Scene, Simulation};

use crate::common::*;

const CLEAN: &str = r#"{"title": "σ", "parameters": {"eps": 0.04}, "drops": [{"circle": {"center": [0.5, 0.3], "radius": 0.1}}], "tension": {"vl": "1 + eps*cos(4*\\theta)", "ls": "1.5"}, "grid": 200}"#;

#[test]
fn files_load_alike_however_they_were_saved() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{CLEAN}");
    let untidy = "// a comment\r\n{\r\n \"Title\": \"σ\", /* another */ parameters: {\"eps\": \"4e-2\",},\r\n \"DROPS\": [{\"Circle\": {\"center\": [\".5\", 0.3,], \"radius\": \" 0.1\"}},],\r\n \"tension\": {\"VL\": \"1 + eps*cos(4*\\theta)\", \"ls\": 1.5}, \"grid\": \"200\", \"method\": \"Median\", \"dt\": null,}";
    for saved in [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        untidy.into(),
    ] {
        assert_eq!(Scene::parse(saved), Scene::parse(CLEAN));
    }
    assert!(Simulation::new(&Scene::parse(CLEAN).unwrap()).is_ok());
}

#[test]
fn a_scene_survives_being_written_as_a_file_and_as_a_short_link() {
    for preset in Preset::ALL {
        let scene = preset.scene().unwrap();
        assert_eq!(Scene::parse(scene.to_json()).as_ref(), Ok(&scene));
        assert_eq!(Scene::parse(scene.to_link()).as_ref(), Ok(&scene));
        assert!(scene.to_link().len() < 500 || preset.name == "thin-film", "{}", preset.name);
    }
    let mut awkward = preset("wulff");
    awkward.title = "a \"quoted\" {title}, with: \\ and\nmore\\".into();
    assert_eq!(Scene::parse(awkward.to_json()), Ok(awkward));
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
    for length in "#scene=".len()..link.len() {
        assert!(Scene::parse(&link[..length]).unwrap_err().message.contains("cut off"), "{length}");
    }
}

/// Promise: what a release has saved opens, whole, in every later one. Add to these files; never edit them.
#[test]
fn saved_links_and_files_still_open() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/saved");
    let lines = std::fs::read_to_string(format!("{folder}/links.txt")).unwrap();
    assert!(lines.lines().count() >= 4);
    for (name, link) in lines.lines().map(|line| line.split_once(' ').unwrap()) {
        let file = std::fs::read(format!("{folder}/{name}.json")).unwrap();
        let scene = Scene::parse(link).unwrap();
        assert_eq!(Scene::parse(&file).as_ref(), Ok(&scene));
        assert_eq!(
            serde_json::to_value(&scene).unwrap(),
            serde_json::from_slice::<serde_json::Value>(&file).unwrap()
        );
        assert_eq!(Simulation::new(&scene).unwrap().step(1), Ok(1));
    }
    // The defaults are part of version 1.
    assert_eq!(
        Scene::parse(r#"{"drops": []}"#),
        Scene::parse(std::fs::read(format!("{folder}/defaults.json")).unwrap())
    );
}
