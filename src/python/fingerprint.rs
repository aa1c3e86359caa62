//! The build script. It gives the Python module a hash of the source, by which it knows its own pickles: a snapshot's
//! format may change between any two commits, though the version does not.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    if env::var_os("CARGO_FEATURE_PYTHON").is_none() {
        println!("cargo::rerun-if-changed=src/python/fingerprint.rs");
        return Ok(());
    }
    let mut hasher = DefaultHasher::new();
    hash_source(Path::new("src"), &mut hasher)?;
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rustc-env=DEWET_SOURCE_HASH={:016x}", hasher.finish());
    Ok(())
}

fn hash_source(folder: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() {
            hash_source(&path, hasher)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            fs::read(path)?.hash(hasher);
        }
    }
    Ok(())
}
