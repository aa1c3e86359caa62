//! The parametric finite elements of one curve, after Barrett, Garcke and Nürnberg, and Bao, Jiang and Li.
//!
//! An edge has length l, tangent t, outward normal n and the Cahn–Hoffman tension T = σ·t − σ′·n. At node i,
//! w = ½Σ l·n is the gradient of the area. Each node has three unknowns: its move δ, and q = p − μ, where p is
//! the pressure s·κ. With j for the two neighbours,
//!
//! ```text
//! (μ + q)·w = T_before − T_after + Σ Z·(δ − δ_j)/l + N·δ          Z = σ·ttᵀ − σ′·(tnᵀ + ntᵀ) + c·nnᵀ
//! w·δ/δt = −(L·q)                                                  L: the law of motion
//! ```
//!
//! The first says what the pressure is, and is the same under every law. Its ttᵀ part moves nodes along the
//! curve, so that edges keep their proportions. With c = s + σ′²/σ, and the terms N of [`super::newton`], a
//! very long step is a step of Newton's method towards rest.
//!
//! About an axis, w is the gradient of the volume, and the tensions that of ∫σ·girth ds, which brings in the hoop's
//! pressure. The weight adds the gradient of its own energy. Both are exact for the polygon.

use glam::{DMat3, DVec3};

use super::newton::{self, Hydrostatic};
use crate::geometry::polyline::{self, Segment};
use crate::geometry::{Contact, Curve, Domain, Planar, Vec2};
use crate::physics::contact::Wetting;
use crate::physics::{Coefficients, Interface, Motion, Problem};

/// A node slides along the curve this many times more slowly than a right-angled corner would retreat.
const SLIDING_DELAY: f64 = 10.0;

/// What acts on a curve besides its tension.
#[derive(Clone, Copy, Default)]
pub struct Load {
    /// The gradient of the weight's potential.
    pub slope: Vec2,
    /// From the curve to where its body has travelled.
    pub shift: Vec2,
    /// A neck on the axis that is any thinner closes no faster, so it gets through in a substep of some length.
    pub least_radius: f64,
}

pub struct Edge {
    pub length: f64,
    pub tangent: Vec2,
    pub interface: Coefficients,
}

impl Edge {
    fn new(vl: &Interface, [a, b]: Segment) -> Self {
        let (along, length) = (b - a, (b - a).length());
        Self { length, tangent: along / length, interface: vl.along(along) }
    }

    pub fn all_of(curve: &Curve, vl: &Interface) -> Vec<Self> {
        polyline::segments(&curve.points).map(|ends| Self::new(vl, ends)).collect()
    }

    /// T: the pull on the node at its start. That on the node at its end is the opposite.
    pub fn tension(&self) -> Vec2 {
        self.tangent * self.interface.tension + self.tangent.turn_90() * self.interface.torque
    }

    /// Z/l, in the upper left of a block.
    fn stiffness(&self) -> DMat3 {
        let Coefficients { tension, torque, secant_stiffness, .. } = self.interface;
        let c = secant_stiffness + torque * torque / tension;
        let (t, n) = (self.tangent, self.tangent.turn_right());
        let (z_t, z_n) = (self.tension() / self.length, (n * c - t * torque) / self.length);
        DMat3::from_cols(in_plane(z_t * t.x + z_n * n.x), in_plane(z_t * t.y + z_n * n.y), DVec3::ZERO)
    }
}

pub fn in_plane(vector: Vec2) -> DVec3 {
    DVec3::new(vector.x, vector.y, 0.0)
}

/// What the equations say of one node, and of the edge that starts at it. The ends of a closed curve are one
/// node, and the first holds all of it.
#[derive(Clone, Copy)]
pub struct Row {
    /// With the node's own unknowns, less the law of motion.
    pub own: DMat3,
    /// With the next node's, likewise.
    pub next: DMat3,
    /// L's entries for this node's q, and for the next one's.
    pub law: [f64; 2],
    /// w.
    pub area_gradient: Vec2,
    /// T_after − T_before, and the weight.
    pub force: Vec2,
    pub girth: f64,
    /// What resists δ/δt in every direction. Only a contact has any.
    pub drag: f64,
    /// The time over which the part of that force along the curve comes into play.
    pub sliding_time: f64,
}

