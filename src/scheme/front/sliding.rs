//! Where the contacts and μ end an Euler step.
//!
//! Each round has two parts. First the contacts slide in turn, each with its pool's μ following so as to keep the
//! amount: a Gauss–Seidel sweep, which finds what is pinned. That alone would take for ever to move a whole drop, as
//! each contact is held by the other. So then all that are free take one step of Newton's method together. That step
//! ends at the first corner or jump of a wall, so no barrier is passed unseen.

use glam::{DMat2, DVec2};

use super::condense::{Condensed, ContactForce};
use super::conditions::Conditions;
use super::contact::Slider;
use super::equations::Equations;
use crate::geometry::polyline::Segment;
use crate::geometry::{Curve, CurveEnd, Extent, Vec2, WallContacts, Way};
use crate::physics::Problem;

/// The contacts have settled once a round moves them by this share of their whole moves, or of the error allowed.
const SETTLED: f64 = 1e-5;
/// A drop that travels takes a round for each vertex of the wall that it passes. If the rounds run out, what is left
/// counts as an error of the step.
const MOST_ROUNDS: usize = 400;

/// What the step gains for a pool beyond what it should, which is linear in μ.
#[derive(Clone, Copy)]
pub struct Balance {
    /// With μ = 0, and the contacts where they now are.
    pub free: f64,
    /// Infinite if nothing is kept, which makes μ zero.
    pub per_multiplier: f64,
}

impl Balance {
    fn multiplier(self) -> f64 {
        -self.free / self.per_multiplier
    }
}

/// The two contacts of a curve. In each array the start comes first, and then the finish.
struct Ends {
    pool: usize,
    sliders: [Slider; 2],
    forces: [ContactForce; 2],
    moves: [Vec2; 2],
}

/// Newton's equations for the two contacts of one curve, solved but for the change in μ. A pinned contact has zeros.
#[derive(Clone, Copy)]
struct Response {
    pushes: DVec2,
    /// The distances that they slide if μ stays as it is.
    slides: DVec2,
    /// And besides for each unit by which μ rises.
    slides_per_multiplier: DVec2,
    /// The amount that the curve gains for each unit of their slides.
    gains: DVec2,
}

pub struct Sliding {
    /// One for each curve. A closed one has none.
    ends: Vec<Option<Ends>>,
    /// One for each pool.
    balances: Vec<Balance>,
}

impl Sliding {
    pub fn new(
        conditions: &Conditions,
        curves: &[Curve],
        equations: &[Equations],
        condensed: &[Condensed],
        balances: Vec<Balance>,
    ) -> Self {
        let sliders = sliders(conditions.problem, curves, equations, conditions.scales.least_gap());
        let ends = sliders.into_iter().enumerate().map(|(curve, [start, finish])| {
            Some(Ends {
                pool: conditions.pool_of(curve),
                sliders: [start?, finish?],
                forces: condensed[curve].contact_forces(),
                moves: [Vec2::ZERO; 2],
            })
        });
        Self { ends: ends.collect(), balances }
    }

    /// Returns how far the contacts may still be from where they belong.
    pub fn solve(&mut self, conditions: &Conditions) -> f64 {
        let (mut change, tolerance) = (0.0, conditions.scales.tolerance);
        for _ in 0..MOST_ROUNDS {
            change = self.slide_in_turn(conditions.problem).max(self.slide_together(tolerance));
            let moves = self.ends.iter().flatten().flat_map(|ends| ends.moves);
            if change <= SETTLED * (moves.map(Vec2::length).fold(0.0, f64::max) + tolerance) {
                break;
            }
        }
        change
    }

    /// Returns the greatest change.
    fn slide_in_turn(&mut self, problem: &Problem) -> f64 {
        let mut change = 0.0_f64;
        for ends in self.ends.iter_mut().flatten() {
            let balance = &mut self.balances[ends.pool];
            for end in 0..2 {
                let pull = ends.pull(end, *balance);
                ends.sliders[end].slide(problem, pull);
                change = change.max(ends.follow_slider(end, balance).length());
            }
        }
        change
    }

    /// Returns the length of the whole step of Newton's method, of which only a part may have been taken.
    fn slide_together(&mut self, tolerance: f64) -> f64 {
        let pools = self.balances.len();
        let responses: Vec<Response> =
            self.ends.iter().flatten().map(|ends| ends.response(self.balances[ends.pool])).collect();
        let mut changes: Vec<Balance> =
            self.balances.iter().map(|&balance| Balance { free: 0.0, ..balance }).collect();
        for (ends, response) in self.ends.iter().flatten().zip(&responses) {
            changes[ends.pool].free += response.gains.dot(response.slides);
            changes[ends.pool].per_multiplier += response.gains.dot(response.slides_per_multiplier);
        }

        let (mut slides, mut work, mut lengths) = (Vec::new(), vec![0.0; pools], vec![0.0_f64; pools]);
        for (ends, response) in self.ends.iter().flatten().zip(&responses) {
            let slide = response.slides + response.slides_per_multiplier * changes[ends.pool].multiplier();
            let slide = if slide.is_finite() { slide } else { DVec2::ZERO };
            work[ends.pool] += slide.dot(response.pushes);
            lengths[ends.pool] = lengths[ends.pool].max(slide.abs().max_element());
            slides.push(slide);
        }

        let mut shares = vec![1.0_f64; pools];
        for (ends, slide) in self.ends.iter().flatten().zip(&mut slides) {
            // Near the top of a hill Newton's method leads uphill. Unless the liquid is already there, it goes down.
            if work[ends.pool] < 0.0 && lengths[ends.pool] > tolerance {
                *slide = -*slide;
            }
            for end in (0..2).filter(|&end| slide[end] != 0.0) {
                shares[ends.pool] = shares[ends.pool].min(ends.sliders[end].smooth_share(slide[end]));
            }
        }
        for (ends, slide) in self.ends.iter_mut().flatten().zip(slides) {
            for end in (0..2).filter(|&end| slide[end] != 0.0) {
                ends.sliders[end].shift(shares[ends.pool] * slide[end]);
                ends.follow_slider(end, &mut self.balances[ends.pool]);
            }
        }
        lengths.into_iter().fold(0.0, f64::max)
    }

