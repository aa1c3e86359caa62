//! Feet: the last few cells of the outline at a contact that may be pinned, moved without the grid.
//!
//! At an edge the true ghost leaves the solid, so no level set can hold it. A foot is instead moved point by
//! point, to where the filter would put it if the grid were infinitely fine: the weighted mean of the places where
//! the shells cross the outline and that ghost, pushed outward by the pressure. Its contact goes exactly where `pinning` says.

use super::ghost;
use super::kernel::SHELLS;
use super::pinning::Move;
use crate::geometry::{Contact, CurveEnd, Planar, Vec2, WallContacts, Way, polyline};
use crate::physics::contact::Wetting;
use crate::scheme::filter::Substep;
use crate::scheme::texture::{BESIDE_VERTEX, Texture};

/// Between a foot's points, in cells.
const SPACING: f64 = 0.5;
/// A foot is this many cells longer than the kernel's reach, so that no node beyond it reads the confined ghost.
/// From 0 to 4, the errors on teeth and pillars are alike.
const SPARE_LENGTH: f64 = 1.5;
/// The sine of 25°. A contact runs along the wall by its foot's displacement over the sine of its angle, and
/// overshoots if that is small. In a slot 17 cells wide it comes to rest at 40°, at 22° only with a short step, and
/// never at 172°.
const LEAST_SINE: f64 = 0.42;

/// A stretch of the outline after a substep.
pub struct Foot {
    /// From the contact on.
    pub points: Vec<Vec2>,
    /// The curve that it stands for a stretch of, by index.
    curve: usize,
    pub end: CurveEnd,
    /// Whether it is the whole of a short curve, from its start.
    pub is_whole: bool,
}

/// The length of outline that a foot stands for.
pub fn length(substep: &Substep) -> f64 {
    (substep.stencil.reach + SPARE_LENGTH) * substep.grid.spacing()
}

/// `moves` has those of each wall's contacts.
pub fn all(substep: &Substep, walls: &[WallContacts], moves: &[Vec<Move>]) -> Vec<Foot> {
    if moves.iter().flatten().all(|own| !own.needs_foot) {
        return Vec::new();
    }
    let curves = substep.liquid.curves();
    let mut ends: Vec<[Option<&Move>; 2]> = vec![[None; 2]; curves.len()];
    for (wall, moves) in walls.iter().zip(moves) {
        for (k, own) in moves.iter().enumerate() {
            if can_have_foot(substep, own) && !meets_neighbour(wall, moves, k) {
                ends[own.contact.curve][usize::from(own.contact.end == CurveEnd::Finish)] = Some(own);
            }
        }
    }
    let mut feet = Vec::new();
    for (curve, ends) in curves.iter().zip(ends) {
        let needy = ends.into_iter().flatten().filter(|own| own.needs_foot);
        if curve.length() > 2.5 * length(substep) {
            feet.extend(needy.filter_map(|own| Foot::at_end(substep, own)));
        } else if let [Some(start), Some(finish)] = ends
            && needy.count() > 0
        {
            feet.extend(Foot::whole(substep, start, finish));
        }
    }
    feet
}

/// Films are left to the filter, and so are contacts that graze a face with no edge to hold them.
fn can_have_foot(substep: &Substep, own: &Move) -> bool {
    let Move { contact, imposed, texture, .. } = own;
    let [wet, dry] = [-2.0, 2.0]
        .map(|side| substep.problem.site(contact.advanced(imposed.advance + side * BESIDE_VERTEX)));
    let is_held = imposed.advance == 0.0 && wet.hysteresis > 0.0
        || *texture == Texture::FinerThanGrid
        || (wet.normal - dry.normal).abs() > 1e-3;
    Wetting::at(&substep.problem.vl, wet) == Wetting::Partial && (is_held || imposed.angle.sin() > LEAST_SINE)
}

/// Two contacts that would pass each other are left to the filter, which joins their curves.
fn meets_neighbour(wall: &WallContacts, moves: &[Move], k: usize) -> bool {
    let travel = |k: usize| moves[k].contact.end.sign() * moves[k].imposed.advance;
    [Way::Backward, Way::Forward].into_iter().any(|way| {
        let other = wall.neighbour(k, way);
        let gap = other.arc_length + travel(other.index) - moves[k].contact.place.arc_length - travel(k);
        way.sign() * gap <= 0.0
    })
}

impl Foot {
    /// For these pressures, in place of the last substep's. Otherwise none could keep an outline that is all feet.
    pub fn with_pressures(&self, substep: &Substep, pressures: &[f64]) -> Self {
        let pool = substep.drive.pool_of(self.curve);
        let change = pressures[pool] - substep.drive.pressures[pool];
        let (mut points, last) = (self.points.clone(), self.points.len() - 1);
        let movable = if self.is_whole { &mut points[1..last] } else { &mut points[1..] };
        for (k, point) in (1..).zip(movable) {
            let along = self.points[last.min(k + 1)] - self.points[k - 1];
            let outward = along.unit().turn_right() * self.end.sign();
            let mobility = substep.problem.vl.at(outward.angle()).mobility;
            *point += outward * (mobility * change * substep.dt);
        }
        Self { points, ..*self }
    }