impl Row {
    const BLANK: Self = Self {
        own: DMat3::ZERO,
        next: DMat3::ZERO,
        law: [0.0; 2],
        area_gradient: Vec2::ZERO,
        force: Vec2::ZERO,
        girth: 1.0,
        drag: 0.0,
        sliding_time: 0.0,
    };

    /// The force along the curve only evens out the mesh, and meets no drag. Beside a sharp corner it would move
    /// nodes far, however short the substep, so there it is let in by degrees.
    fn force_over(&self, dt: f64) -> Vec2 {
        if self.sliding_time == 0.0 {
            return self.force;
        }
        let along = self.area_gradient.turn_90();
        let held_back = self.sliding_time / (self.sliding_time + dt);
        self.force - along * (held_back * self.force.dot(along) / along.length_squared())
    }
}

/// All of a substep's equations that does not depend on its length.
pub struct Equations {
    pub rows: Vec<Row>,
    pub closed: bool,
    /// The liquid's pressure at the curve's first and last point, were it at rest.
    pub end_pressures: [f64; 2],
    /// ℓ²/(m·s), or under diffusion ℓ⁴/(10·m·s): ten times what its slowest wrinkle takes to fade.
    pub relaxation_time: f64,
}

impl Equations {
    pub fn new(problem: &Problem, curve: &Curve, load: Load) -> Self {
        let edges = Edge::all_of(curve, &problem.vl);
        let mut rows = capillary_rows(&problem.domain, curve, &edges, load);
        let length: f64 = edges.iter().map(|edge| edge.length).sum();
        let pressure = Hydrostatic::fitted(curve, &rows, load.slope);
        newton::add_terms(&problem.domain, curve, &edges, &pressure, &mut rows);
        if load.slope != Vec2::ZERO {
            add_weight(curve, load, &mut rows);
        }
        for row in &mut rows {
            row.own.z_axis = -in_plane(row.area_gradient);
            (row.own.x_axis.z, row.own.y_axis.z) = (-row.area_gradient.x, -row.area_gradient.y);
        }
        if let Some([start, finish]) = Contact::both_of(0, curve, &problem.domain) {
            let last = edges.len() - 1;
            rows[0].drag = least_drag(problem, start, &edges[0]) * mean_girth(&rows[..2]);
            rows[last + 1].drag = least_drag(problem, finish, &edges[last]) * mean_girth(&rows[last..]);
        }
        add_law(problem.motion, curve.closed, &edges, &mut rows);

        let mean =
            |of: fn(&Edge) -> f64| edges.iter().map(|edge| of(edge) * edge.length).sum::<f64>() / length;
        let (mobility, diffuses) =
            (mean(|edge| edge.interface.mobility), problem.motion == Motion::Diffusion);
        // A facet is stiff only until it bends, and has no stiffness at all beside that.
        let stiffness = match problem.vl.sharp_shape() {
            Some(_) => problem.vl.mean_tension(),
            None => mean(|edge| edge.interface.stiffness),
        };
        for (row, edge) in rows.iter_mut().zip(&edges).skip(usize::from(!curve.closed)) {
            // The force F along the curve would slide a node by F·ℓ/σ, and a corner retreats at m·s/|w|, or by
            // diffusion at m·s/|w|³.
            let slide = row.force.cross(row.area_gradient).abs()
                / (edge.interface.tension * row.girth * row.girth)
                * length;
            let haste =
                if diffuses { row.area_gradient.length_squared() / (row.girth * row.girth) } else { 1.0 };
            row.sliding_time = SLIDING_DELAY * haste * slide / (mobility * stiffness);
        }
        let relaxation_time = match problem.motion {
            Motion::Curvature => length * length / (mobility * stiffness),
            Motion::Diffusion => 0.1 * problem.time_scale(length),
        };
        let end_pressures = [curve.first(), curve.last()].map(|point| pressure.at(point));
        Self { rows, closed: curve.closed, end_pressures, relaxation_time }
    }

    /// The force on each node, in a substep of length `dt`.
    ///
    /// The nodes of a closed curve could all slide round it for ever, so the part that would drive that is taken away.
    pub fn forces(&self, dt: f64) -> Vec<Vec2> {
        let mut forces: Vec<Vec2> = self.rows.iter().map(|row| row.force_over(dt)).collect();
        if self.closed {
            let shares = || self.rows.iter().map(|row| row.area_gradient.turn_90() / row.girth);
            let turning: f64 = shares().zip(&forces).map(|(share, &force)| share.unit().dot(force)).sum();
            let per_length = turning / shares().map(Vec2::length).sum::<f64>();
            forces.iter_mut().zip(shares()).for_each(|(force, share)| *force -= share * per_length);
        }
        forces
    }
}

