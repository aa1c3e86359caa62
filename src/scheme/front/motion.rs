//! The equations of motion of one curve.
//!
//! An edge e has energy σ(θ)·|e|, whose gradient is the Cahn–Hoffman tension T = σ·t − σ′·n. Node i
//! moves by u_i along d_i: its normal or, at a contact, the wall. A step solves
//!
//! ```text
//! (drag/δt + stiffness)·u = (T_after − T_before)·d + μ·(∂area/∂u)
//! ```
//!
//! with σ_VS − σ_LS added at a contact. As edges shrink, the balance there is the contact condition.

use super::tridiagonal::Tridiagonal;
use crate::geometry::{Contact, Curve, Vec2, bisect, polyline};
use crate::physics::{Model, Site, Substrate};

/// The wall is read this far to either side of a contact, to tell whether it sits on a jump.
const PROBE: f64 = 2e-7;

/// A contact point that is free to slide.
struct Slider {
    node: usize,
    contact: Contact,
    /// Its arc length along the wall.
    along: f64,
}

pub struct Motion {
    directions: Vec<Vec2>,
    forces: Vec<f64>,
    area_rates: Vec<f64>,
    drags: Vec<f64>,
    stiffness: Tridiagonal,
    sliders: Vec<Slider>,
    pub shortest_edge: f64,
}

impl Motion {
    /// `None` if a contact has no angle of balance.
    pub fn new(model: &Model, curve: &Curve) -> Option<Self> {
        let count = curve.points.len() - usize::from(curve.closed);
        let edges: Vec<_> = polyline::segments(&curve.points)
            .map(|[a, b]| ((b - a).length(), (b - a).unit(), model.vl.at((b - a).right().angle())))
            .collect();
        let pull = |k: usize| edges[k].1 * edges[k].2.tension + edges[k].1.left() * edges[k].2.torque;
        let normal = |k: usize| {
            let [before, after] = curve.neighbours(k);
            (after - before).right().unit()
        };
        let zeros = || vec![0.0; count];
        let mut motion = Self {
            directions: (0..count).map(normal).collect(),
            forces: zeros(),
            area_rates: zeros(),
            drags: zeros(),
            stiffness: Tridiagonal { diagonal: zeros(), beside: zeros() },
            sliders: Vec::new(),
            shortest_edge: edges.iter().map(|edge| edge.0).fold(f64::MAX, f64::min),
        };
        if let Some(substrate) = model.substrate.as_ref().filter(|_| !curve.closed) {
            let [start, end] = Contact::both_of(0, curve, substrate.solid());
            motion.attach(model, substrate, start, 0, edges[0].1, pull(0))?;
            motion.attach(model, substrate, end, count - 1, -edges[count - 2].1, -pull(count - 2))?;
        }
        for (k, &(length, tangent, facet)) in edges.iter().enumerate() {
            let nodes = [k, (k + 1) % count];
            let across = nodes.map(|node| motion.directions[node].dot(tangent.right()));
            for ((node, across), sign) in nodes.into_iter().zip(across).zip([1.0, -1.0]) {
                motion.forces[node] += sign * pull(k).dot(motion.directions[node]);
                motion.area_rates[node] += 0.5 * length * across;
                // The floor keeps a contact that lies flat on the wall from moving without limit.
                motion.drags[node] += 0.5 * length * (across * across).max(1e-4) / facet.mobility;
                motion.stiffness.diagonal[node] += facet.stiffness / length * across * across;
            }
            motion.stiffness.beside[k] = -facet.stiffness / length * across[0] * across[1];
        }
        Some(motion)
    }

    /// Lets a contact slide the way it is pulled, or pins it if the wall on both sides pushes it back.
    fn attach(
        &mut self,
        model: &Model,
        substrate: &Substrate,
        contact: Contact,
        node: usize,
        heading: Vec2,
        pull: Vec2,
    ) -> Option<()> {
        let along = substrate.solid().wall(contact.side).along(contact.point.x);
        let [dry, wet] =
            [PROBE, -PROBE].map(|offset| substrate.site(contact.side, along + contact.dry_way() * offset));
        let towards_dry = |site: Site| Vec2::from_angle(site.normal).right() * contact.turn;
        let force = |site: Site| pull.dot(towards_dry(site)) - site.wetting_cost;
        // A contact cannot pass round a corner if that would bury its interface.
        let admits = |site: Site| heading.dot(Vec2::from_angle(site.normal)) > 0.0;
        let (advances, retreats) = (force(dry) > 0.0 && admits(dry), force(wet) < 0.0 && admits(wet));
        let site = if advances { dry } else { wet };
        if !advances && !retreats && differ(model, dry, wet) {
            self.directions[node] = Vec2::default();
            return Some(());
        }
        (self.directions[node], self.forces[node]) = (towards_dry(site), -site.wetting_cost);
        self.sliders.push(Slider { node, contact, along });
        (site.wetting_cost.abs() < model.vl.at(site.normal).tension * (1.0 - 1e-12)).then_some(())
    }

    /// The nodes' moves over `dt` with μ = 0, and what a unit of μ adds to them.
    pub fn respond(&self, dt: f64) -> [Vec<f64>; 2] {
        let diagonal = self
            .stiffness
            .diagonal
            .iter()
            .zip(&self.drags)
            .map(|(stiffness, drag)| stiffness + drag / dt)
            .collect();
        Tridiagonal { diagonal, beside: self.stiffness.beside.clone() }
            .solve([&self.forces, &self.area_rates])
    }

    pub fn area_gain(&self, moves: &[f64]) -> f64 {
        self.area_rates.iter().zip(moves).map(|(rate, step)| rate * step).sum()
    }

    pub fn apply(&self, model: &Model, moves: &[f64], curve: &mut Curve) {
        let period = (curve.last() - curve.first()).round();
        for ((point, &direction), &step) in curve.points.iter_mut().zip(&self.directions).zip(moves) {
            *point = *point + direction * step;
        }
        if curve.closed {
            curve.points[moves.len()] = curve.first() + period;
        }
        let Some(substrate) = &model.substrate else { return };
        for &Slider { node, contact, along } in &self.sliders {
            let site = |slide: f64| substrate.site(contact.side, along + contact.dry_way() * slide);
            let (mut slide, first) = (moves[node], PROBE.copysign(moves[node]));
            // A contact stops at a corner or at a stripe's edge, where it may be pinned.
            if slide.abs() > PROBE && differ(model, site(first), site(slide)) {
                slide = bisect(first, slide, 30, |slide| !differ(model, site(first), site(slide)))[0];
            }
            curve.points[node] = site(slide).point;
        }
    }
}

/// Whether two sites close together lie across a jump.
fn differ(model: &Model, a: Site, b: Site) -> bool {
    (a.normal - b.normal).abs() + (a.wetting_cost - b.wetting_cost).abs() / model.vl.at(a.normal).tension
        > 0.02
}
