//! The domain as an SVG shows it: where its points go on the page, its solid, its mirrors and its scale.

use super::{escape, path};
use crate::geometry::Sides;
use crate::message::brief;
use crate::physics::Scale;
use crate::simulation::Simulation;

/// The page's width, and the longer side of a domain on it. All lengths here are in pixels, unless said.
const SIDE: f64 = 800.0;
/// A domain that would be less tall than the first is stretched, up to the second.
const LEAST_HEIGHT: f64 = 80.0;
const STRETCHED_HEIGHT: f64 = 400.0;
/// Beside a domain, above it for the title, and below it for the ground and the scale bar.
const MARGIN: f64 = 12.0;
const HEADER: f64 = 36.0;
const GROUND: f64 = 12.0;
const FOOTER: f64 = 34.0;
const LONGEST_BAR: f64 = 160.0;
const SOLID_COLOUR: &str = "#c9c2b6";

#[derive(Clone, Debug)]
pub struct Picture {
    pub scale: Scale,
    /// In widths.
    height: f64,
    sides: Sides,
    has_floor: bool,
    /// In the scene's units.
    solid: Vec<Vec<[f64; 2]>>,
    /// The unit square fills the page, unless the scene gives it a size or units.
    is_framed: bool,
}

impl Default for Picture {
    fn default() -> Self {
        let (scale, solid) = (Scale::default(), Vec::new());
        Self { scale, height: 1.0, sides: Sides::Periodic, has_floor: false, solid, is_framed: false }
    }
}

/// The greatest of 1, 2 and 5 times a power of ten that is at most `limit`.
fn round_number(limit: f64) -> f64 {
    let power = 10_f64.powf(limit.log10().floor());
    [5.0, 2.0].into_iter().find(|digit| digit * power <= limit).unwrap_or(1.0) * power
}

impl Picture {
    pub fn of(simulation: &Simulation) -> Self {
        let (domain, scale) = (&simulation.problem.domain, &simulation.problem.scale);
        Self {
            scale: scale.clone(),
            height: domain.size().y,
            sides: domain.sides(),
            has_floor: domain.floor().is_some(),
            solid: simulation.solid(),
            is_framed: simulation.scene().domain.is_some() || !scale.units.length.is_empty(),
        }
    }

    fn stretch(&self) -> f64 {
        let true_height = SIDE * self.height;
        if true_height < LEAST_HEIGHT { round_number(STRETCHED_HEIGHT / true_height) } else { 1.0 }
    }

    /// The domain's width and height on the page.
    fn extent(&self) -> [f64; 2] {
        let room = if self.is_framed { SIDE - 2.0 * MARGIN } else { SIDE };
        let width = room / self.height.max(1.0);
        [width, width * self.height * self.stretch()]
    }

    /// Where the domain's lower left corner is.
    fn origin(&self) -> [f64; 2] {
        let [width, height] = self.extent();
        [0.5 * (SIDE - width), height + if self.is_framed { HEADER } else { 0.0 }]
    }

    pub fn page(&self) -> [u32; 2] {
        let below = if self.is_framed { GROUND + FOOTER } else { 0.0 };
        [SIDE as u32, (self.origin()[1] + below).ceil() as u32]
    }

    /// Path data for rings in the scene's units.
    pub fn rings(&self, rings: &[Vec<[f64; 2]>]) -> String {
        let ([left, bottom], [width, height]) = (self.origin(), self.extent());
        let place = |&point: &[f64; 2]| {
            let point = self.scale.to_solver(point);
            [left + width * point.x, bottom - height * point.y / self.height]
        };
        rings.iter().map(|ring| path(ring.iter().map(place)) + "Z").collect()
    }

    /// What lies under the liquid.
    pub fn background(&self) -> String {
        let ([left, bottom], [width, height]) = (self.origin(), self.extent());
        let mut body = String::new();
        if self.is_framed {
            let rectangle = |top: f64, height: f64, fill: &str| {
                format!(
                    "<rect x=\"{left:.2}\" y=\"{top:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" fill=\"{fill}\"/>\n"
                )
            };
            body += &rectangle(bottom - height, height, "#f6f9fc");
            // It overlaps the domain a little, so that no hairline shows between the two.
            if self.has_floor {
                body += &rectangle(bottom - 0.5, GROUND + 0.5, SOLID_COLOUR);
            }
        }
        if !self.solid.is_empty() {
            let rings = self.rings(&self.solid);
            body += &format!("<path fill=\"{SOLID_COLOUR}\" fill-rule=\"evenodd\" d=\"{rings}\"/>\n");
        }
        body
    }

    /// The mirrors, the scale bar, and words for whatever would mislead without them.
    pub fn legend(&self) -> String {
        if !self.is_framed {
            return String::new();
        }
        let ([left, bottom], [width, height]) = (self.origin(), self.extent());
        let (mut body, mut remarks) = (String::new(), Vec::new());
        if self.sides != Sides::Periodic {
            let sides: String =
                [left, left + width].map(|x| path([[x, bottom], [x, bottom - height]])).concat();
            body += &format!("<path stroke=\"#566373\" stroke-dasharray=\"10 3 2 3\" d=\"{sides}\"/>\n");
            let is_round = self.sides == Sides::Axis;
            remarks.push(
                if is_round { "half a round body, with its axis on the left" } else { "mirror sides" }
                    .to_string(),
            );
        }
        if self.stretch() > 1.0 {
            remarks.push(format!("heights stretched ×{}, so angles are not true", brief(self.stretch())));
        }
        let bar = round_number(self.scale.length(LONGEST_BAR.min(width) / width)) / self.scale.width;
        let (bar_end, baseline) = (MARGIN + bar * width, bottom + GROUND + 22.0);
        let line = path([[MARGIN, baseline - 5.0], [bar_end, baseline - 5.0]]);
        body += &format!("<path id=\"scale-bar\" stroke=\"#000\" stroke-width=\"3\" d=\"{line}\"/>\n");
        let (label, x) = (escape(&self.scale.length_in_words(bar)), bar_end + 8.0);
        body += &format!("<text x=\"{x:.2}\" y=\"{baseline:.2}\">{label}</text>\n");
        if !remarks.is_empty() {
            let (text, x) = (remarks.join("; "), SIDE - MARGIN);
            body += &format!(
                "<text x=\"{x}\" y=\"{baseline:.2}\" text-anchor=\"end\" font-weight=\"bold\">{text}</text>\n"
            );
        }
        body
    }
}