/// The tensions' part, and the gradient of the amount.
fn capillary_rows(domain: &Domain, curve: &Curve, edges: &[Edge], load: Load) -> Vec<Row> {
    let blank = |k: usize| {
        let least = if curve.is_contact(k) { 0.0 } else { load.least_radius };
        Row { girth: domain.girth(Vec2::new(curve.points[k].x.max(least), 0.0)), ..Row::BLANK }
    };
    let mut rows: Vec<Row> = (0..=edges.len()).map(blank).collect();
    for (k, edge) in edges.iter().enumerate() {
        let girth = mean_girth(&rows[k..=k + 1]);
        let (stiffness, tension) = (edge.stiffness() * girth, edge.tension() * girth);
        let hoop = Vec2::new(0.5 * edge.interface.tension * edge.length * domain.girth_slope(), 0.0);
        rows[k].next = -stiffness;
        for (node, pull) in [(k, tension), (k + 1, -tension)] {
            let row = &mut rows[node];
            row.own += stiffness;
            row.area_gradient +=
                edge.tangent.turn_right() * (edge.length * ((row.girth + 2.0 * girth) / 6.0));
            row.force += pull - hoop;
        }
    }
    if curve.closed {
        let last = std::mem::replace(&mut rows[edges.len()], blank(edges.len()));
        let first = &mut rows[0];
        first.own += last.own;
        first.area_gradient += last.area_gradient;
        first.force += last.force;
    }
    rows
}

/// Of the edge between two nodes.
pub fn mean_girth(ends: &[Row]) -> f64 {
    0.5 * (ends[0].girth + ends[1].girth)
}

/// By Simpson's rule along each edge, which is exact.
fn add_weight(curve: &Curve, Load { slope, shift, .. }: Load, rows: &mut [Row]) {
    let last = rows.len() - 1;
    for (k, [a, b]) in polyline::segments(&curve.points).enumerate() {
        let at_middle = slope.dot(a.lerp(b, 0.5) + shift) * mean_girth(&rows[k..=k + 1]);
        for (node, point) in [(k, a), (if curve.closed { (k + 1) % last } else { k + 1 }, b)] {
            let at_node = slope.dot(point + shift) * rows[node].girth;
            rows[node].force -= (b - a).turn_right() * (at_node / 6.0 + at_middle / 3.0);
        }
    }
}

/// A contact's drag is sin²γ times that of its half edge, so one that lies flat on its wall would slide without
/// limit. It is given at least that of an angle of 0.6° or, where it is meant to lie flat, 6°.
fn least_drag(problem: &Problem, contact: Contact, edge: &Edge) -> f64 {
    let has_angle = Wetting::at(&problem.vl, problem.site(contact.place)) == Wetting::Partial;
    let squared_sine = if has_angle { 1e-4 } else { 1e-2 };
    let half_edge = 0.5 * edge.length;
    let for_diffusion = if problem.motion == Motion::Diffusion { half_edge * edge.length } else { 1.0 };
    squared_sine * half_edge * for_diffusion / edge.interface.mobility
}

/// Fills in L.
fn add_law(motion: Motion, closed: bool, edges: &[Edge], rows: &mut [Row]) {
    match motion {
        // V = m·(μ − p), so L is m·|w|.
        Motion::Curvature => {
            for (k, row) in rows.iter_mut().enumerate() {
                let before = &edges[if closed && k == 0 { edges.len() - 1 } else { k.saturating_sub(1) }];
                let after = &edges[k.min(edges.len() - 1)];
                let mobility = (before.interface.mobility * before.length
                    + after.interface.mobility * after.length)
                    / (before.length + after.length);
                row.law = [mobility * row.area_gradient.length(), 0.0];
            }
        }
        // An edge carries the flux girth·m·(p_i − p_j)/l. None leaves by a contact.
        Motion::Diffusion => {
            for (k, edge) in edges.iter().enumerate() {
                let conductance = mean_girth(&rows[k..=k + 1]) * edge.interface.mobility / edge.length;
                rows[k].law = [rows[k].law[0] + conductance, -conductance];
                rows[k + 1].law[0] += conductance;
            }
        }
    }
}
