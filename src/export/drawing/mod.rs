//! The makings of an SVG: a document, text, lines and axes. Lengths are in pixels, with y downward.
//!
//! The command compiles this too, for its sweeps, so it uses nothing else of the crate.

mod axes;

pub use axes::{Axis, Frame, Tick, round_number};

pub const INK: &str = "#1b2430";
pub const FONT_SIZE: f64 = 14.0;
/// What a picture's metadata names as its maker.
pub const SOFTWARE: &str = concat!("dewet ", env!("CARGO_PKG_VERSION"));

/// Text as XML character data.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            // XML cannot hold these at all.
            _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => escaped.push(' '),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// A document on a white ground. Its metadata, in Dublin Core, has the `link` of the scene and dewet's version.
pub fn document(title: &str, link: &str, size: [f64; 2], body: &str) -> String {
    let ([width, height], title, link) = (size.map(f64::ceil), escape(title), escape(link));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\" \
         font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{FONT_SIZE}\" fill=\"{INK}\" stroke-linejoin=\"round\">\n\
         <title>{title}</title>\n\
         <metadata><rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\" xmlns:dc=\"http://purl.org/dc/elements/1.1/\">\
         <rdf:Description><dc:source>{link}</dc:source><dc:creator>{SOFTWARE}</dc:creator></rdf:Description></rdf:RDF></metadata>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n"
    )
}

/// Which part of a text is at its given point.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// The point is on the baseline.
pub fn text([x, y]: [f64; 2], anchor: Anchor, words: &str) -> String {
    let anchor = match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n", escape(words))
}

/// Text that reads upward, with the middle of its baseline at the point.
pub fn upright_text([x, y]: [f64; 2], words: &str) -> String {
    format!("<g transform=\"rotate(-90)\">{}</g>\n", text([-y, x], Anchor::Middle, words))
}

/// A generous guess, as the font is the reader's.
pub fn text_width(words: &str) -> f64 {
    0.6 * FONT_SIZE * words.chars().count() as f64
}

/// Path data for a broken line.
pub fn path(points: impl IntoIterator<Item = [f64; 2]>) -> String {
    let mut data = String::new();
    for [x, y] in points {
        data += &format!("{}{x:.2} {y:.2}", if data.is_empty() { 'M' } else { 'L' });
    }
    data
}

/// Draws path `data` as a line. `attributes` is markup, such as a width or dashes.
pub fn line(data: &str, colour: &str, attributes: &str) -> String {
    if data.is_empty() {
        return String::new();
    }
    format!("<path fill=\"none\" stroke=\"{colour}\" {attributes} d=\"{data}\"/>\n")
}

/// From light green at 0 to dark violet at 1. It darkens steadily, so its order survives printing in grey.
pub fn ramp(fraction: f64) -> String {
    const STOPS: [[f64; 3]; 4] =
        [[160.0, 205.0, 60.0], [35.0, 160.0, 135.0], [45.0, 100.0, 155.0], [70.0, 20.0, 100.0]];
    let position = fraction.clamp(0.0, 1.0) * (STOPS.len() - 1) as f64;
    let first = (position as usize).min(STOPS.len() - 2);
    let [from, to] = [STOPS[first], STOPS[first + 1]];
    let [red, green, blue] =
        [0, 1, 2].map(|k| (from[k] + (to[k] - from[k]) * (position - first as f64)).round() as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
