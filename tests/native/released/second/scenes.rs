//! The scenes and links that the second release saved for its presets.

use dewet::Scene;
use serde_json::{Value, json};

/// On each line: a preset's address, the link that the release made of it, and the file that it wrote.
const SAVED: &str = include_str!("../../../saved/second-presets.txt");

#[test]
fn each_presets_address_link_and_file_open_the_same_whole_scene() {
    assert_eq!(SAVED.lines().count(), 38);
    for line in SAVED.lines() {
        let sources: Vec<&str> = line.splitn(3, ' ').collect();
        let file: Value = sources[2].parse().unwrap();
        for source in sources {
            assert_eq!(json!(Scene::parse(source).unwrap()), file, "{source}");
        }
    }
}
