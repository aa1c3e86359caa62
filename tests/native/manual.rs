//! The manual: its worked problems, run as they are printed, the tests that it names, and the citation.
#![cfg(all(unix, feature = "cli"))]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::common::*;
use crate::folder::{Folder, text};

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn read(path: &str) -> String {
    fs::read_to_string(in_repository(path)).unwrap()
}

#[track_caller]
fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let (_, rest) = text.split_once(start).expect(start);
    rest.split(end).next().unwrap()
}

/// The number in a word such as `(1.50,` or `86.1°`, and the worth of its last digit.
fn number(word: &str) -> Option<(f64, f64)> {
    let digits = word.trim_matches(|letter: char| !letter.is_ascii_digit());
    let (mantissa, exponent) = digits.split_once('e').unwrap_or((digits, "0"));
    let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    Some((digits.parse().ok()?, 10_f64.powi(exponent.parse::<i32>().ok()? - decimals as i32)))
}

/// On another processor the last decimal may differ by one, and an estimate of an error by a tenth. A word with `…` is any.
fn is_quoted_as(printed: &str, quoted: &str) -> bool {
    let agree = |(printed, quoted): (&str, &str)| match (number(printed), number(quoted)) {
        (Some((own, _)), Some((due, last_digit))) if quoted.contains('.') => {
            (own - due).abs() <= if quoted.ends_with('%') { 0.1 * due } else { 1.5 * last_digit }
        }
        _ => printed == quoted || quoted.contains('…'),
    };
    let [printed, quoted] = [printed, quoted].map(str::split_whitespace);
    printed.clone().count() == quoted.clone().count() && printed.zip(quoted).all(agree)
}

/// A section of docs/problems.md, whose commands have been run.
struct Problem {
    section: String,
    folder: Folder,
    printed: String,
}

impl Problem {
    /// Also checks the lines that the section quotes, and its figure. `UPDATE_DOCS=1 cargo test manual` redraws that.
    fn solve(heading: &str, figure: &str) -> Self {
        let section = between(&read("docs/problems.md"), &format!("## {heading}\n"), "\n## ").to_owned();
        let folder = Folder::new();
        std::os::unix::fs::symlink(in_repository("examples"), folder.0.path().join("examples")).unwrap();
        let script =
            format!("dewet() {{ \"$DEWET\" \"$@\"; }}\nexec 2>&1\n{}", between(&section, "```sh\n", "```"));
        let mut shell = Command::new("sh");
        shell.args(["-ec", &script]).env("DEWET", env!("CARGO_BIN_EXE_dewet")).current_dir(&folder.0);
        let output = shell.output().unwrap();
        let printed = text(&output.stdout).to_owned();
        assert!(output.status.success(), "{printed}");
        for quoted in between(&section, "```text\n", "```").lines() {
            assert!(printed.lines().any(|line| is_quoted_as(line, quoted)), "no `{quoted}` in\n{printed}");
        }

        let (drawn, path) = (folder.read(figure), format!("docs/{figure}"));
        if std::env::var_os("UPDATE_DOCS").is_some() {
            fs::write(in_repository(&path), &drawn).unwrap();
        }
        let link = |svg: &str| between(svg, "<dc:source>", "<").to_owned();
        assert_eq!(link(&read(&path)), link(&drawn), "{path} shows another scene");
        Self { section, folder, printed }
    }

    /// The number that the command printed after these words.
    #[track_caller]
    fn result(&self, words: &str) -> f64 {
        number(between(&self.printed.replace('\n', " "), words, " ")).unwrap().0
    }

    /// The number in the text after these words is `value`, to all of its digits.
    #[track_caller]
    fn assert_says(&self, words: &str, value: f64) {
        let prose = self.section.replace('\n', " ");
        let (said, last_digit) = number(between(&prose, words, " ")).unwrap();
        assert_near(said, value, 0.6 * last_digit, words);
    }
}

#[test]
fn the_drop_on_the_profile_is_an_arc_between_two_crests() {
    let problem = Problem::solve("A drop on a measured profile", "turned.svg");
    // The profile was made with grooves 50 µm wide and 10 µm deep. Four of them are full.
    let (slope, area_above) = (0.4_f64.atan().to_degrees(), 10_000.0 - 4.0 * 250.0);
    let segment = |angle: f64| 1e4 * (angle - angle.sin() * angle.cos()) / angle.sin().powi(2);
    let degrees = (1..9000).map(|k| f64::from(k) / 100.0);
    let arc = degrees.take_while(|own| segment(own.to_radians()) < area_above).last().unwrap();

    let contacts = run(&dewet::Scene::parse(problem.folder.read("turned.json")).unwrap()).measurements();
    let [left, right] = two_contacts(&contacts);
    let seen = 0.5 * (left.angle + right.angle) - slope;
    assert_near(seen, arc, 0.2, "the angle from the level");
    problem.assert_says("two crests, ", right.x - left.x);
    problem.assert_says("slopes by ", slope);
    problem.assert_says("would see ", seen);
    problem.assert_says("meets the level at ", arc);
}

