//! Solves a curve's equations, as far as can be done before its contacts' moves and μ are known.
//!
//! The matrix is symmetric and tridiagonal in blocks, with a border for μ whose row is Σ w·δ. One sweep
//! eliminates the inner nodes. That leaves a few equations for the two ends and μ, which are exact however far
//! the contacts slide.

use glam::{DMat3, DVec3};

use super::equations::{Equations, Row, in_plane};
use crate::geometry::Vec2;

/// Where the first node's δx, δy and q stand among the unknowns that are left, and the last node's, and μ.
const FIRST: usize = 0;
const LAST: usize = 3;
const MULTIPLIER: usize = 6;
const UNKNOWNS: usize = 7;
/// The offset of a node's q.
const PRESSURE: usize = 2;

/// An inner node's unknowns, from those of the next node and the first, and μ.
struct Substitution {
    free: DVec3,
    per_next: DMat3,
    per_first: DMat3,
    per_multiplier: DVec3,
}

/// A node's equations, once those before it are eliminated.
struct Pending {
    own: DMat3,
    with_first: DMat3,
    with_multiplier: DVec3,
    side: DVec3,
}

impl Pending {
    fn new(row: &Row, force: Vec2, dt: f64) -> Self {
        let own = row.own + DMat3::from_diagonal(DVec3::new(row.drag / dt, row.drag / dt, -dt * row.law[0]));
        let (with_multiplier, side) = (-in_plane(row.area_gradient), in_plane(force));
        Self { own, with_first: DMat3::ZERO, with_multiplier, side }
    }
}

fn with_next(row: &Row, dt: f64) -> DMat3 {
    let mut block = row.next;
    block.z_axis.z = -dt * row.law[1];
    block
}

pub struct Condensed {
    inner: Vec<Substitution>,
    /// Each equation that is left, with its right side last.
    matrix: [[f64; UNKNOWNS + 1]; UNKNOWNS],
    closed: bool,
    /// Those of the unknowns that have been eliminated too, in order. Their rows give them back.
    eliminated: Vec<usize>,
}

/// How the force on a contact depends on the moves of its curve's two contacts, and on μ.
#[derive(Clone, Copy)]
pub struct ContactForce {
    pub free: Vec2,
    /// For each contact, start and finish, what is lost for a move in x and in y.
    pub stiffness: [[Vec2; 2]; 2],
    /// It is also the area that the curve gains for a move of this contact.
    pub per_multiplier: Vec2,
}

impl Condensed {
    pub fn new(equations: &Equations, dt: f64) -> Self {
        let (rows, forces) = (&equations.rows, equations.forces(dt));
        let pending = |k: usize| Pending::new(&rows[k], forces[k], dt);
        let mut first = pending(0);
        let mut here = Pending { with_first: with_next(&rows[0], dt).transpose(), ..pending(1) };
        let (mut corner, mut corner_side) = (0.0, 0.0);
        let mut inner = Vec::with_capacity(rows.len());
        for (k, row) in (1..).zip(&rows[1..rows.len() - 1]) {
            let (inverse, onward) = (here.own.inverse(), with_next(row, dt));
            let solved = Substitution {
                free: inverse * here.side,
                per_next: inverse * onward,
                per_first: inverse * here.with_first,
                per_multiplier: inverse * here.with_multiplier,
            };
            let to_first = here.with_first.transpose();
            first.own -= to_first * solved.per_first;
            first.with_multiplier -= to_first * solved.per_multiplier;
            first.side -= to_first * solved.free;
            corner -= here.with_multiplier.dot(solved.per_multiplier);
            corner_side -= here.with_multiplier.dot(solved.free);

            let to_next = onward.transpose();
            here = pending(k + 1);
            here.own -= to_next * solved.per_next;
            here.with_first = -(to_next * solved.per_first);
            here.with_multiplier -= to_next * solved.per_multiplier;
            here.side -= to_next * solved.free;
            inner.push(solved);
        }

        let (matrix, closed) = ([[0.0; UNKNOWNS + 1]; UNKNOWNS], equations.closed);
        let mut condensed = Self { inner, matrix, closed, eliminated: Vec::new() };
        (condensed.matrix[MULTIPLIER][MULTIPLIER], condensed.matrix[MULTIPLIER][UNKNOWNS]) =
            (corner, corner_side);
        condensed.add_end(FIRST, &first);
        condensed.add_end(condensed.last(), &here);
        let unknowns_of_no_contact: &[usize] =
            if closed { &[FIRST + PRESSURE, FIRST, FIRST + 1] } else { &[FIRST + PRESSURE, LAST + PRESSURE] };
        unknowns_of_no_contact.iter().for_each(|&unknown| condensed.eliminate(unknown));
        condensed
    }

    /// Where the last node's unknowns stand.
    fn last(&self) -> usize {
        if self.closed { FIRST } else { LAST }
    }

