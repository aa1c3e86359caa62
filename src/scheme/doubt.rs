//! Reasons to doubt a result. `simulation::notes` puts them into words.

use serde::{Deserialize, Serialize};

use crate::geometry::Vec2;
use crate::scene::{Scene, StartDoubt};

/// Lengths are the solver's.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Doubt {
    /// The liquid did not start as the scene asks.
    Start(StartDoubt),
    /// The search for a rest shape gave up after this many steps.
    NoRest { steps: usize },
    /// A contact has met a wall whose shape or pattern is finer than the grid.
    FineWall { at: Vec2 },
    /// A contact has met a corner or a tight bend, which the method's kernel blurs.
    RoughWall { at: Vec2 },
    /// A contact has met a solid that the kernel sees through.
    ThinSolid { at: Vec2 },
    /// A contact has met a fibre or a tube whose radius about the axis is only a few cells.
    ThinFibre { at: Vec2 },
    /// The wetting films of a grid hold this share of the liquid.
    ThickFilm { share: f64 },
    /// The wetting films could not be cut out of the outline.
    FilmMeasured,
    /// At rest, a free contact shows an angle that is this many degrees from the one that it must have.
    BlurredAngle { at: Vec2, degrees: f64 },
    /// The interface has spanned a gap between walls that is only a few cells wide.
    NarrowGap { at: Vec2 },
    /// A long drop or bubble has been thinner than a cell.
    ThinLayer { at: Vec2 },
    /// The kernel has joined two stretches of the interface that might not have met.
    ClosePass { at: Vec2, time: f64 },
    /// The least kernel could not follow the outline, so front tracking has taken a substep, so many times.
    Relieved { time: f64, count: usize },
    /// The outline has stopped, though a force still acts on it.
    HeldByGrid { at: Vec2 },
    /// The outline has moved, though no force acts on it.
    Drift { at: Vec2 },
    /// Under `front`, the outline is near rest but never stops creeping.
    Creep,
    /// A film that coated a wall has gone, as no contact was left to lead it, so many times.
    LostFilm { time: f64, count: usize },
    /// The interface has touched and parted again and again at one place.
    Chatter { at: Vec2 },
    /// Under diffusion, a contact has met a wall on which it has no angle.
    NoAngle { at: Vec2 },
    /// The search for a rest shape gave up, as a body had gone round the domain more than once.
    GoesRound,
    /// A body that keeps its own amount is only a few cells across.
    SmallBody { at: Vec2 },
    /// One that was smaller still has been removed, and its amount offered to the nearest.
    LostBody { at: Vec2, time: f64 },
    /// Liquid that was too thin to follow has been removed, and no body has taken its amount.
    DroppedAmount { time: f64 },
    /// The capillary length is only a few cells.
    HeavyLiquid,
    /// The amount has lagged behind its formula, which jumps or changes too fast.
    LateDose { time: f64 },
    /// The amount has changed too fast for the liquid to stay near rest.
    FastDose { time: f64 },
    /// The tilt has changed and changed back within one step of a method on a grid.
    MissedPulse { time: f64 },
    /// A straight interface was at rest but unstable, so a ripple of this height has been put on it.
    Disturbed { time: f64, height: f64 },
    /// `threshold` has stopped moving, as it does whenever a step would move less than half a cell.
    HeldByPixels,
}

/// The remedy for a grid that is too coarse, where `needed` would serve.
pub fn front_or_grid(needed: f64) -> String {
    let remedy = "use the method `front`";
    if needed <= Scene::FINEST_GRID as f64 {
        format!("{remedy}, or a grid of at least {needed}")
    } else {
        remedy.into()
    }
}
