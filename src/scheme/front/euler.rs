//! One linearly implicit Euler step of all the curves.
//!
//! With the inner nodes condensed away, only the contacts and μ are left. The contacts slide in turn, each with
//! its pool's μ following so as to keep the amount, until none moves. Every slide lowers the energy, so none jumps a barrier.

use super::condense::{Condensed, ContactForce};
use super::conditions::Conditions;
use super::contact::Slider;
use super::equations::Equations;
use crate::geometry::polyline::Segment;
use crate::geometry::{Curve, CurveEnd, Extent, Vec2, WallContacts, Way};
use crate::physics::Problem;

/// The contacts have settled once a round moves them by this share of their whole moves, or of the error allowed.
const SETTLED: f64 = 1e-5;
/// The rounds needed grow with the substep over the drop's relaxation time. If they run out, the contacts lag,
/// and that shows as an error in time.
const MOST_ROUNDS: usize = 400;

pub struct Moved {
    pub curves: Vec<Curve>,
    /// For each open curve, the [`Slider::leeway`] of its start and its finish.
    pub leeways: Vec<Option<[Segment; 2]>>,
    /// Whether a contact would have run into its neighbour.
    pub is_crowded: bool,
}

/// A contact, and the force on it.
struct Loaded {
    curve: usize,
    /// 0 at the start, and 1 at the finish.
    end: usize,
    slider: Slider,
    force: ContactForce,
}

/// What the step gains for a pool beyond what it should, which is linear in μ.
#[derive(Clone, Copy)]
struct Balance {
    /// With μ = 0, and the contacts where they now are.
    free: f64,
    /// Infinite if nothing is kept, which makes μ zero.
    per_multiplier: f64,
}

impl Balance {
    fn multiplier(self) -> f64 {
        -self.free / self.per_multiplier
    }
}

/// `gains` has what each pool is to gain.
pub fn step(
    conditions: &Conditions,
    curves: &[Curve],
    equations: &[Equations],
    dt: f64,
    gains: &[f64],
) -> Moved {
    let (problem, scales) = (conditions.problem, &conditions.scales);
    let condensed: Vec<Condensed> = equations.iter().map(|own| Condensed::new(own, dt)).collect();
    // Diffusion keeps each curve's amount by itself, and needs no μ.
    let per_multiplier = if problem.motion.is_curvature() { 0.0 } else { f64::INFINITY };
    let mut balances: Vec<Balance> =
        gains.iter().map(|gain| Balance { free: -gain, per_multiplier }).collect();
    if balances.is_empty() {
        balances.push(Balance { free: 0.0, per_multiplier: f64::INFINITY });
    }
    for (curve, own) in condensed.iter().enumerate() {
        let balance = &mut balances[conditions.pool_of(curve)];
        balance.free += own.free_area();
        balance.per_multiplier += own.area_per_multiplier();
    }
    let mut contacts = loaded_contacts(problem, curves, &condensed, scales.least_gap());
    let mut contact_moves = vec![[Vec2::ZERO; 2]; curves.len()];
    for _ in 0..MOST_ROUNDS {
        let (mut change, mut whole) = (0.0_f64, 0.0_f64);
        for contact in &mut contacts {
            let moves = &mut contact_moves[contact.curve];
            let balance = &mut balances[conditions.pool_of(contact.curve)];
            change = change.max(contact.slide(problem, moves, balance).length());
            whole = whole.max(moves[contact.end].length());
        }
        if change <= SETTLED * (whole + scales.tolerance) {
            break;
        }
    }

    let is_crowded = contacts.iter().any(|contact| contact.slider.is_held_back(0.25 * scales.least_gap()));
    let mut moved = Moved { curves: curves.to_vec(), leeways: vec![None; curves.len()], is_crowded };
    for (index, curve) in moved.curves.iter_mut().enumerate() {
        let multiplier = balances[conditions.pool_of(index)].multiplier();
        for (point, shift) in
            curve.points.iter_mut().zip(condensed[index].moves(contact_moves[index], multiplier))
        {
            *point += shift;
        }
    }
    for contact in &contacts {
        let leeway = contact.slider.leeway();
        moved.leeways[contact.curve].get_or_insert([leeway; 2])[contact.end] = leeway;
    }
    moved
}

fn loaded_contacts(
    problem: &Problem,
    curves: &[Curve],
    condensed: &[Condensed],
    least_gap: f64,
) -> Vec<Loaded> {
    let mut loaded = Vec::new();
    for wall in WallContacts::of(curves, &problem.domain) {
        for (k, &contact) in wall.contacts.iter().enumerate() {
            let own = contact.place.arc_length;
            // Each of two neighbours may use half of the gap between them.
            let [least, greatest] = [Way::Backward, Way::Forward].map(|way| {
                let gap = (wall.neighbour(k, way).arc_length - own).abs();
                own + way.sign() * 0.5 * (gap - least_gap).max(0.0)
            });
            let heading = contact.path(curves).nth(1).unwrap_or(contact.point) - contact.point;
            let end = usize::from(contact.end == CurveEnd::Finish);
            loaded.push(Loaded {
                curve: contact.curve,
                end,
                slider: Slider::new(problem, contact, heading, Extent { least, greatest }),
                force: condensed[contact.curve].contact_forces()[end],
            });
        }
    }
    loaded
}

impl Loaded {
    /// Brings `moves`, which are those of its curve's two contacts, and `balance` up to date. Returns the change.
    fn slide(&mut self, problem: &Problem, moves: &mut [Vec2; 2], balance: &mut Balance) -> Vec2 {
        let (force, before) = (self.force, moves[self.end]);
        let lost_to =
            |end: usize, shift: Vec2| force.stiffness[end][0] * shift.x + force.stiffness[end][1] * shift.y;
        let after_move = |shift: Vec2| Balance {
            free: balance.free + force.per_multiplier.dot(shift - before),
            ..*balance
        };
        let (own, held) = (self.end, force.free - lost_to(1 - self.end, moves[1 - self.end]));
        self.slider.slide(problem, |shift| {
            held - lost_to(own, shift) + force.per_multiplier * after_move(shift).multiplier()
        });
        moves[own] = self.slider.displacement();
        *balance = after_move(moves[own]);
        moves[own] - before
    }
}
