//! What makes a result doubtful, in plain words and in the scene's units.

use super::Simulation;
use crate::geometry::{Contact, Surface, TOUCHING, WIDTH};
use crate::scheme::Doubt;

/// A kernel follows an anisotropy until m·s peaks at this many times its mean. At the default grid a drop is 0.2%
/// off at 8, 0.8% at 13 and 2.9% at 26.
const STEEPEST_PEAK: f64 = 10.0;

impl Simulation {
    /// `measured` are the doubts that measuring has raised.
    pub(super) fn notes(&self, measured: impl Iterator<Item = Doubt>) -> Vec<String> {
        let mut notes = Vec::new();
        if self.problem.domain.sealed_chambers() > 0 {
            notes.push(
                "the solids seal off part of the domain, which counts as solid; open a gap to let liquid in there"
                    .into(),
            );
        }
        if self.has_met_mirror() && !self.problem.vl.is_symmetric() {
            notes.push(
                "the liquid meets a mirror side, but σ_VL is not symmetric about it, so the side acts as a wall that \
                 costs nothing to wet and this is not half of a larger scene; use periodic sides or a wider domain"
                    .into(),
            );
        }
        if self.is_too_anisotropic() {
            notes.push(
                "the anisotropy is too near to faceting for a kernel, so the shape may be several per cent off; use \
                 the method `front`"
                    .into(),
            );
        }
        let mut findings = self.state.findings.clone();
        if self.state.steps == 0 {
            self.scheme
                .doubts(&self.problem, &self.state.liquid, &self.state.bodies)
                .into_iter()
                .for_each(|own| findings.doubt(own));
        }
        measured.for_each(|doubt| findings.doubt(doubt));
        notes.extend(findings.doubts.iter().filter_map(|&doubt| self.in_words(doubt)));
        notes
    }

    /// Whether the method resolves the anisotropy, the liquid as it is now, and the walls where it meets them.
    pub(super) fn is_resolved(&self) -> bool {
        !self.is_too_anisotropic()
            && self.scheme.doubts(&self.problem, &self.state.liquid, &self.state.bodies).is_empty()
    }

    fn is_too_anisotropic(&self) -> bool {
        let vl = &self.problem.vl;
        self.has_grid() && vl.diffusivities().greatest > STEEPEST_PEAK * vl.mean_diffusivity()
    }

    fn has_met_mirror(&self) -> bool {
        let domain = &self.problem.domain;
        let contacts = Contact::all_of(self.state.liquid.curves(), domain);
        let mut events = self.state.findings.events.iter();
        contacts.iter().any(|contact| domain.surface_at(contact.place) == Surface::Mirror)
            || domain.has_mirrors() && events.any(|event| event.x.min(WIDTH - event.x) < TOUCHING)
    }

