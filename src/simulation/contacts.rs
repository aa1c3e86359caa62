//! Where the interface meets the solid, and at what angle.

use std::f64::consts::PI;

use super::{ContactPoint, Simulation};
use crate::geometry::{Contact, CurveEnd, Extent, Place, Shape, Surface, Vec2, sorted_by};
use crate::physics::{Site, contact};
use crate::scheme::{Discretisation, Doubt, either_side_of_vertices};

/// A change in cos γ over two cells that counts as a step and not a gradient.
const SMALLEST_STEP: f64 = 0.1;
/// An angle is measured over no more than this share of its curve, which keeps clear of the other contact.
const LONGEST_WINDOW: f64 = 0.25;
/// A vertex is an edge if the wall turns away from the fluid by this much: 2°, which is more than the chords of a
/// circle do.
const LEAST_TURN: f64 = 0.035;
/// In cells. `median` and `front` put a pinned contact on the edge itself.
const ON_EDGE: f64 = 0.01;
/// A contact is stuck if its angle is this far inside its range: ½°, which is more than the error of measuring it.
const WELL_INSIDE: f64 = PI / 360.0;
/// In degrees. A free contact at rest is doubted if it is farther from its predicted angle: more than `LEAST_TURN`
/// and the error of measuring could make it.
const MOST_DISCREPANCY: f64 = 2.5;

/// In widths. A jump in a pattern is found to within half of this.
const AT_JUMP: f64 = 2e-7;

/// The ends of the two faces that meet at an edge.
#[derive(Clone, Copy)]
struct Edge {
    wet: Site,
    dry: Site,
}

impl Simulation {
    /// From left to right, with those on the top edge last. Where a curve meets a mirror is no contact.
    pub(crate) fn contacts(&self, liquid: &Shape) -> Vec<Contact> {
        let domain = &self.problem.domain;
        let mut contacts = Contact::all_of(liquid.curves(), domain);
        contacts.retain(|contact| domain.surface_at(contact.place) != Surface::Mirror);
        let by_x = sorted_by(&contacts, |contact| domain.wrap(contact.point).x);
        sorted_by(&by_x, |contact| f64::from(domain.surface_at(contact.place) == Surface::Ceiling))
    }

    pub(crate) fn measure_contact(&self, liquid: &Shape, contact: &Contact) -> ContactPoint {
        let problem = &*self.problem;
        let (site, edge) = (self.wet_site(contact), self.edge_at(contact));
        let mut angle = self.angle_with(liquid, contact, site);
        // Over an edge, the angle with the wet face can pass 180°, beyond which it is not measured.
        if let Some(Edge { wet, dry }) = edge.filter(|_| angle <= 0.0 || angle >= PI) {
            angle = self.angle_with(liquid, contact, dry) + (wet.normal - dry.normal).abs();
        }
        let point = problem.domain.wrap(contact.point);
        let predicted = |site: Site| contact::predicted_angle(&problem.vl, site, contact.end);
        let [least, greatest] = [site.receding(), site.advancing()].map(predicted);
        let mut allowed = vec![least, greatest];
        let is_at_stripe = self.is_at_stripe(contact);
        if edge.is_none() && problem.walls.patterned_field().is_some() {
            // A contact on a stripe's edge may lie on either side of it by rounding, so both sides count.
            let [wet, dry] =
                self.sites_beside(contact, if is_at_stripe { 1.0 } else { AT_JUMP / self.resolution.cell() });
            allowed.extend([wet.receding(), dry.advancing()].map(predicted));
        }
        let corner = contact::corner_angles(&problem.vl, site, contact.end);
        allowed.extend(corner.iter().flat_map(|angles| [angles.least, angles.greatest]));
        let allowed = Extent::of(allowed);
        ContactPoint {
            x: point.x,
            y: point.y,
            angle: angle.to_degrees(),
            predicted: angle.max(allowed.least).min(allowed.greatest).to_degrees(),
            pinned: edge.is_some()
                || is_at_stripe
                || (least + WELL_INSIDE..greatest - WELL_INSIDE).contains(&angle),
        }
    }

    /// At rest a free contact has its predicted angle, so an outline that shows another is not resolved there.
    pub(super) fn doubt_about_angle(&self, contact: &ContactPoint) -> Option<Doubt> {
        let degrees = (contact.angle - contact.predicted).abs();
        (self.is_at_rest() && !contact.pinned && degrees > MOST_DISCREPANCY)
            .then_some(Doubt::BlurredAngle { at: Vec2::new(contact.x, contact.y), degrees })
    }

    /// Where a contact is. On an edge, that is the end of the wet face.
    pub(crate) fn wet_site(&self, contact: &Contact) -> Site {
        self.edge_at(contact).map_or_else(|| self.problem.site(contact.place), |edge| edge.wet)
    }

    fn angle_with(&self, liquid: &Shape, contact: &Contact, face: Site) -> f64 {
        let longest = LONGEST_WINDOW * liquid.curves()[contact.curve].length();
        let window = self.scheme.angle_window(liquid).min(longest);
        let (vl, path) = (&self.problem.vl, contact.path(liquid.curves()));
        if self.has_grid() {
            return contact::measured_angle(path, window, face.normal, contact.end);
        }
        let reach = (2.0 * window).min(longest);
        contact::facet_angle(vl, path.clone(), window, face.normal, contact.end)
            .unwrap_or_else(|| contact::polygon_angle(vl, path, reach, face.normal, contact.end))
    }

    /// The sharpest edge of the solid that a contact is on, as nearly as its method can place it.
    fn edge_at(&self, contact: &Contact) -> Option<Edge> {
        let is_blurred = self.scene.method.abilities().discretisation == Discretisation::Kernel;
        let margin = self.resolution.cell() * if is_blurred { 1.0 } else { ON_EDGE };
        let (wall, own) = (self.problem.domain.wall(contact.place.wall), contact.place.arc_length);
        let beside: Vec<f64> = either_side_of_vertices(wall, own - margin, own + margin).collect();
        let turn =
            |[before, after]: [f64; 2]| wall.point_and_normal(before).1 - wall.point_and_normal(after).1;
        let vertices = beside.as_chunks().0.iter().copied();
        let sharpest = vertices
            .filter(|&sides| turn(sides) > LEAST_TURN)
            .max_by(|&a, &b| turn(a).total_cmp(&turn(b)))?;
        let [before, after] =
            sharpest.map(|arc_length| self.problem.site(Place { arc_length, ..contact.place }));
        Some(match contact.end {
            CurveEnd::Start => Edge { wet: before, dry: after },
            CurveEnd::Finish => Edge { wet: after, dry: before },
        })
    }

    /// So many cells to the wet side of a contact, and to the dry side.
    fn sites_beside(&self, contact: &Contact, cells: f64) -> [Site; 2] {
        [-cells, cells].map(|cells| self.problem.site(contact.advanced(cells * self.resolution.cell())))
    }

    /// Whether a step to a less wettable wall lies within a cell.
    fn is_at_stripe(&self, contact: &Contact) -> bool {
        let problem = &*self.problem;
        let [wet, dry] = self.sites_beside(contact, 1.0);
        let tension = problem.vl.at(problem.site(contact.place).normal).tension;
        problem.walls.patterned_field().is_some()
            && dry.wetting_cost - wet.wetting_cost > SMALLEST_STEP * tension
    }
}
