//! One box of a figure: the solid, the liquid, and what lies over them.

use std::f64::consts::PI;

use super::subject::Lines;
use super::view::{Image, View, Window};
use super::{Backdrop, Still};
use crate::export::drawing::{Anchor, Axis, FONT_SIZE, Frame, INK, line, path, text, text_width};
use crate::geometry::polyline::from_pairs;
use crate::geometry::{self, Extent, Planar, Sides, Vec2, WIDTH};
use crate::simulation::Mark;

const SOLID: &str = "#d9d3c7";
const SOLID_EDGE: &str = "#6f6657";
const LIQUID: &str = "#b5d9f7";
pub const INTERFACE: &str = "#14558f";
/// The cosine of the contact angle is shown in steps of one over this.
const TINTS: f64 = 16.0;
/// In pixels, as are all lengths below.
const RAY_LENGTH: f64 = 32.0;

/// A colour, and the attributes of a line.
#[derive(Clone, Copy)]
pub struct Pen<'a>(pub &'a str, pub &'a str);

pub const START: Pen = Pen("#566373", "stroke-dasharray=\"2 3\"");
pub const EQUILIBRIUM: Pen = Pen("#1d7a3c", "stroke-width=\"1.5\" stroke-dasharray=\"7 5\"");
pub const LEVELS: Pen = Pen(INTERFACE, "stroke-opacity=\"0.3\"");
pub const MIRROR: Pen = Pen("#566373", "stroke-dasharray=\"10 3 2 3\"");
pub const WET: &str = "#0f8f8a";
pub const DRY: &str = "#d9730d";

pub struct Panel<'a> {
    pub frame: Frame,
    view: &'a View,
    backdrop: &'a Backdrop,
}

impl<'a> Panel<'a> {
    pub fn new(view: &'a View, backdrop: &'a Backdrop, [left, top]: [f64; 2]) -> Self {
        let in_units = |own: Extent| [own.least, own.greatest].map(|side| backdrop.scale.length(side));
        let [width, height] = view.size;
        let x = Axis::new(in_units(view.window.x), [left, left + width], (0.4 * width).clamp(100.0, 150.0));
        let y = Axis::new(in_units(view.window.y), [top + height, top], (0.6 * height).clamp(40.0, 120.0));
        Self { frame: Frame { x, y }, view, backdrop }
    }

    fn place(&self, point: [f64; 2]) -> [f64; 2] {
        self.frame.place(point.map(|own| self.backdrop.scale.length(own)))
    }

    /// Path data for all the images of `lines` that are in view.
    fn trace(&self, lines: &[Vec<Vec2>]) -> String {
        let mut data = String::new();
        for points in lines.iter().filter(|points| !points.is_empty()) {
            let [x, y] = [geometry::Axis::Horizontal, geometry::Axis::Vertical]
                .map(|axis| Extent::along(axis, points));
            for image in self.view.images(Window { x, y }, &self.backdrop.scenery) {
                data += &path(points.iter().map(|point| self.place(image.of(point.to_pair()))));
            }
        }
        data
    }

    fn stroke(&self, lines: &[Vec<Vec2>], Pen(colour, attributes): Pen) -> String {
        line(&self.trace(lines), colour, attributes)
    }

    fn fill(&self, rings: &[Vec<Vec2>], colour: &str) -> String {
        format!("<path fill=\"{colour}\" fill-rule=\"evenodd\" d=\"{}\"/>\n", self.trace(rings))
    }

    /// The box with `still` filled, and each of `earlier` as a line of its colour.
    pub fn draw(&self, still: &Still, earlier: &[(&Still, String)], is_tinted: bool) -> String {
        let mut body = self.ground(is_tinted) + &self.fill(&still.rings, LIQUID) + &self.edges();
        body += &(self.stroke(&still.levels, LEVELS) + &self.stroke(&self.backdrop.start, START));
        for (own, colour) in earlier {
            body += &self.interface(own, colour, 1.2);
        }
        body += &(self.interface(still, INTERFACE, 1.8) + &self.stroke(&still.equilibrium, EQUILIBRIUM));
        body += &(self.angles(&still.marks) + &self.gravity(still.tilt));
        // Figures that are put into one page share their ids, so like ids must mean like boxes.
        let id = self.frame.outline().replace(' ', "-");
        format!(
            "<clipPath id=\"{id}\"><path d=\"{}\"/></clipPath>\n<g clip-path=\"url(#{id})\">\n{body}</g>\n{}",
            self.frame.outline(),
            self.frame.draw()
        )
    }

    /// It is written even if nothing is left of the liquid, so that every time is found in the file.
    fn interface(&self, still: &Still, colour: &str, width: f64) -> String {
        let (time, data) = (still.time, self.trace(&still.interface));
        format!(
            "<path fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" data-time=\"{time}\" d=\"{data}\"/>\n"
        )
    }

    /// All is solid at first. The fluid is painted over that, and over the half of each tint that lies in it.
    fn ground(&self, is_tinted: bool) -> String {
        let scenery = &self.backdrop.scenery;
        if scenery.wraps_in_y && scenery.surfaces.is_empty() {
            return String::new();
        }
        let mut body = format!("<path fill=\"{SOLID}\" d=\"{}\"/>\n", self.frame.outline());
        for surface in scenery.surfaces.iter().filter(|_| is_tinted) {
            body += &self.tints(surface);
        }
        body + &self.fill(&scenery.fluid.iter().map(|ring| from_pairs(ring)).collect::<Lines>(), "#fff")
    }

