//! Figures, read back as a reader would: by their axes.
#![cfg(feature = "cli")]

use std::f64::consts::PI;

use dewet::{Figure, Layout, Overlay, Recording, Scene, Simulation};
use resvg::usvg::roxmltree::{Document, Node};
use serde_json::{Value, json};

use crate::common::*;
use crate::folder::Folder;

fn svg_of(document: Value, times: &[f64], choose: impl FnOnce(&mut Figure)) -> String {
    let mut simulation = Simulation::new(&scene(document)).unwrap();
    let mut figure = Figure::default();
    choose(&mut figure);
    let mut recording = Recording::for_figure(figure, &simulation).unwrap();
    for &time in times {
        recording.capture_at(&mut simulation, time).unwrap();
    }
    recording.to_svg()
}

fn texts_of(svg: &str, tag: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let elements = document.descendants().filter(|node| node.tag_name().name() == tag);
    elements.map(|node| node.text().unwrap_or_default().into()).collect()
}

fn has_text(svg: &str, words: &str) -> bool {
    texts_of(svg, "text").iter().any(|text| text.contains(words))
}

/// The least and the greatest x and y of each time's interface, on the page.
fn boxes_of(svg: &str) -> Vec<[[f64; 2]; 2]> {
    let box_of = |path: Node| {
        let words = path.attribute("d").unwrap().split(['M', 'L', ' ']);
        let numbers: Vec<f64> = words.filter_map(|word| word.parse().ok()).collect();
        [0, 1].map(|axis| {
            let values = || numbers.iter().skip(axis).step_by(2).copied();
            [values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max)]
        })
    };
    Document::parse(svg)
        .unwrap()
        .descendants()
        .filter(|node| node.has_attribute("data-time"))
        .map(box_of)
        .collect()
}

/// The value at a place on the page, by the first two labels of that axis.
fn read_off(svg: &str, axis: usize, pixel: f64) -> f64 {
    /// A label's baseline lies this far under its tick.
    const DROP: f64 = 4.9;
    let (anchor, coordinate, offset) = [("middle", "x", 0.0), ("end", "y", DROP)][axis];
    let tick = |node: Node| {
        let value: f64 = node.text()?.replace('−', "-").parse().ok()?;
        Some([node.attribute(coordinate)?.parse::<f64>().ok()? - offset, value])
    };
    let document = Document::parse(svg).unwrap();
    let labels = document.descendants().filter(|node| node.attribute("text-anchor") == Some(anchor));
    let ticks: Vec<[f64; 2]> = labels.filter_map(tick).collect();
    let ([from, first], [to, second]) = (ticks[0], ticks[1]);
    first + (second - first) * (pixel - from) / (to - from)
}

/// The first interface's left, right, bottom and top.
fn sides_by_the_axes(svg: &str) -> [f64; 4] {
    let [[left, right], [top, bottom]] = boxes_of(svg)[0];
    [(0, left), (0, right), (1, bottom), (1, top)].map(|(axis, pixel)| read_off(svg, axis, pixel))
}

fn the_axes_are_true(document: Value, view: Option<[f64; 4]>, expected: [f64; 4], stretch: f64) {
    let svg = svg_of(document, &[0.0], |figure| figure.view = view);
    let (width, height) = (expected[1] - expected[0], expected[3] - expected[2]);
    for ((side, expected), size) in
        sides_by_the_axes(&svg).into_iter().zip(expected).zip([width, width, height, height])
    {
        assert_near(side, expected, 0.005 * size, "side");
    }
    let [[left, right], [top, bottom]] = boxes_of(&svg)[0];
    assert_near((bottom - top) / (right - left) / (height / width), stretch, 1e-3 * stretch, "stretch");
    assert_eq!(has_text(&svg, "stretched"), stretch != 1.0);
    assert_eq!(has_text(&svg, &format!("stretched ×{stretch},")), stretch != 1.0);
}

fn disc_in(sides: &str, x: f64) -> Value {
    json!({ "domain": { "width": 300, "height": 100, "sides": sides }, "drops": [circle(x, 50.0, 25.0)] })
}

