//! Where the interface meets the solid, and at what angle.

use super::{ContactPoint, Simulation};
use crate::geometry::{Contact, Surface, sorted_by};
use crate::physics::contact;

/// A change in cos γ over two cells that counts as a step and not a gradient.
const SMALLEST_STEP: f64 = 0.1;
/// An angle is measured over no more than this share of its curve, which keeps clear of the other contact.
const LONGEST_WINDOW: f64 = 0.25;

impl Simulation {
    /// From left to right, with those on the top edge last. Where a curve meets a mirror is no contact.
    pub(crate) fn contacts(&self) -> Vec<Contact> {
        let domain = &self.problem.domain;
        let mut contacts = Contact::all_of(self.state.liquid.curves(), domain);
        contacts.retain(|contact| domain.surface_at(contact.place) != Surface::Mirror);
        let by_x = sorted_by(&contacts, |contact| domain.wrap(contact.point).x);
        sorted_by(&by_x, |contact| f64::from(domain.surface_at(contact.place) == Surface::Ceiling))
    }

    pub(crate) fn measure_contact(&self, contact: &Contact) -> ContactPoint {
        let (problem, liquid) = (&*self.problem, &self.state.liquid);
        let site = problem.site(contact.place);
        let window =
            self.scheme.angle_window(liquid).min(LONGEST_WINDOW * liquid.curves()[contact.curve].length());
        let angle = contact::measured_angle(contact.path(liquid.curves()), window, site.normal, contact.end);
        let [wet, dry] =
            [-1.0, 1.0].map(|cells| problem.site(contact.advanced(cells * self.resolution.cell())));
        let step_in_cosine = (dry.wetting_cost - wet.wetting_cost) / problem.vl.at(site.normal).tension;
        let point = problem.domain.wrap(contact.point);
        ContactPoint {
            x: point.x,
            y: point.y,
            angle: angle.to_degrees(),
            predicted: contact::predicted_angle(&problem.vl, site, contact.end).to_degrees(),
            pinned: problem.walls.patterned_field().is_some() && step_in_cosine > SMALLEST_STEP,
        }
    }
}