    fn add_end(&mut self, at: usize, end: &Pending) {
        for i in 0..3 {
            for j in 0..3 {
                self.matrix[at + i][at + j] += end.own.col(j)[i];
                self.matrix[at + i][FIRST + j] += end.with_first.col(j)[i];
                self.matrix[FIRST + j][at + i] += end.with_first.col(j)[i];
            }
            self.matrix[at + i][MULTIPLIER] += end.with_multiplier[i];
            self.matrix[MULTIPLIER][at + i] += end.with_multiplier[i];
            self.matrix[at + i][UNKNOWNS] += end.side[i];
        }
    }

    fn eliminate(&mut self, unknown: usize) {
        self.eliminated.push(unknown);
        let pivot = self.matrix[unknown];
        for index in (0..UNKNOWNS).filter(|index| !self.eliminated.contains(index)) {
            let row = &mut self.matrix[index];
            let factor = row[unknown] / pivot[unknown];
            row.iter_mut().zip(pivot).for_each(|(entry, above)| *entry -= factor * above);
            row[unknown] = 0.0;
        }
    }

    /// The area that the curve gains with its contacts held, and with μ = 0.
    pub fn free_area(&self) -> f64 {
        self.matrix[MULTIPLIER][UNKNOWNS]
    }

    /// The area that it gains besides, for each unit of μ.
    pub fn area_per_multiplier(&self) -> f64 {
        -self.matrix[MULTIPLIER][MULTIPLIER]
    }

    /// At the start and the finish of an open curve.
    pub fn contact_forces(&self) -> [ContactForce; 2] {
        [FIRST, LAST].map(|at| {
            let column = |index: usize| Vec2::new(self.matrix[at][index], self.matrix[at + 1][index]);
            ContactForce {
                free: column(UNKNOWNS),
                stiffness: [FIRST, LAST].map(|other| [column(other), column(other + 1)]),
                per_multiplier: -column(MULTIPLIER),
            }
        })
    }

    /// Every node's δ. A closed curve has no contacts, and ignores their moves.
    pub fn moves(&self, contact_moves: [Vec2; 2], multiplier: f64) -> Vec<Vec2> {
        let [start, finish] = contact_moves;
        let mut known = [start.x, start.y, 0.0, finish.x, finish.y, 0.0, multiplier];
        for &unknown in self.eliminated.iter().rev() {
            let row = &self.matrix[unknown];
            known[unknown] = 0.0;
            let others: f64 = row.iter().zip(known).map(|(entry, value)| entry * value).sum();
            known[unknown] = (row[UNKNOWNS] - others) / row[unknown];
        }
        let [first, mut here] = [FIRST, self.last()].map(|at| DVec3::from_slice(&known[at..]));
        let mut moves = vec![Vec2::new(first.x, first.y); self.inner.len() + 2];
        moves[self.inner.len() + 1] = Vec2::new(here.x, here.y);
        for (k, node) in self.inner.iter().enumerate().rev() {
            here =
                node.free - node.per_next * here - node.per_first * first - node.per_multiplier * multiplier;
            moves[k + 1] = Vec2::new(here.x, here.y);
        }
        moves
    }
}

/// Puts the moves back into the equations that they came from, with the contacts held at given moves.
#[test]
fn the_moves_solve_the_equations_of_open_and_closed_curves() {
    use crate::geometry::Curve;

    let scene = r#"{"drops": [], "tension": {"vl": "1 + 0.2*cos(2*theta - 1)"}, "mobility": {"vl": "2 + sin(2*theta)"}}"#;
    let problem = crate::Scene::parse(scene).unwrap().problem().unwrap();
    let corners = [[0.7, 0.25], [0.72, 0.4], [0.6, 0.5], [0.45, 0.47], [0.33, 0.4], [0.3, 0.25], [0.7, 0.25]];
    let (dt, multiplier, contact_moves) = (0.003, 4.0, [Vec2::new(0.01, 0.0), Vec2::new(0.02, 0.0)]);
    for (closed, count) in [(false, 6), (true, 7)] {
        let curve = Curve { points: crate::geometry::polyline::from_pairs(&corners[..count]), closed };
        let equations = Equations::new(&problem, &curve, Default::default());
        let (rows, condensed) = (&equations.rows, Condensed::new(&equations, dt));
        let moves = condensed.moves(contact_moves, multiplier);
        for k in usize::from(!closed)..count - 1 {
            let before = (k + count - 2) % (count - 1);
            let q = -rows[k].area_gradient.dot(moves[k]) / (dt * rows[k].law[0]);
            let left = rows[k].own * (in_plane(moves[k]) + DVec3::Z * (q + multiplier))
                + rows[k].next * in_plane(moves[k + 1])
                + rows[before].next.transpose() * in_plane(moves[before]);
            assert!((left - in_plane(equations.forces(dt)[k])).truncate().length() < 1e-12, "node {k}");
        }
        let gained: f64 = rows.iter().zip(&moves).map(|(row, &shift)| row.area_gradient.dot(shift)).sum();
        let mut foreseen = condensed.free_area() + multiplier * condensed.area_per_multiplier();
        if !closed {
            let forces = condensed.contact_forces();
            foreseen += (0..2).map(|end| forces[end].per_multiplier.dot(contact_moves[end])).sum::<f64>();
        }
        assert!((gained - foreseen).abs() < 1e-14, "{gained} and {foreseen}");
    }
}
