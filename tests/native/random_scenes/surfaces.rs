//! Random scenes with solids and rough floors, in domains of many shapes and sizes.

use std::f64::consts::TAU;

use dewet::Method;
use serde_json::{Value, json};

use super::dice::Dice;
use super::loads::Loads;

/// The floor lies below this, in units of the domain's shorter side.
const HIGHEST_FLOOR: f64 = 0.3;

pub struct Drawn {
    pub document: Value,
    /// The domain's shorter side, in the scene's units.
    pub side: f64,
    /// A cell of the grid that `median` gets, in the scene's units.
    pub cell: f64,
    pub loads: Loads,
}

/// Both methods get the same problem from the same dice. Its lengths are times `factor`.
pub fn draw(dice: &mut Dice, method: Method, factor: f64) -> Drawn {
    let (width, height) =
        dice.pick(&[(1, 1), (1, 1), (1, 1), (2, 1), (2, 1), (5, 1), (12, 1), (1, 2), (1, 5)]);
    let side = factor * dice.pick(&[1.0, 1.0, 1.0, 1.0, 250.0, 1e-9, 1e6]);
    let sides = dice.pick(&["periodic", "mirror"]);
    let cells = dice.count(if width * height > 2 { 50..80 } else { 70..160 });
    let nodes = dice.count(100..400);
    let mut sketch = Sketch { dice, width: f64::from(width), height: f64::from(height), side };

    let substrate = sketch.substrate();
    let has_floor = !substrate.is_null();
    let document = json!({
        "domain": { "width": sketch.width * side, "height": sketch.height * side, "sides": sides },
        "substrate": substrate,
        "solids": sketch.solids(has_floor),
        "drops": sketch.drops(has_floor),
        "angle": sketch.angle(),
        "tension": { "vl": sketch.tension() },
        "mobility": { "vl": sketch.mobility() },
        "method": method,
        "grid": if method == Method::Front { nodes } else { cells * width as usize },
        "end": sketch.dice.number(0.01..0.05) * side * side,
    });
    Drawn { document, side, cell: side / cells as f64, loads: Loads::default() }
}

/// Lengths are in units of the domain's shorter side until they are written.
struct Sketch<'a> {
    dice: &'a mut Dice,
    width: f64,
    height: f64,
    side: f64,
}

