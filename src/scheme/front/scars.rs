//! Turns the cuts and joins of one substep into the events that they amount to.
//!
//! Two curves that meet cross twice, and leave a sliver between the crossings. A tip that is only trimmed crosses
//! once, and leaves a sliver too. So each sliver undoes one of the scars that made it, and what is left is real.

use crate::geometry::polyline::signed_area;
use crate::geometry::{Contact, Curve, Domain, Place, Surface, Vec2};
use crate::physics::Problem;
use crate::physics::contact::Wetting;
use crate::scheme::EventKind;

struct Scar {
    /// As if any wall were an ordinary one.
    kind: EventKind,
    /// The nodes that were cut or joined. The first says where.
    nodes: Vec<Vec2>,
    /// If it is on a wall.
    place: Option<Place>,
}

impl Scar {
    fn touches(&self, points: &[Vec2], domain: &Domain) -> bool {
        let is_at =
            |node: Vec2, point: Vec2| (domain.nearest_image(node, point) - point).length_squared() < 1e-24;
        points.iter().any(|&point| self.nodes.iter().any(|&node| is_at(node, point)))
    }

    /// `None` if a film that coats the wall there hides it.
    fn kind_in(&self, problem: &Problem) -> Option<EventKind> {
        use EventKind::{LiftOff, Merge, Pinch, Rupture, Touchdown};
        let Some(place) = self.place else { return Some(self.kind) };
        let is_on_mirror = problem.domain.surface_at(place) == Surface::Mirror;
        match (Wetting::at(&problem.vl, problem.site(place)), self.kind) {
            (_, Touchdown) if is_on_mirror => Some(Merge),
            (_, Rupture | LiftOff) if is_on_mirror => Some(Pinch),
            _ if !problem.motion.is_curvature() => Some(self.kind),
            (Wetting::Partial, _) | (Wetting::Complete, Touchdown) | (Wetting::None, Rupture) => {
                Some(self.kind)
            }
            _ => None,
        }
    }
}

/// The place of a contact, unless it is on a mirror. One that stands on the mirror's foot counts as on the solid.
fn on_solid(contact: &Contact, domain: &Domain) -> Option<Place> {
    let beside = [-1e-12, 1e-12].map(|way| contact.advanced(way));
    beside.into_iter().find(|&place| domain.surface_at(place) != Surface::Mirror)
}

#[derive(Default)]
pub struct Scars(Vec<Scar>);

impl Scars {
    /// Whether it is a merger or a pinch shows when its sliver goes.
    pub fn reconnected(&mut self, nodes: [Vec2; 4]) {
        self.0.push(Scar { kind: EventKind::Merge, nodes: nodes.into(), place: None });
    }

    /// The curve went into a wall at one place, and came out at another after this length.
    pub fn cut(&mut self, [entry, exit]: [Place; 2], length: f64, domain: &Domain) {
        // With the liquid on its left, it runs forward along a dry wall and backward along a wet one.
        let wall = domain.wall(entry.wall);
        let forward = wall.split_laps(exit.arc_length - entry.arc_length).1;
        let is_forward = (forward - length).abs() < (wall.length() - forward - length).abs();
        let kind = if is_forward { EventKind::Touchdown } else { EventKind::Rupture };
        let nodes = vec![domain.point_at(entry), domain.point_at(exit)];
        self.0.push(Scar { kind, nodes, place: Some(entry) });
    }

    /// Two contacts have met, and their curves now join at `nodes`. That may only mend a cut.
    pub fn joined(&mut self, contacts: [Contact; 2], nodes: [Vec2; 2], kind: EventKind, domain: &Domain) {
        let made_both = |scar: &Scar| contacts.iter().all(|contact| scar.touches(&[contact.point], domain));
        if let Some(cut) = self.0.iter().position(made_both) {
            self.0.remove(cut);
        } else {
            let nodes = vec![contacts[0].point, nodes[0], nodes[1]];
            self.0.push(Scar { kind, nodes, place: Some(contacts[0].place) });
        }
    }

    /// The greatest distance between where a curve went into a wall and where it came out.
    pub fn widest_cut(&self) -> f64 {
        let cuts = self.0.iter().filter_map(|scar| <[Vec2; 2]>::try_from(&scar.nodes[..]).ok());
        cuts.map(|[entry, exit]| (exit - entry).length()).fold(0.0, f64::max)
    }

    pub fn touch(&self, curve: &Curve, domain: &Domain) -> bool {
        self.0.iter().any(|scar| scar.touches(&curve.points, domain))
    }

    /// A curve has gone for good.
    pub fn vanished(&mut self, curve: &Curve, domain: &Domain) {
        let middle = curve.points.iter().copied().sum::<Vec2>() / curve.points.len() as f64;
        let place = Contact::both_of(0, curve, domain).iter().flatten().find_map(|end| on_solid(end, domain));
        self.0.push(Scar { kind: EventKind::Vanish, nodes: vec![middle], place });
    }

    /// A sliver has been taken from among `others`.
    pub fn removed(&mut self, sliver: &Curve, others: &[Curve], domain: &Domain) {
        let Some(undone) = self.0.iter().rposition(|scar| scar.touches(&sliver.points, domain)) else {
            return self.vanished(sliver, domain);
        };
        let undone = self.0.remove(undone);
        if !others.iter().any(|curve| undone.touches(&curve.points, domain)) {
            return self.vanished(sliver, domain);
        }
        // Where liquid has run into liquid, the sliver is covered twice. Where it has drawn apart, it is inside out.
        let kind = if signed_area(&sliver.points) > 0.0 { EventKind::Merge } else { EventKind::Pinch };
        for scar in
            self.0.iter_mut().filter(|scar| scar.place.is_none() && scar.touches(&sliver.points, domain))
        {
            scar.kind = kind;
        }
    }

    /// Bodies have become fewer. Flat faces that meet can trap a bubble, which looks like the sliver of a pinch.
    pub fn merged(&mut self) {
        if self.0.iter().all(|scar| scar.kind != EventKind::Merge)
            && let Some(pinch) = self.0.iter_mut().find(|scar| scar.kind == EventKind::Pinch)
        {
            pinch.kind = EventKind::Merge;
        }
    }

    /// A contact that passes between a solid and a mirror meets its image there, or parts from it.
    pub fn passed_mirror_feet(&mut self, old: &[Curve], new: &[Curve], domain: &Domain) {
        if !domain.has_mirrors() {
            return;
        }
        for (from, to) in Contact::all_of(old, domain).iter().zip(Contact::all_of(new, domain)) {
            let wall = domain.wall(from.place.wall);
            let advance = from.end.sign() * (to.place.arc_length - from.place.arc_length);
            let [before, after] = [from, &to].map(|contact| on_solid(contact, domain));
            let advances = wall.split_laps(advance).1 < 0.5 * wall.length();
            let kind = match (before.is_none(), after.is_none(), advances) {
                (false, true, true) => EventKind::Merge,
                (false, true, false) => EventKind::LiftOff,
                (true, false, true) => EventKind::Touchdown,
                (true, false, false) => EventKind::Rupture,
                _ => continue,
            };
            self.0.push(Scar { kind, nodes: vec![to.point], place: before.or(after) });
        }
    }

    /// Each with its point in the domain itself.
    pub fn events(&self, problem: &Problem) -> Vec<(EventKind, Vec2)> {
        let event = |scar: &Scar| Some((scar.kind_in(problem)?, problem.domain.wrap(scar.nodes[0])));
        self.0.iter().filter_map(event).collect()
    }
}
