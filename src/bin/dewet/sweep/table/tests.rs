//! What other programs may do to a table between two of a sweep's rows.

use dewet::Scene;
use tempfile::TempDir;

use super::*;
use crate::sweep::grid::Variation;

struct Sweep {
    folder: TempDir,
    scene: Scene,
    grid: Grid,
    layout: Layout,
}

fn ok<T>(result: Result<T, Failure>) -> T {
    result.unwrap_or_else(|(Failure::BadInput(message) | Failure::Stopped(message))| panic!("{message}"))
}

impl Sweep {
    fn new() -> Self {
        let scene = Scene::parse(r#"{ "drops": [], "parameters": { "a": 0 } }"#).unwrap();
        let grid = ok(Grid::new(&scene, &[Variation::parse("a=0,1,2").unwrap()]));
        let layout = Layout::new(&scene, &grid, false);
        Self { folder: tempfile::tempdir().unwrap(), scene, grid, layout }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn open(&self) -> Result<Table<'_>, Failure> {
        Table::open(&self.path("t.csv"), &self.layout, &self.grid)
    }

    /// The row's reason is `run 0`, and so on.
    fn add(&self, table: &mut Table, run: usize) {
        let row = self.layout.row(&self.grid.values(run), &self.scene, &Err(format!("run {run}")));
        ok(table.add(run, row));
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn reasons(&self, name: &str) -> Vec<String> {
        self.read(name).lines().skip(1).map(|line| line.split(',').nth(2).unwrap().into()).collect()
    }

    fn save_by_rename(&self, contents: &str) {
        fs::write(self.path("draft"), contents).unwrap();
        fs::rename(self.path("draft"), self.path("t.csv")).unwrap();
    }

    fn files(&self) -> usize {
        fs::read_dir(&self.folder).unwrap().count()
    }
}

#[test]
fn saving_an_older_copy_loses_neither_its_edits_nor_any_row() {
    let in_place = |sweep: &Sweep, contents: &str| fs::write(sweep.path("t.csv"), contents).unwrap();
    for save in [Sweep::save_by_rename, in_place] {
        let sweep = Sweep::new();
        let mut table = ok(sweep.open());
        sweep.add(&mut table, 0);
        let copy = sweep.read("t.csv");
        sweep.add(&mut table, 1);
        save(&sweep, &copy.replace("run 0", "edited"));
        sweep.add(&mut table, 2);
        // A kill would leave this.
        assert_eq!(sweep.reasons("t.csv"), ["edited", "run 1", "run 2"]);
        save(&sweep, &copy.replace("run 0", "edited again"));
        ok(table.finish());
        assert_eq!(sweep.reasons("t.csv"), ["edited again", "run 1", "run 2"]);
        assert_eq!(sweep.files(), 1);
    }
}

#[test]
fn a_second_sweep_is_refused_even_after_a_save_by_rename() {
    let sweep = Sweep::new();
    let first = ok(sweep.open());
    sweep.save_by_rename(&sweep.read("t.csv"));
    assert!(matches!(sweep.open(), Err(Failure::BadInput(message)) if message.contains("another sweep")));
    drop(first);
    ok(sweep.open());
}

#[test]
fn rows_go_to_a_spare_file_while_the_table_cannot_be_written() {
    let sweep = Sweep::new();
    let mut table = ok(sweep.open());
    sweep.add(&mut table, 0);
    // No system lets a folder be written as a file.
    fs::remove_file(sweep.path("t.csv")).unwrap();
    fs::create_dir(sweep.path("t.csv")).unwrap();
    sweep.add(&mut table, 2);
    sweep.add(&mut table, 1);
    assert_eq!(sweep.reasons("t.2.csv"), ["run 0", "run 2", "run 1"]);
    fs::remove_dir(sweep.path("t.csv")).unwrap();
    ok(table.finish());
    assert_eq!(sweep.reasons("t.csv"), ["run 0", "run 1", "run 2"]);
    assert_eq!(sweep.files(), 1);
}

#[test]
fn other_work_that_is_saved_over_the_table_is_left_alone() {
    let sweep = Sweep::new();
    fs::write(sweep.path("t.2.csv"), "mine").unwrap();
    let mut table = ok(sweep.open());
    sweep.add(&mut table, 0);
    sweep.save_by_rename("my,own\n1,2\n");
    assert!(matches!(table.finish(), Err(Failure::Stopped(message)) if message.contains("t.3.csv")));
    assert_eq!([sweep.read("t.csv"), sweep.read("t.2.csv")], ["my,own\n1,2\n", "mine"]);
    assert_eq!(sweep.reasons("t.3.csv"), ["run 0"]);
}

/// Windows denies a rename over a file that is open.
#[cfg(target_os = "linux")]
#[test]
fn the_table_is_not_held_open() {
    let sweep = Sweep::new();
    let mut table = ok(sweep.open());
    sweep.add(&mut table, 0);
    let descriptors = fs::read_dir("/proc/self/fd").unwrap();
    let open: Vec<PathBuf> = descriptors.filter_map(|entry| fs::read_link(entry.ok()?.path()).ok()).collect();
    let folder = fs::canonicalize(&sweep.folder).unwrap();
    let in_folder: Vec<_> = open.iter().filter_map(|path| path.strip_prefix(&folder).ok()).collect();
    assert_eq!(in_folder, [Path::new(".t.csv.lock")]);
}
