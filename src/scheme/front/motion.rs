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

use super::contact;
use super::tridiagonal::Tridiagonal;
use crate::error::Stop;
use crate::geometry::polyline::{self, Segment};
use crate::geometry::{Contact, Curve, CurveEnd, Planar, Vec2};
use crate::physics::{Coefficients, Interface, Problem};

/// A floor under (d·n)². At 0 a pinned contact has no equation, and one that lies flat on the wall moves
/// without limit. It slows only contacts within 0.6° of the wall.
const LEAST_DRAG: f64 = 1e-4;

struct Edge {
    length: f64,
    tangent: Vec2,
    interface: Coefficients,
}

impl Edge {
    fn new(vl: &Interface, [a, b]: Segment) -> Self {
        let along = b - a;
        Self { length: along.length(), tangent: along.unit(), interface: vl.at(along.turn_right().angle()) }
    }

    /// T: the pull on the node at its start. That on the node at its end is the opposite.
    fn tension(&self) -> Vec2 {
        self.tangent * self.interface.tension + self.tangent.turn_90() * self.interface.torque
    }
}

/// Each list has an entry for each node.
pub struct Motion {
    /// d. It is zero for a pinned contact.
    directions: Vec<Vec2>,
    forces: Vec<f64>,
    /// ∂area/∂u.
    area_rates: Vec<f64>,
    drags: Vec<f64>,
    stiffness: Tridiagonal,
    /// The contacts that are not pinned.
    sliding: Vec<Contact>,
    pub shortest_edge: f64,
}

/// The nodes' moves u over one substep, which are linear in μ.
pub struct Response {
    /// With μ = 0.
    pub free: Vec<f64>,
    pub per_multiplier: Vec<f64>,
}

impl Response {
    pub fn moves(mut self, multiplier: f64) -> Vec<f64> {
        for (free, pushed) in self.free.iter_mut().zip(self.per_multiplier) {
            *free += multiplier * pushed;
        }
        self.free
    }
}

impl Motion {
    pub fn new(problem: &Problem, curve: &Curve) -> Result<Self, Stop> {
        let count = curve.points.len() - usize::from(curve.closed);
        let edges: Vec<Edge> =
            polyline::segments(&curve.points).map(|ends| Edge::new(&problem.vl, ends)).collect();
        let mut motion = Self {
            directions: (0..count).map(|node| curve.area_gradient(node).unit()).collect(),
            forces: vec![0.0; count],
            area_rates: vec![0.0; count],
            drags: vec![0.0; count],
            stiffness: Tridiagonal { diagonal: vec![0.0; count], beside: vec![0.0; count] },
            sliding: Vec::new(),
            shortest_edge: edges.iter().map(|edge| edge.length).fold(f64::MAX, f64::min),
        };
        if let Some([start, finish]) = Contact::both_of(0, curve, &problem.domain) {
            motion.add_contact(problem, start, &edges[0])?;
            motion.add_contact(problem, finish, &edges[edges.len() - 1])?;
        }
        for (index, edge) in edges.iter().enumerate() {
            let next = if index + 1 == count { 0 } else { index + 1 };
            let at_start = motion.add_half_edge(index, edge, edge.tension());
            let at_end = motion.add_half_edge(next, edge, -edge.tension());
            motion.stiffness.beside[index] = -edge.interface.stiffness / edge.length * at_start * at_end;
        }
        Ok(motion)
    }

    fn node_of(&self, contact: &Contact) -> usize {
        match contact.end {
            CurveEnd::Start => 0,
            CurveEnd::Finish => self.directions.len() - 1,
        }
    }

    fn add_contact(&mut self, problem: &Problem, contact: Contact, edge: &Edge) -> Result<(), Stop> {
        let (node, away) = (self.node_of(&contact), contact.end.sign());
        match contact::sliding(problem, &contact, edge.tangent * away, edge.tension() * away)? {
            Some(sliding) => {
                self.directions[node] = sliding.direction;
                self.forces[node] = sliding.force;
                self.sliding.push(contact);
            }
            None => self.directions[node] = Vec2::ZERO,
        }
        Ok(())
    }

    /// Adds what an edge does to the node at one of its ends. Returns d·n there.
    #[inline]
    fn add_half_edge(&mut self, node: usize, edge: &Edge, pull: Vec2) -> f64 {
        let direction = self.directions[node];
        let across = direction.dot(edge.tangent.turn_right());
        self.forces[node] += pull.dot(direction);
        self.area_rates[node] += 0.5 * edge.length * across;
        self.drags[node] += 0.5 * edge.length * (across * across).max(LEAST_DRAG) / edge.interface.mobility;
        self.stiffness.diagonal[node] += edge.interface.stiffness / edge.length * across * across;
        across
    }

    pub fn respond(&self, dt: f64) -> Response {
        let mut matrix = self.stiffness.clone();
        for (diagonal, drag) in matrix.diagonal.iter_mut().zip(&self.drags) {
            *diagonal += drag / dt;
        }
        let factors = matrix.factorise();
        Response { free: factors.solve(&self.forces), per_multiplier: factors.solve(&self.area_rates) }
    }

    pub fn area_gain(&self, moves: &[f64]) -> f64 {
        self.area_rates.iter().zip(moves).map(|(rate, distance)| rate * distance).sum()
    }

    pub fn apply(&self, problem: &Problem, moves: &[f64], curve: &mut Curve) {
        let periods = problem.domain.shift_towards(curve.first(), curve.last());
        for ((point, &direction), &distance) in curve.points.iter_mut().zip(&self.directions).zip(moves) {
            *point += direction * distance;
        }
        if curve.closed {
            curve.points[moves.len()] = curve.first() + periods;
        }
        for contact in &self.sliding {
            let node = self.node_of(contact);
            curve.points[node] = contact::slide(problem, contact, moves[node]);
        }
    }
}