    /// Those of a curve's two contacts.
    pub fn moves_of(&self, curve: usize) -> [Vec2; 2] {
        self.ends[curve].as_ref().map_or([Vec2::ZERO; 2], |ends| ends.moves)
    }

    pub fn multiplier(&self, pool: usize) -> f64 {
        self.balances[pool].multiplier()
    }

    /// Whether a contact would have run into its neighbour.
    pub fn is_crowded(&self, least_gap: f64) -> bool {
        self.ends
            .iter()
            .flatten()
            .flat_map(|ends| &ends.sliders)
            .any(|slider| slider.is_held_back(0.25 * least_gap))
    }

    pub fn leeways(&self) -> Vec<Option<[Segment; 2]>> {
        self.ends.iter().map(|ends| Some(ends.as_ref()?.sliders.each_ref().map(Slider::leeway))).collect()
    }
}

/// For each curve, those of its start and its finish.
fn sliders(
    problem: &Problem,
    curves: &[Curve],
    equations: &[Equations],
    least_gap: f64,
) -> Vec<[Option<Slider>; 2]> {
    let mut sliders: Vec<[Option<Slider>; 2]> = curves.iter().map(|_| [None, None]).collect();
    for wall in WallContacts::of(curves, &problem.domain) {
        for (k, &contact) in wall.contacts.iter().enumerate() {
            let start = contact.place.arc_length;
            // Each of two neighbours may use half of the gap between them.
            let [least, greatest] = [Way::Backward, Way::Forward].map(|way| {
                let gap = (wall.neighbour(k, way).arc_length - start).abs();
                start + way.sign() * 0.5 * (gap - least_gap).max(0.0)
            });
            let heading = contact.first_edge(curves);
            let end = usize::from(contact.end == CurveEnd::Finish);
            let pressure = equations[contact.curve].end_pressures[end];
            sliders[contact.curve][end] =
                Some(Slider::new(problem, contact, heading, pressure, Extent { least, greatest }));
        }
    }
    sliders
}

/// The force that one contact loses as the contact `moving` makes a move.
fn lost_to(force: &ContactForce, moving: usize, shift: Vec2) -> Vec2 {
    force.stiffness[moving][0] * shift.x + force.stiffness[moving][1] * shift.y
}

impl Ends {
    /// The interface's force on one contact for any displacement of it, with μ following so as to keep the amount.
    fn pull(&self, end: usize, balance: Balance) -> impl Fn(Vec2) -> Vec2 + use<> {
        let (force, before) = (self.forces[end], self.moves[end]);
        let held = force.free - lost_to(&force, 1 - end, self.moves[1 - end]);
        move |shift| {
            let balance =
                Balance { free: balance.free + force.per_multiplier.dot(shift - before), ..balance };
            held - lost_to(&force, end, shift) + force.per_multiplier * balance.multiplier()
        }
    }

    /// Brings one contact's move and the balance up to date. Returns the change.
    fn follow_slider(&mut self, end: usize, balance: &mut Balance) -> Vec2 {
        let displacement = self.sliders[end].displacement();
        let change = displacement - std::mem::replace(&mut self.moves[end], displacement);
        balance.free += self.forces[end].per_multiplier.dot(change);
        change
    }

    fn response(&self, balance: Balance) -> Response {
        let linear = [0, 1].map(|end| self.sliders[end].linearised(self.pull(end, balance)(self.moves[end])));
        let (mut stiffness, [mut pushes, mut per_multiplier, mut gains]) =
            (DMat2::IDENTITY, [DVec2::ZERO; 3]);
        for end in 0..2 {
            let (Some(contact), force) = (linear[end], &self.forces[end]) else { continue };
            pushes[end] = contact.push;
            per_multiplier[end] = force.per_multiplier.dot(contact.tangent);
            gains[end] = force.per_multiplier.dot(contact.direction);
            for (moving, other) in linear.iter().enumerate() {
                stiffness.col_mut(moving)[end] =
                    other.map_or(0.0, |other| lost_to(force, moving, other.direction).dot(contact.tangent));
            }
            stiffness.col_mut(end)[end] -= contact.of_wall;
        }
        let compliance = stiffness.inverse();
        Response {
            pushes,
            slides: compliance * pushes,
            slides_per_multiplier: compliance * per_multiplier,
            gains,
        }
    }
}