    fn at_end(substep: &Substep, own: &Move) -> Option<Self> {
        let (spacing, end) = (SPACING * substep.grid.spacing(), own.contact.end);
        let count = (length(substep) / spacing) as usize;
        let path = own.contact.path(substep.liquid.curves());
        let outline: Vec<Vec2> = polyline::at_intervals(path, spacing).take(2 * count).collect();
        let ghost = ghost::unconfined(&substep.problem.vl, own.imposed, end, &outline);
        let continued = Continued::new(ghost, outline, Vec::new(), spacing);
        let points = (0..=count).map(|k| continued.filtered(substep, k, &own.contact)).collect();
        Some(Self {
            points: from_contact(substep, own, points)?,
            curve: own.contact.curve,
            end,
            is_whole: false,
        })
    }

    /// `None` if the kernel would reach past the far end of a ghost.
    fn whole(substep: &Substep, start: &Move, finish: &Move) -> Option<Self> {
        let (curve, cell) = (&substep.liquid.curves()[start.contact.curve], substep.grid.spacing());
        if curve.length() <= (substep.stencil.reach + SPACING) * cell {
            return None;
        }
        let count = (curve.length() / (SPACING * cell)).ceil() as usize;
        let spacing = curve.length() / count as f64;
        let mut outline: Vec<Vec2> =
            polyline::at_intervals(curve.points.iter().copied(), spacing).take(count).collect();
        outline.push(curve.last());

        let backwards: Vec<Vec2> = outline.iter().rev().copied().collect();
        let before = ghost::unconfined(&substep.problem.vl, start.imposed, CurveEnd::Start, &outline);
        let after = ghost::unconfined(&substep.problem.vl, finish.imposed, CurveEnd::Finish, &backwards);
        let continued = Continued::new(before, outline, after, spacing);
        let points = (0..=count).rev().map(|k| continued.filtered(substep, k, &start.contact)).collect();
        let mut points = from_contact(substep, finish, points)?;
        points.reverse();
        let points = from_contact(substep, start, points).filter(|points| points.len() > 2)?;
        Some(Self { points, curve: start.contact.curve, end: CurveEnd::Start, is_whole: true })
    }
}

/// Starts some points at the contact's new place, in place of those that it has passed. `None` if it has passed all.
fn from_contact(substep: &Substep, own: &Move, mut points: Vec<Vec2>) -> Option<Vec<Vec2>> {
    let Move { contact, imposed, .. } = own;
    let point = substep.problem.domain.point_at(contact.advanced(imposed.advance));
    let heading = Vec2::from_angle(contact.end.heading(imposed.wall_normal, imposed.angle));
    let least = 0.5 * SPACING * substep.grid.spacing();
    let first = points.iter().position(|&other| (other - point).dot(heading) > least)?;
    points.splice(..first, [point]);
    Some(points)
}

/// Evenly spaced points of the outline, with a ghost at one end or at both.
struct Continued {
    points: Vec<Vec2>,
    /// The index of the outline's first point.
    origin: usize,
    spacing: f64,
}

impl Continued {
    fn new(before: Vec<Vec2>, outline: Vec<Vec2>, after: Vec<Vec2>, spacing: f64) -> Self {
        let origin = before.len();
        Self { points: before.into_iter().rev().chain(outline).chain(after).collect(), origin, spacing }
    }

    /// The point that lies `distance` on from the outline's point `k`.
    fn at(&self, k: usize, distance: f64) -> Vec2 {
        let position = (self.origin + k) as f64 + distance / self.spacing;
        let before = (position as usize).min(self.points.len() - 2);
        self.points[before].lerp(self.points[before + 1], position - before as f64)
    }

    /// Where the outline's point `k` goes. The outline is followed from this contact.
    fn filtered(&self, substep: &Substep, k: usize, from: &Contact) -> Vec2 {
        let cell = substep.grid.spacing();
        let outward = (self.at(k, cell) - self.at(k, -cell)).unit().turn_right() * from.end.sign();
        let interface = substep.problem.vl.at(outward.angle());
        let radius = (2.0 * substep.dt * interface.diffusivity()).sqrt();
        let mut mean = Vec2::ZERO;
        for shell in SHELLS {
            mean += self.at(k, shell.size * radius).lerp(self.at(k, -shell.size * radius), 0.5) * shell.share;
        }
        // Near the axis the hoop would make a wrinkle grow, if it saw finer detail than the shells do.
        let across_kernel = (self.at(k, radius) - self.at(k, -radius)).turn_right() * from.end.sign();
        let push = substep.push_at(from.curve, self.at(k, 0.0), across_kernel.angle());
        mean + outward * (interface.mobility * push * substep.dt)
    }
}