test_cases!(the_axes_are_true:
    by_default(disc_in("mirror", 100.0), None, [75.0, 125.0, 25.0, 75.0], 1.0),
    close_up(disc_in("periodic", 100.0), Some([60.0, 140.0, 10.0, 90.0]), [75.0, 125.0, 25.0, 75.0], 1.0),
    on_a_periodic_image(disc_in("periodic", 100.0), Some([350.0, 450.0, 0.0, 90.0]), [375.0, 425.0, 25.0, 75.0], 1.0),
    on_a_mirror_image(disc_in("mirror", 100.0), Some([450.0, 550.0, 0.0, 90.0]), [475.0, 525.0, 25.0, 75.0], 1.0),
    on_both_sides_of_an_axis(disc_in("axis", 0.0), None, [-25.0, 25.0, 25.0, 75.0], 1.0),
    in_metres(
        json!({ "domain": { "width": 3e-6, "height": 1e-6 }, "drops": [circle(1e-6, 5e-7, 2e-7)] }),
        None, [8e-7, 1.2e-6, 3e-7, 7e-7], 1.0
    ),
    of_a_thin_film(
        json!({ "domain": { "width": 1000, "height": 4 }, "drops": [block(100.0, 0.0, 300.0, 2.0)], "method": "front" }),
        None, [100.0, 300.0, 0.0, 2.0], 100.0
    ),
);

/// Its radius² is 0.04 − 2t.
fn shrinking_circle() -> Value {
    json!({ "substrate": null, "drops": [circle(0.5, 0.5, 0.2)], "keep": "none", "method": "front", "grid": 100, "dt": 0.004, "end": 0.016 })
}

#[test]
fn chosen_times_are_exact_and_leave_the_run_as_it_was() {
    let mut simulation = Simulation::new(&scene(shrinking_circle())).unwrap();
    let mut recording = Recording::default();
    let times = [0.001, 0.0025, 0.008, 0.015, 0.016];
    for time in times {
        recording.capture_at(&mut simulation, time).unwrap();
    }
    for (snapshot, time) in json!(recording).as_array().unwrap().iter().zip(times) {
        assert_near(snapshot["time"].as_f64().unwrap(), time, 1e-12, "time");
        assert_near(snapshot["area"].as_f64().unwrap(), PI * (0.04 - 2.0 * time), 2e-4, time);
    }
    assert_eq!(simulation.outlines(), run(&scene(shrinking_circle())).outlines());
    assert_eq!(texts_of(&recording.to_svg(), "source"), [simulation.scene().to_link()]);
    for time in [0.001, 0.017, f64::NAN] {
        assert_eq!(recording.capture_at(&mut simulation, time).unwrap_err().field, "times");
    }
}

#[test]
fn times_are_overlaid_in_one_panel_or_stacked_in_many() {
    let boxes = |layout| {
        let svg = svg_of(shrinking_circle(), &[0.0, 0.015], |figure| figure.layout = layout);
        assert!(has_text(&svg, "t = 0.015"));
        <[_; 2]>::try_from(boxes_of(&svg)).unwrap().map(|[_, heights]| heights)
    };
    let [first, last] = boxes(Layout::Overlaid);
    assert_near(first[0] + first[1], last[0] + last[1], 0.2, "centres");
    assert_near((last[1] - last[0]) / (first[1] - first[0]), 0.5, 0.005, "radii");
    let [first, last] = boxes(Layout::Stacked);
    assert_below(first[1], last[0], "the first is above");
    assert_near((last[1] - last[0]) / (first[1] - first[0]), 0.5, 0.005, "radii");
}

fn an_overlay_is_drawn_and_named_only_if_chosen(overlay: Overlay, words: &str) {
    let cap = json!({ "drops": [circle(0.5, 0.25, 0.15)], "tension": young(60.0), "method": "front", "grid": 100, "dt": 0.02 });
    let [without, with] =
        [vec![], vec![overlay]].map(|chosen| svg_of(cap.clone(), &[0.1], |figure| figure.overlays = chosen));
    assert_eq!(
        [has_text(&without, words), has_text(&with, words)],
        [false, true],
        "{:?}",
        texts_of(&with, "text")
    );
    // One more would be only its key.
    assert!(with.matches("<path").count() >= without.matches("<path").count() + 2);
}