#[test]
fn the_drop_of_water_has_the_young_laplace_shape() {
    let problem = Problem::solve("The shape of a 5 µL drop", "drop.svg");
    // By SciPy's `solve_ivp` from the apex, at a relative tolerance of 1e-12, with the apex's curvature by `brentq`.
    for (name, answer, check, integrated) in [
        ("height ", "It is ", "SciPy gives ", 1.504_407_6),
        ("base ", "on a base ", "1.50441 mm, ", 2.274_153_2),
        ("pressure ", "at its base is ", "2.27415 mm and ", 130.975_61),
    ] {
        assert_near(problem.result(name) / integrated, 1.0, 1e-4, name);
        problem.assert_says(answer, problem.result(name));
        problem.assert_says(check, integrated);
    }
    let cosine = 110_f64.to_radians().cos();
    let radius = (15.0 / (std::f64::consts::PI * (1.0 - cosine).powi(2) * (2.0 + cosine))).cbrt();
    problem.assert_says("it would be ", radius * (1.0 - cosine));
}

/// The height of Winterbottom's shape of this area, for nickel on (110) at 120°, from the facets of the zone [1 −1 0].
fn winterbottom_height(area: f64) -> f64 {
    const STRIPS: u32 = 10_000;
    // Each facet's energy, and the sine of its normal above the level: (111), (113) and (001).
    let facets: [(f64, f64); 3] =
        [(1.9235, (2.0_f64 / 3.0).sqrt()), (2.3039, (2.0_f64 / 11.0).sqrt()), (2.2084, 0.0)];
    let half_width = |y: f64| {
        let limits = facets.map(|(energy, sine)| (energy - y.abs() * sine) / (1.0 - sine * sine).sqrt());
        limits.into_iter().fold(f64::MAX, f64::min)
    };
    let (top, cut) = (2.2862, -0.5 * 2.2862);
    let strip = (top - cut) / f64::from(STRIPS);
    let own: f64 = (0..STRIPS).map(|k| 2.0 * strip * half_width(cut + (f64::from(k) + 0.5) * strip)).sum();
    (top - cut) * (area / own).sqrt()
}

#[test]
#[ignore = "verify"]
fn the_nickel_film_leaves_two_winterbottom_shapes() {
    let problem = Problem::solve("The break-up of a nickel film", "nickel.svg");
    let (height, exact) = (problem.result("height "), winterbottom_height(2500.0));
    assert_near(height / exact, 1.0, 0.005, "height");
    problem.assert_says("and leaves ", problem.result("drops    "));
    problem.assert_says("lines, each ", height);
    problem.assert_says("half of the strip gives ", exact);
    problem.assert_says("the break at t = ", problem.result("nm, t = "));

    let on_111 = problem.folder.read("nickel.json").replace(r#""up": "110""#, r#""up": "111""#);
    assert_eq!(run(&dewet::Scene::parse(on_111).unwrap()).measurements().drops, 1);
}

#[test]
fn every_test_that_the_tables_of_checks_name_is_there() {
    let listing = Command::new(std::env::current_exe().unwrap()).arg("--list").output().unwrap();
    let tables = read("docs/accuracy.md");
    let rows = between(&tables, "## Checks against outside results", "### Measured errors").lines();
    let last_cells = rows.filter_map(|row| row.strip_suffix(" |")?.rsplit('|').next());
    let names: Vec<&str> = last_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
    assert!(names.len() > 40, "{names:?}");
    for name in names {
        let is_there = match name.strip_prefix("./build.sh ") {
            Some(task) => read("build.sh").contains(&format!("\n{task})")),
            None => text(&listing.stdout).contains(name) || in_repository(name).is_file(),
        };
        assert!(is_there, "{name}");
    }
}

#[test]
fn the_citation_has_the_version_of_the_crate() {
    assert_eq!(between(&read("CITATION.cff"), "\nversion: ", "\n"), env!("CARGO_PKG_VERSION"));
}
