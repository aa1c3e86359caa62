//! Which part of the domain a figure shows, and how large. Lengths are in widths of the domain, unless said.

use super::{Backdrop, Figure, Layout, Overlay, Still};
use crate::error::{Error, Result};
use crate::export::drawing::round_number;
use crate::geometry::{Extent, Sides, WIDTH};
use crate::simulation::Scenery;

/// A view reaches at most this many periods beyond the domain, on each side.
const MOST_IMAGES: f64 = 4.0;
/// A view with less height than this for its width is stretched.
const FLATTEST: f64 = 0.04;
/// In pixels.
const WIDEST_PANEL: f64 = 700.0;

#[derive(Clone, Copy)]
pub struct Window {
    pub x: Extent,
    pub y: Extent,
}

pub struct View {
    pub window: Window,
    pub stretch: f64,
    /// A panel's width and height, in pixels.
    pub size: [f64; 2],
}

/// The domain's extent in x. A body of revolution is drawn on both sides of its axis.
fn whole_width(scenery: &Scenery) -> Extent {
    Extent { least: if scenery.sides == Sides::Axis { -WIDTH } else { 0.0 }, greatest: WIDTH }
}

fn widened(extent: Extent, margin: f64) -> Extent {
    Extent { least: extent.least - margin, greatest: extent.greatest + margin }
}

/// The window with these left, right, bottom and top in the scene's units, less what is too far out to draw.
pub fn chosen(sides: [f64; 4], scenery: &Scenery) -> Result<Window> {
    let [left, right, bottom, top] = sides.map(|side| side / scenery.width);
    if !(left < right && bottom < top) {
        return Err(Error::input(
            "view",
            "give its left, right, bottom and top, each less than its opposite",
        ));
    }
    let beside = if scenery.sides == Sides::Axis { 0.0 } else { MOST_IMAGES * WIDTH };
    let above = MOST_IMAGES * if scenery.wraps_in_y { scenery.height } else { scenery.height.max(WIDTH) };
    let across = widened(whole_width(scenery), beside);
    let upward = widened(Extent { least: 0.0, greatest: scenery.height }, above);
    let window = Window {
        x: Extent { least: left.max(across.least), greatest: right.min(across.greatest) },
        y: Extent { least: bottom.max(upward.least), greatest: top.min(upward.greatest) },
    };
    if window.x.length().min(window.y.length()) < 1e-9 {
        let [width, height] = [scenery.width, scenery.height * scenery.width];
        let message =
            format!("it is too small, or far outside the domain, which is {width} wide and {height} high");
        return Err(Error::input("view", message));
    }
    Ok(window)
}

/// The heights of the solid's surface and of all that is drawn on it.
fn heights_in_use(backdrop: &Backdrop, stills: &[&Still]) -> Extent {
    let Backdrop { scenery, start, .. } = backdrop;
    let mut heights: Vec<f64> = scenery.surfaces.iter().flatten().map(|&[_, y, _]| y).collect();
    for lines in stills.iter().flat_map(|still| [&still.rings, &still.equilibrium]).chain([start]) {
        heights.extend(lines.iter().flatten().map(|point| point.y));
    }
    let in_use = Extent::of(heights);
    if scenery.wraps_in_y || in_use.length() <= 0.0 {
        Extent { least: 0.0, greatest: scenery.height }
    } else {
        in_use
    }
}

impl View {
    pub fn new(figure: &Figure, backdrop: &Backdrop, stills: &[&Still]) -> Self {
        let scenery = &backdrop.scenery;
        let is_stack = figure.layout == Layout::Stacked && stills.len() > 1;
        let given = figure.view.and_then(|sides| chosen(sides, scenery).ok());
        let mut window =
            given.unwrap_or_else(|| Window { x: whole_width(scenery), y: heights_in_use(backdrop, stills) });

        let flatness = window.y.length() / window.x.length();
        let wanted_flatness = if is_stack { 0.08 } else { 0.25 };
        let automatic = if flatness < FLATTEST { round_number(wanted_flatness / flatness) } else { 1.0 };
        let stretch = figure.stretch.unwrap_or(automatic);
        if given.is_none() && !scenery.wraps_in_y {
            // As a share of the width. An angle's label stands in the ground.
            let least_margin = if figure.shows(Overlay::Angles) { 0.035 } else { 0.015 };
            let margin = (0.08 * window.y.length()).max(least_margin * window.x.length() / stretch);
            let reaches_top = window.y.greatest >= scenery.height;
            window.y = widened(window.y, margin);
            if !reaches_top {
                window.y.greatest = window.y.greatest.min(scenery.height);
            }
        }

        let (width, height) = (window.x.length(), window.y.length() * stretch);
        let tallest_panel = if is_stack { 240.0 } else { 520.0 };
        let pixels_per_width = (WIDEST_PANEL / width).min(tallest_panel / height);
        Self { window, stretch, size: [width * pixels_per_width, height * pixels_per_width] }
    }

    /// Those images of something within `bounds` that are in view.
    pub fn images(&self, bounds: Window, scenery: &Scenery) -> Vec<Image> {
        let is_mirrored = scenery.sides != Sides::Periodic;
        let across = if is_mirrored { Extent { least: 0.0, greatest: WIDTH } } else { bounds.x };
        let rows = if scenery.wraps_in_y { periods(self.window.y, bounds.y, scenery.height) } else { 0..=0 };
        let mut images = Vec::new();
        for row in rows {
            for column in periods(self.window.x, across, WIDTH) {
                let is_reflected = is_mirrored && column % 2 != 0;
                let shift =
                    [f64::from(column + i32::from(is_reflected)) * WIDTH, f64::from(row) * scenery.height];
                images.push(Image { shift, is_reflected });
            }
        }
        images
    }
}

/// The numbers of periods by which `extent` can be moved to lie in `window`, and not only touch it.
fn periods(window: Extent, extent: Extent, period: f64) -> std::ops::RangeInclusive<i32> {
    let first = ((window.least - extent.greatest) / period + 1e-9).ceil();
    let last = ((window.greatest - extent.least) / period - 1e-9).floor();
    first as i32..=last as i32
}

/// A periodic or mirror image of the domain.
#[derive(Clone, Copy)]
pub struct Image {
    shift: [f64; 2],
    /// In x = 0, before it is shifted.
    pub is_reflected: bool,
}

impl Image {
    pub fn of(self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.shift[0] + if self.is_reflected { -x } else { x }, self.shift[1] + y]
    }
}