    fn tints(&self, surface: &[[f64; 3]]) -> String {
        let level = |&[_, _, cosine]: &[f64; 3]| (TINTS * cosine).round();
        let (mut body, mut first) = (String::new(), 0);
        for alike in surface.chunk_by(|a, b| level(a) == level(b)) {
            let points = surface.iter().skip(first).take(alike.len() + 1).map(|&[x, y, _]| Vec2::new(x, y));
            let cosine = level(&alike[0]) / TINTS;
            let attributes = format!("stroke-width=\"12\" stroke-opacity=\"{}\"", cosine.abs());
            body += &self.stroke(&[points.collect()], Pen(if cosine > 0.0 { WET } else { DRY }, &attributes));
            first += alike.len();
        }
        body
    }

    /// The solid's surface, and the mirrors or the axis.
    fn edges(&self) -> String {
        let scenery = &self.backdrop.scenery;
        let points = |surface: &Vec<[f64; 3]>| surface.iter().map(|&[x, y, _]| Vec2::new(x, y)).collect();
        let mut surfaces: Lines = scenery.surfaces.iter().map(points).collect();
        if !scenery.wraps_in_y {
            surfaces.push(vec![Vec2::new(0.0, scenery.height), Vec2::new(WIDTH, scenery.height)]);
        }
        let mut body = self.stroke(&surfaces, Pen(SOLID_EDGE, ""));
        let Window { x, y } = self.view.window;
        if scenery.sides != Sides::Periodic {
            let sides = (x.least.ceil() as i32..=x.greatest.floor() as i32).map(f64::from);
            let data: String = sides
                .map(|side| path([[side, y.least], [side, y.greatest]].map(|end| self.place(end))))
                .collect();
            body += &line(&data, MIRROR.0, MIRROR.1);
        }
        body
    }

    /// A mark whose label would run into another's is left out.
    fn angles(&self, marks: &[Mark]) -> String {
        let (mut body, mut labelled) = (String::new(), Vec::<Vec2>::new());
        for mark in marks {
            let [x, y] = mark.point.map(|own| Extent::of([own]));
            for image in self.view.images(Window { x, y }, &self.backdrop.scenery) {
                let (drawn, centre) = self.angle(mark, image);
                let is_crowded = |other: &Vec2| {
                    (other.x - centre.x).abs() < text_width("000.0°")
                        && (other.y - centre.y).abs() < FONT_SIZE
                };
                if !labelled.iter().any(is_crowded) {
                    labelled.push(centre);
                    body += &drawn;
                }
            }
        }
        body
    }

    /// An arc and a ray with their label in the solid, and where that label is.
    fn angle(&self, mark: &Mark, image: Image) -> (String, Vec2) {
        const CHORDS: i32 = 24;
        let [x, y] = self.place(image.of(mark.point));
        let corner = Vec2::new(x, y);
        // As they look, so that a ray lies along a stretched outline.
        let on_page = |heading: f64| {
            let across = if image.is_reflected { -heading.cos() } else { heading.cos() };
            Vec2::new(across, -self.view.stretch * heading.sin()).normalize()
        };
        let turn = mark.measured - mark.wall;
        let headings = (0..=CHORDS).map(|chord| mark.wall + turn * f64::from(chord) / f64::from(CHORDS));
        let arc = headings.map(|heading| (corner + 0.4 * RAY_LENGTH * on_page(heading)).to_pair());
        let ray = [corner, corner + RAY_LENGTH * on_page(mark.measured)].map(Vec2::to_pair);

        let label = format!("{:.1}°", turn.abs().to_degrees());
        let (inward, half) = (on_page(mark.wall - turn.signum() * PI / 2.0), 0.5 * text_width(&label));
        let [left, right] = self.frame.x.pixels;
        let across = (x + inward.x * half).min(right - half).max(left + half);
        let centre = Vec2::new(across, y + inward.y * 0.85 * FONT_SIZE);
        let words = text([centre.x, centre.y + 0.35 * FONT_SIZE], Anchor::Middle, &label);
        (line(&(path(arc) + &path(ray)), INK, "") + &words, centre)
    }

    /// An arrow in the upper right corner, if gravity does not point down.
    fn gravity(&self, tilt: Option<f64>) -> String {
        let Some(tilt) = tilt.filter(|tilt| tilt % 360.0 != 0.0) else { return String::new() };
        let centre = Vec2::new(self.frame.x.pixels[1] - 24.0, self.frame.y.pixels[1] + 24.0);
        let down = Vec2::new(tilt.to_radians().sin(), tilt.to_radians().cos());
        let (tip, barb) = (centre + 15.0 * down, 4.0 * down.turn_90());
        let head = [tip - 7.0 * down + barb, tip, tip - 7.0 * down - barb];
        let arrow = path([centre - 15.0 * down, tip].map(Vec2::to_pair)) + &path(head.map(Vec2::to_pair));
        line(&arrow, INK, "stroke-width=\"1.5\"")
            + &text(
                [centre.x - 20.0, centre.y + 0.35 * FONT_SIZE],
                Anchor::End,
                &format!("g, tilt {tilt:.0}°"),
            )
    }
}