test_cases!(an_overlay_is_drawn_and_named_only_if_chosen:
    start(Overlay::Start, "start"),
    equilibrium(Overlay::Equilibrium, "predicted"),
    angles(Overlay::Angles, "60.0°"),
    levels(Overlay::Levels, "level sets"),
    wettability(Overlay::Wettability, "solid that wets"),
);

#[test]
fn a_figure_says_what_would_mislead_and_keeps_a_users_text_as_text() {
    let document = json!({
        "title": "</text><script>", "domain": {}, "units": { "length": "<µm>", "time": "&s" },
        "solids": [block(0.1, 0.0, 0.2, 1.0), block(0.8, 0.0, 0.9, 1.0)], "drops": [circle(0.5, 0.5, 0.1)],
    });
    let svg = svg_of(document, &[0.0], |_| {});
    for words in ["</text><script>", "x (<µm>)", "y (<µm>)", "t = 0 &s", "Note: the solids seal off"] {
        assert!(has_text(&svg, words), "{words}: {svg}");
    }
    let hanging = json!({ "domain": {}, "drops": [{ "cap": { "x": 0.5, "size": 0.02 } }], "gravity": { "density": 1, "tilt": 180 } });
    assert!(has_text(&svg_of(hanging, &[0.0], |_| {}), "tilt 180°"));
}

#[test]
fn the_commands_svg_and_png_carry_the_link_and_the_version() {
    let folder = Folder::new();
    let flags =
        "--grid 100 --times end,0 --base https://example.org/?a&b --pixels 500 --out a.svg --out a.png";
    folder.printed(&format!("run parabola {flags}"), "");
    let (svg, software) = (folder.read("a.svg"), concat!("dewet ", env!("CARGO_PKG_VERSION")));
    let link = texts_of(&svg, "source").remove(0);
    assert!(link.starts_with("https://example.org/?a&b#scene="), "{link}");
    let mut solved = preset("parabola");
    solved.grid = 100;
    assert_eq!(Scene::parse(link.as_str()).unwrap().to_json(), solved.to_json());
    assert_eq!(texts_of(&svg, "creator"), [software]);
    assert_eq!(boxes_of(&svg).len(), 2);

    let bytes = std::fs::read(folder.0.path().join("a.png")).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
    let texts: Vec<String> = reader.info().utf8_text.iter().map(|chunk| chunk.get_text().unwrap()).collect();
    assert_eq!(texts, ["Parabola", &link, software]);
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    assert_eq!(reader.next_frame(&mut pixels).unwrap().width, 500);
    let count = |colour: [u8; 4]| pixels.chunks(4).filter(|pixel| *pixel == colour).count();
    assert_eq!(pixels[..4], [255; 4]);
    assert_above(count([0xb5, 0xd9, 0xf7, 255]) as f64, 2000.0, "pixels of liquid");
}

#[test]
fn the_series_has_the_contacts_places_and_the_height() {
    let folder = Folder::new();
    let blocks = json!({ "substrate": "0.25", "drops": [block(0.1, 0.0, 0.3, 0.4), block(0.5, 0.0, 0.8, 0.5)], "end": 0 });
    folder.printed("run - --series a.csv", &blocks.to_string());
    let series = folder.read("a.csv");
    let [names, values] =
        [0, 1].map(|row| series.lines().nth(row).unwrap().split(',').skip(8).collect::<Vec<_>>());
    assert_eq!(names, ["first_x", "first_y", "last_x", "last_y", "height"]);
    for (value, expected) in values.iter().zip([0.1, 0.25, 0.8, 0.25, 0.25]) {
        assert_near(value.parse().unwrap(), expected, 1e-6, &series);
    }
}
