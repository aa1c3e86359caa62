//! Results as SVG and CSV. No text of the user's goes into a CSV, and in an SVG it is escaped.

mod convergence;
mod picture;
mod recording;

pub use recording::Recording;

/// Text as XML character data.
fn escape(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        // XML cannot hold these at all.
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => " ".into(),
        _ => c.to_string(),
    });
    escaped.collect()
}

/// An SVG document on a white ground.
fn svg(title: &str, [width, height]: [u32; 2], body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\" \
         font-family=\"sans-serif\" font-size=\"14\" stroke-linejoin=\"round\">\n\
         <title>{}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n",
        escape(title)
    )
}

/// SVG path data for a broken line.
fn path(points: impl IntoIterator<Item = [f64; 2]>) -> String {
    points
        .into_iter()
        .enumerate()
        .map(|(k, [x, y])| format!("{}{x:.2} {y:.2}", if k == 0 { 'M' } else { 'L' }))
        .collect()
}