impl Sketch<'_> {
    fn written(&self, points: &[[f64; 2]]) -> Vec<[f64; 2]> {
        points.iter().map(|point| point.map(|value| value * self.side)).collect()
    }

    fn circle(&self, [x, y]: [f64; 2], radius: f64) -> Value {
        json!({ "circle": { "center": [x * self.side, y * self.side], "radius": radius * self.side } })
    }

    fn polygon(&self, points: &[[f64; 2]]) -> Value {
        json!({ "polygon": self.written(points) })
    }

    fn block(&self, left: f64, bottom: f64, right: f64, top: f64) -> Value {
        self.polygon(&[[left, bottom], [right, bottom], [right, top], [left, top]])
    }

    /// A formula in which `X` and `Y` are in units of the side.
    fn formula(&self, text: &str) -> String {
        text.replace('X', &format!("(x/{:e})", self.side)).replace('Y', &format!("(y/{:e})", self.side))
    }

    fn length_formula(&self, text: &str) -> Value {
        json!(format!("{:e}*({})", self.side, self.formula(text)))
    }

    /// Mostly within one side of the left edge, so that things meet in a wide domain too.
    fn x(&mut self) -> f64 {
        let reach = if self.dice.chance(0.7) { 1.0 } else { self.width };
        self.dice.number(0.0..reach)
    }

    fn substrate(&mut self) -> Value {
        let level = self.dice.pick(&[0.0, 0.1, 0.2]);
        let (relief, count) = (self.dice.number(0.005..0.1), self.dice.count(2..25));
        let share = self.dice.number(0.15..0.85);
        let shape = match self.dice.count(0..12) {
            0 => return Value::Null,
            1 | 2 => "0".into(),
            3 => format!("0.5 + 0.5*sin({}*pi*X + {share})", 2 * count.min(12)),
            4 => format!("mod({count}*X, 1)"),
            5 => format!("abs(2*mod({count}*X, 1) - 1)"),
            6 | 7 => format!("mod({count}*X, 1) < {share}"),
            8 => format!("X > {share}"),
            _ => return self.rough_points(level, relief),
        };
        self.length_formula(&format!("{level} + {relief}*({shape})"))
    }

    /// A random walk, from a few corners to finer than the grid.
    fn rough_points(&mut self, level: f64, relief: f64) -> Value {
        let count = self.dice.pick(&[6, 20, 60, 250]) * self.width as usize;
        let step = self.width / count as f64;
        let steepest = self.dice.pick(&[0.2, 0.7, 2.0]);
        let mut points = Vec::new();
        let mut rise = 0.5 * relief;
        for index in 0..count {
            points.push([(index as f64 + self.dice.number(0.0..0.8)) * step, level + rise]);
            rise = (rise + step * self.dice.number(-steepest..steepest)).clamp(0.0, relief);
        }
        json!({ "points": self.written(&points) })
    }

    fn solids(&mut self, has_floor: bool) -> Vec<Value> {
        let mut solids = Vec::new();
        for _ in 0..self.dice.count(usize::from(!has_floor)..4) {
            let centre = [self.x(), self.dice.number(0.1..0.75)];
            let size = self.dice.number(0.02..0.16);
            match self.dice.count(0..if has_floor { 8 } else { 5 }) {
                0 | 1 => solids.push(self.circle(centre, size)),
                2 => solids.push(self.star(centre, size)),
                3 => solids.push(self.plate(centre, size)),
                4 => solids.extend(self.overlapping(centre, size)),
                5 | 6 => solids.extend(self.posts(centre[0])),
                _ => solids.push(self.leaning_wedge(centre[0], size)),
            }
        }
        solids
    }

    /// Its corners are both convex and concave.
    fn star(&mut self, [x, y]: [f64; 2], size: f64) -> Value {
        let (count, turn) = (self.dice.count(3..9), self.dice.number(0.0..TAU));
        let mut points = Vec::new();
        for corner in 0..count {
            let angle = turn + TAU * corner as f64 / count as f64;
            let radius = size * self.dice.number(0.4..1.4);
            points.push([x + radius * angle.cos(), y + radius * angle.sin()]);
        }
        self.polygon(&points)
    }

    fn plate(&mut self, [x, y]: [f64; 2], size: f64) -> Value {
        let thickness = self.dice.number(0.004..0.05);
        let tilt = if self.dice.chance(0.5) { 0.0 } else { self.dice.number(0.0..TAU) };
        let (sin, cos) = tilt.sin_cos();
        let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(|[along, across]| {
            let (along, across) = (1.5 * size * along, 0.5 * thickness * across);
            [x + along * cos - across * sin, y + along * sin + across * cos]
        });
        self.polygon(&corners)
    }

    /// A disc and another solid that cuts it, or comes near it.
    fn overlapping(&mut self, [x, y]: [f64; 2], size: f64) -> [Value; 2] {
        let (distance, direction) = (size * self.dice.number(0.5..2.1), self.dice.number(0.0..TAU));
        let beside = [x + distance * direction.cos(), y + distance * direction.sin()];
        let other = if self.dice.chance(0.5) { self.circle(beside, size) } else { self.star(beside, size) };
        [self.circle([x, y], size), other]
    }

    /// A row that stands in the floor. Some rows have heads that overhang.
    fn posts(&mut self, start: f64) -> Vec<Value> {
        let (pitch, top) = (self.dice.number(0.07..0.2), self.dice.number(HIGHEST_FLOOR + 0.03..0.5));
        let stem = pitch * self.dice.number(0.1..0.25);
        let head = self.dice.chance(0.6).then(|| pitch * self.dice.number(0.3..0.45));
        let mut posts = Vec::new();
        for index in 0..self.dice.count(1..5) {
            let x = start + pitch * index as f64;
            posts.push(self.block(x - stem, -0.05, x + stem, top));
            posts.extend(head.map(|head| self.block(x - head, top - 0.02, x + head, top)));
        }
        posts
    }

    fn leaning_wedge(&mut self, x: f64, size: f64) -> Value {
        let tip = [x + self.dice.number(-0.35..0.35), self.dice.number(HIGHEST_FLOOR..0.6)];
        self.polygon(&[[x - size, -0.05], [x + size, -0.05], tip])
    }

    fn drops(&mut self, has_floor: bool) -> Vec<Value> {
        let mut drops = Vec::new();
        for index in 0..self.dice.pick(&[1, 1, 2, 2, 3, 5]) {
            let (x, y) = (self.x(), self.dice.number(HIGHEST_FLOOR..0.65));
            let size = self.dice.number(if index == 0 { 0.1 } else { 0.03 }..0.22);
            drops.push(match self.dice.count(0..if has_floor { 8 } else { 4 }) {
                0 | 1 => self.circle([x, y], size),
                2 => self.block(x - size, y - 2.0 * size, x + size, y + size),
                3 => self.star([x, y], 1.2 * size),
                4..=6 => json!({ "cap": { "x": x * self.side, "size": (size * self.side).powi(2) } }),
                _ => self.film(size),
            });
        }
        drops
    }

    fn film(&mut self, size: f64) -> Value {
        let ripple = if self.dice.chance(0.5) { 0.0 } else { self.dice.number(0.0..0.9) };
        let thickness = format!("{}*(1 + {ripple}*cos({}*pi*X))", 0.4 * size, 2 * self.dice.count(1..5));
        let mut film = json!({ "thickness": self.length_formula(&thickness) });
        if self.dice.chance(0.6) {
            film["from"] = json!(self.dice.number(0.0..0.35) * self.side);
            film["to"] = json!(self.dice.number(0.6..self.width) * self.side);
        }
        json!({ "film": film })
    }

    fn angle(&mut self) -> Value {
        let [one, other] = [(); 2].map(|()| self.dice.number(0.0..180.0).round());
        match self.dice.count(0..12) {
            0 => json!(self.dice.pick(&[0, 180])),
            1 => json!(self.dice.pick(&[5, 45, 90, 135, 175])),
            2 => json!(self.formula(&format!("if(mod(3*X, 1) < 0.5, {one}, {other})"))),
            3 => json!(self.formula(&format!("{one} + ({other} - {one})*sin(pi*(X + Y))^2"))),
            _ => json!(one),
        }
    }

    /// Up to 85% of the way to facets.
    fn tension(&mut self) -> String {
        if self.dice.chance(0.5) {
            return "1".into();
        }
        let folds: f64 = self.dice.pick(&[2.0, 4.0, 6.0]);
        let (strength, phase) = (self.dice.number(0.0..0.85), self.dice.number(0.0..TAU));
        format!("1 + {strength}/{}*cos({folds}*theta + {phase})", folds * folds - 1.0)
    }

    fn mobility(&mut self) -> String {
        if self.dice.chance(0.7) {
            "1".into()
        } else {
            format!("1 + {}*sin(2*theta)", self.dice.number(0.0..0.6))
        }
    }
}
