//! Lays out a figure: its title, its panels, and its legend. Lengths are in pixels.

use super::legend::Legend;
use super::panel::{self, Panel, Pen};
use super::view::View;
use super::{Backdrop, Figure, Layout, Overlay, Still};
use crate::export::drawing::{Anchor, FONT_SIZE, Frame, document, ramp, text, text_width, upright_text};
use crate::geometry::Sides;
use crate::message::{brief, printable};

const MARGIN: f64 = 12.0;
/// A tall panel leaves at least this for the words.
const NARROWEST_SHEET: f64 = 440.0;
/// Of more times than this, the legend names an even selection.
const MOST_KEYS: usize = 12;

pub fn draw(figure: &Figure, backdrop: &Backdrop, stills: &[&Still]) -> String {
    let Some((last, before)) = stills.split_last() else { return String::new() };
    let view = View::new(figure, backdrop, stills);
    let is_stack = figure.layout == Layout::Stacked && !before.is_empty();
    let (filled, lined) = if is_stack { (stills, &[][..]) } else { (&[*last][..], before) };
    let coloured = |(index, &still)| (still, ramp(index as f64 / lined.len() as f64));
    let earlier: Vec<(&Still, String)> = lined.iter().enumerate().map(coloured).collect();

    let [width, height] = view.size;
    let left = Panel::new(&view, backdrop, [0.0, 0.0]).frame.room_to_left();
    let widest_time = filled.iter().map(|still| text_width(&still.label)).fold(0.0, f64::max);
    let right = MARGIN + if is_stack { widest_time + MARGIN } else { MARGIN };
    let sheet_width = (left + width + right).max(NARROWEST_SHEET);

    let mut heading = Legend::new([MARGIN, sheet_width - MARGIN], 0.0);
    if !backdrop.title.is_empty() {
        heading.add_paragraph(&backdrop.title);
    }
    let top = heading.bottom();
    let mut body = format!("<g font-weight=\"bold\">{}</g>\n", heading.body);
    let mut bottom = top;
    for (number, still) in filled.iter().enumerate() {
        let corner = [left, top + number as f64 * (height + MARGIN)];
        let panel = Panel::new(&view, backdrop, corner);
        body += &panel.draw(still, &earlier, figure.shows(Overlay::Wettability));
        bottom = corner[1] + height;
        if is_stack {
            let beside = [left + width + MARGIN, bottom - 0.5 * height + 0.35 * FONT_SIZE];
            body += &text(beside, Anchor::Start, &still.label);
        }
        if number + 1 == filled.len() {
            body += &panel.frame.label_x(&axis_title("x", backdrop));
        }
    }
    body += &upright_text([4.0 + FONT_SIZE, 0.5 * (top + bottom)], &axis_title("y", backdrop));

    let mut legend = Legend::new([MARGIN, sheet_width - MARGIN], bottom + Frame::ROOM_BELOW);
    if !is_stack {
        add_times(&mut legend, &earlier, last);
    }
    add_overlays(&mut legend, figure, backdrop, last);
    add_caveats(&mut legend, &view, last);
    document(&backdrop.title, &backdrop.link, [sheet_width, legend.bottom()], &(body + &legend.body))
}

fn axis_title(name: &str, backdrop: &Backdrop) -> String {
    let unit = &backdrop.scale.units.length;
    if unit.is_empty() { name.into() } else { format!("{name} ({})", printable(unit)) }
}

fn add_times(legend: &mut Legend, earlier: &[(&Still, String)], last: &Still) {
    for (still, colour) in earlier.iter().step_by(earlier.len().div_ceil(MOST_KEYS).max(1)) {
        legend.add_key(Pen(colour, "stroke-width=\"2\""), &still.label);
    }
    legend.add_key(Pen(panel::INTERFACE, "stroke-width=\"3\""), &last.label);
}

fn add_overlays(legend: &mut Legend, figure: &Figure, backdrop: &Backdrop, last: &Still) {
    let cosines = || backdrop.scenery.surfaces.iter().flatten().map(|&[_, _, cosine]| cosine);
    let has_tint = |sign: f64| figure.shows(Overlay::Wettability) && cosines().any(|own| sign * own > 0.03);
    let keys = [
        (!backdrop.start.is_empty(), panel::START, "start"),
        (!last.equilibrium.is_empty(), panel::EQUILIBRIUM, "predicted rest shape"),
        (!last.levels.is_empty(), panel::LEVELS, "level sets"),
        (has_tint(1.0), Pen(panel::WET, "stroke-width=\"6\""), "solid that wets"),
        (has_tint(-1.0), Pen(panel::DRY, "stroke-width=\"6\""), "solid that repels"),
        (backdrop.scenery.sides == Sides::Mirror, panel::MIRROR, "mirror sides"),
        (backdrop.scenery.sides == Sides::Axis, panel::MIRROR, "axis of a round body"),
    ];
    for (is_drawn, pen, meaning) in keys {
        if is_drawn {
            legend.add_key(pen, meaning);
        }
    }
}

/// Whatever would mislead if it were left out.
fn add_caveats(legend: &mut Legend, view: &View, last: &Still) {
    if view.stretch != 1.0 {
        legend.add_paragraph(&format!(
            "Heights are stretched ×{}, so angles look steeper.",
            brief(view.stretch)
        ));
    }
    for note in &last.notes {
        legend.add_paragraph(&format!("Note: {note}"));
    }
}