    /// `None` if it no longer holds.
    fn in_words(&self, doubt: Doubt) -> Option<String> {
        let scale = &self.problem.scale;
        let cell = scale.length_in_words(self.resolution.cell());
        let unresolved = |what: &str, at| {
            let place = scale.point_in_words(at);
            format!("at {place} {what}, and a cell is {cell} wide; use a finer grid or the method `front`")
        };
        let repeated = |time: f64, count: usize| match count {
            1 => scale.time_in_words(time),
            2 => format!("{}, and once since,", scale.time_in_words(time)),
            _ => format!("{}, and {} times since,", scale.time_in_words(time), count - 1),
        };
        Some(match doubt {
            Doubt::Start(doubt) => doubt.in_words(scale),
            Doubt::NoRest { .. } | Doubt::GoesRound if self.state.findings.at_rest => return None,
            Doubt::NoRest { steps } => format!(
                "no rest shape was found: the liquid was still moving after {steps} steps{}",
                if self.has_grid() { "; use the method `front`, whose steps can be far longer" } else { ", and may never stop" }
            ),
            Doubt::GoesRound => "no rest shape was found: the liquid's weight carries it round and round the domain; \
                                 give an `end`, or close the domain that way"
                .into(),
            Doubt::SmallBody { at } => unresolved("a body is only a few cells across", at),
            Doubt::LostBody { at, time } => format!(
                "at {} and t = {} a body was too small for the grid, so it was removed and its amount offered to the \
                 nearest; a cell is {cell} wide; use a finer grid or the method `front`",
                scale.point_in_words(at),
                scale.time_in_words(time)
            ),
            Doubt::DroppedAmount { time } => format!(
                "at t = {} some liquid was too thin to follow, and no other body could take its amount, so that was \
                 dropped; use a finer grid",
                scale.time_in_words(time)
            ),
            Doubt::HeavyLiquid => format!(
                "the capillary length is only {}, and a cell is {cell} wide; use a finer grid or the method `front`",
                scale.length_in_words(self.problem.capillary_length())
            ),
            Doubt::Disturbed { time, height } => format!(
                "at t = {} a straight column or film was at rest but unstable, so a ripple {} high was put on it; \
                 when and where it breaks depend on that, so draw your own ripple to choose",
                scale.time_in_words(time),
                scale.length_in_words(height)
            ),
            Doubt::LateDose { time } => format!(
                "at t = {} `volume` changed faster than the interface can follow, so the liquid lagged behind it; \
                 change it more slowly",
                scale.time_in_words(time)
            ),
            Doubt::FastDose { time } => format!(
                "from t = {} `volume` changed too fast to be quasi-static, so the shapes on the way depend on the \
                 mobility, and so may where the liquid pins or breaks; change it more slowly",
                scale.time_in_words(time)
            ),
            Doubt::MissedPulse { time } => format!(
                "at t = {} the tilt changed and changed back within one step; use the method `front`",
                scale.time_in_words(time)
            ),
            Doubt::FineWall { at } => unresolved("a contact meets a surface that is finer than the grid", at),
            Doubt::ThinSolid { at } => unresolved("a contact meets a solid that is too thin for the grid", at),
            Doubt::ThinFibre { at } => {
                unresolved("a contact meets a solid whose radius about the axis is only a few cells", at)
            }
            Doubt::ThickFilm { share } => format!(
                "the film on a wall with no contact angle holds {:.0}% as much as the liquid, as a cell is {cell} wide; \
                 use a finer grid or the method `front`",
                100.0 * share
            ),
            Doubt::FilmMeasured => "the film on a wall with no contact angle could not be told from the rest of the \
                                    liquid, so heights, bases and pressures include it; use another grid"
                .into(),
            Doubt::BlurredAngle { at, degrees } => format!(
                "at {} the measured contact angle is {degrees:.0}° from the predicted one, as the outline is not \
                 resolved so near the wall; use a finer grid{}",
                scale.point_in_words(at),
                if self.has_grid() { " or the method `front`" } else { "" }
            ),
            Doubt::NarrowGap { at } => unresolved("the interface spans a gap that is too narrow for the grid", at),
            Doubt::ThinLayer { at } => unresolved("a layer of liquid or vapour is thinner than a cell", at),
            Doubt::HeldByPixels if !self.state.findings.at_rest => return None,
            Doubt::HeldByGrid { at } => unresolved("the grid holds the liquid still, though a force acts on it and it is not at rest", at),
            Doubt::Drift { at } => unresolved("the grid has carried the liquid along, though no force acts on it", at),
            Doubt::Creep => "the outline is close to rest but keeps creeping, as its nodes slide along it, so the rest shape \
                             is uncertain; use a finer grid, and check the result"
                .into(),
            Doubt::Relieved { time, count } => format!(
                "at t = {} the grid could not follow the outline, so front tracking was called in for a moment; a cell is \
                 {cell} wide; use a finer grid or the method `front`",
                repeated(time, count)
            ),
            Doubt::RoughWall { at } => format!(
                "at {} a contact meets a corner or a tight bend, which the method `{}` blurs; use `median` or `front`",
                scale.point_in_words(at),
                self.scene.method
            ),
            Doubt::ClosePass { at, time } => format!(
                "at {} and t = {} two interfaces were joined as they passed close to each other, and might have \
                 stayed apart; use a finer grid or the method `front`",
                scale.point_in_words(at),
                scale.time_in_words(time)
            ),
            Doubt::LostFilm { time, count } => format!(
                "at t = {} a wall with no contact angle lost its film, as no contact was left beside it, so the energy \
                 is too high and liquid cannot gather there; give that wall an angle between 0° and 180°",
                repeated(time, count)
            ),
            Doubt::Chatter { at } => format!(
                "at {} the surface grazes a wall or itself, and touches and parts again and again; the number of those \
                 events depends on the grid, so count them as one",
                scale.point_in_words(at)
            ),
            Doubt::NoAngle { at } => format!(
                "at {} there is no contact angle, so a real solid would leave a wetting layer or lift off; under diffusion \
                 the contact only lies flat; bring the angle nearer to 90°",
                scale.point_in_words(at)
            ),
            Doubt::HeldByPixels => "`threshold` stops once a step would move the interface less than half a cell, \
                                    so this may not be the rest shape; use a longer step or the method `median`"
                .into(),
        })
    }
}
