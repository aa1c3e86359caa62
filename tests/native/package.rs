//! The crate as it is published.

use std::fs;
use std::path::Path;
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

/// Those that a source file names from the crate's root, or includes from beside itself.
fn files_read_by(source: &str) -> Vec<String> {
    let text = read(source);
    let folder = Path::new(source).parent().unwrap();
    let literal_after = |mark: &'static str| {
        let starts = text.split(mark).skip(1).map(|rest| rest.trim_start_matches([')', ',', ' ', '\n']));
        starts.filter_map(|rest| rest.strip_prefix('"')?.split('"').next())
    };
    let from_root = literal_after("\"CARGO_MANIFEST_DIR\"").map(|path| format!("{ROOT}{path}"));
    let included = literal_after("include_str!(").chain(literal_after("include_bytes!("));
    from_root.chain(included.map(|path| format!("{ROOT}/{}/{path}", folder.display()))).collect()
}

#[test]
fn the_package_has_every_file_that_its_code_reads() {
    let arguments = ["package", "--list", "--allow-dirty", "--offline"];
    let listing = Command::new(env!("CARGO")).args(arguments).current_dir(ROOT).output().unwrap();
    assert!(listing.status.success(), "{}", String::from_utf8_lossy(&listing.stderr));
    let listing = String::from_utf8(listing.stdout).unwrap();
    let packaged: Vec<_> =
        listing.lines().flat_map(|path| Path::new(ROOT).join(path).canonicalize()).collect();

    let needed: Vec<String> =
        listing.lines().filter(|path| path.ends_with(".rs")).flat_map(files_read_by).collect();
    assert!(!needed.is_empty());
    for path in needed {
        let file_or_folder = Path::new(&path).canonicalize().unwrap();
        assert!(packaged.iter().any(|file| file.starts_with(&file_or_folder)), "{path} is not packaged");
    }
}
