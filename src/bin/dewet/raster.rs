//! An SVG as a PNG, which keeps its metadata.

use std::error::Error;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::fontdb::Database;
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree, roxmltree};

use crate::drawing::SOFTWARE;
use crate::output;

/// A picture's width in pixels, as a flag gives it.
#[derive(clap::Args)]
pub struct Pixels {
    /// The width of a PNG
    #[arg(long, value_name = "N", default_value_t = 2400, value_parser = clap::value_parser!(u32).range(100..=10_000))]
    pub pixels: u32,
}

/// A larger picture would take gigabytes.
const MOST_PIXELS: f32 = 2e8;

pub fn to_png(svg: &str, width: u32) -> Result<Vec<u8>, Box<dyn Error>> {
    let document = roxmltree::Document::parse(svg)?;
    let resolvers = Resolvers { font: &FontdbResolver::new(system_fonts), ..Resolvers::default() };
    let tree = Tree::from_xmltree(&document, &Options::default(), &resolvers)?;
    let zoom = width as f32 / tree.size().width();
    let height = (zoom * tree.size().height()).round();
    if width as f32 * height > MOST_PIXELS {
        return Err(format!("{width} by {height} pixels is too large; give fewer with --pixels").into());
    }
    let mut pixmap = Pixmap::new(width, height as u32).ok_or("the picture is empty")?;
    resvg::render(&tree, Transform::from_scale(zoom, zoom), &mut pixmap.as_mut());

    let text_of = |tag: &str| {
        let element = document.descendants().find(|node| node.tag_name().name() == tag);
        element.and_then(|node| node.text()).unwrap_or_default()
    };
    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, pixmap.width(), pixmap.height());
    // The ground is opaque, so it does not matter that the pixels are premultiplied.
    encoder.set_color(png::ColorType::Rgba);
    for (keyword, text) in
        [("Title", text_of("title")), ("Source", text_of("source")), ("Software", SOFTWARE)]
    {
        encoder.add_itxt_chunk(keyword.into(), text.into())?;
    }
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixmap.data())?;
    writer.finish()?;
    Ok(png)
}

/// resvg takes `sans-serif` to mean Arial, which Linux seldom has.
fn system_fonts() -> Database {
    const LIKELY: [&str; 4] = ["Arial", "Liberation Sans", "DejaVu Sans", "Noto Sans"];
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    let families: Vec<&str> =
        fonts.faces().flat_map(|face| &face.families).map(|(name, _)| name.as_str()).collect();
    let likely = LIKELY.into_iter().find(|name| families.contains(name));
    match likely.or(families.first().copied()).map(String::from) {
        Some(family) => fonts.set_sans_serif_family(family),
        None => {
            output::tell("note", "this machine has no fonts, so the PNG has no text; an SVG would have it")
        }
    }
    fonts
}
