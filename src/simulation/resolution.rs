//! The time step of a run, and whether it and the grid suit the liquid.

use super::{State, clock};
use crate::error::{Cause, Error, Result};
use crate::geometry::WIDTH;
use crate::physics::{Keep, Problem};
use crate::scene::Scene;
use crate::scheme::{Discretisation, Resolution, Scheme, front_or_grid, time_step};

/// Liquid or vapour that covers fewer cells than this cannot be resolved: it is a disc of two cells' radius.
pub const FEWEST_CELLS: f64 = 12.0;
const MOST_STEPS: f64 = 1e9;
/// With more nodes than this, reports would come more often than `front` needs substeps.
const FINEST_FOR_REPORTS: usize = 1600;
/// The least kernel is five cells across, and must fit between the floor and the ceiling, or in a period.
const FEWEST_ROWS: f64 = 8.0;
/// For a method's working space. The outlines and the program fit in what that leaves of a gigabyte.
const MOST_BYTES: f64 = 9e8;

/// The area of the liquid or of the vapour, whichever is less. `None` if there is no interface.
fn scarcer_area(problem: &Problem, state: &State) -> Option<f64> {
    let liquid = state.bodies.start_area();
    (!state.liquid.curves().is_empty()).then(|| liquid.min(problem.domain.fluid_area() - liquid))
}

pub fn check_grid_resolves(scene: &Scene, problem: &Problem, state: &State) -> Result<()> {
    let Some(mut area) = scarcer_area(problem, state) else { return Ok(()) };
    if problem.keep == Keep::Each {
        area = state.bodies.list().iter().map(|body| body.area_in(&state.liquid)).fold(area, f64::min);
    }
    let needed = (WIDTH * (FEWEST_CELLS / area).sqrt()).ceil();
    if !scene.method.abilities().has_grid() || needed <= scene.grid as f64 {
        return Ok(());
    }
    let remedy = if needed <= Scene::FINEST_GRID as f64 {
        format!("use a grid of at least {needed}, or")
    } else {
        "no grid is fine enough, so".into()
    };
    let message = format!(
        "an area of {} is too small for a grid of {}; {remedy} make the drops larger",
        problem.scale.area_in_words(area),
        scene.grid
    );
    Err(Error::new(Cause::CoarseGrid, "grid", message))
}

fn check_rows(scene: &Scene, problem: &Problem) -> Result<()> {
    let domain = &problem.domain;
    let height = domain.size().y - domain.floor().map_or(0.0, |floor| floor.heights().least);
    let needed = (FEWEST_ROWS * WIDTH / height * (1.0 - 1e-9)).ceil();
    if scene.domain.is_none() || needed <= scene.grid as f64 {
        return Ok(());
    }
    let remedy = front_or_grid(needed);
    let message = format!(
        "{} leaves under {FEWEST_ROWS} cells for a height of {}; {remedy}",
        scene.grid,
        problem.scale.length_in_words(height)
    );
    Err(Error::new(Cause::CoarseGrid, "grid", message))
}

/// Refuses a grid and a step whose working space would take too much memory.
pub fn check_memory(scene: &Scene, problem: &Problem, scheme: &dyn Scheme) -> Result<()> {
    let bytes = scheme.bytes_needed(problem);
    if bytes <= MOST_BYTES {
        return Ok(());
    }
    // A little under the estimate, as the padding does not shrink quite in proportion.
    let coarser = (0.98 * scene.grid as f64 * (MOST_BYTES / bytes).sqrt()).floor();
    let message = format!(
        "{} would need about {:.1} GB with the method `{}` and this step; use at most {coarser}",
        scene.grid,
        (bytes / MOST_BYTES * 10.0).ceil() / 10.0,
        scene.method
    );
    Err(Error::new(Cause::BeyondMethod, "grid", message))
}

/// The area that the kernel of a whole step must fit in, if the method has such a limit.
fn room_for_kernel(scene: &Scene, problem: &Problem, state: &State) -> Option<f64> {
    scarcer_area(problem, state).filter(|_| scene.method.abilities().discretisation == Discretisation::Kernel)
}

pub fn check_kernel_fits(scene: &Scene, problem: &Problem, state: &State, dt: f64) -> Result<()> {
    room_for_kernel(scene, problem, state)
        .map_or(Ok(()), |area| time_step::check_for_area(&problem.vl, dt, area))
}

/// The scene's step or the automatic one, shortened just enough to land on its end.
pub fn choose(scene: &Scene, problem: &Problem, state: &State) -> Result<Resolution> {
    let remaining = scene.end.map(|end| end - state.time).filter(|&remaining| remaining > 0.0);
    if clock::adapts(scene) {
        let wanted = clock::longest_step(scene, clock::origin(scene, problem, state), state.time);
        return Ok(Resolution::new(scene.grid, landing(wanted, remaining)));
    }
    let has_grid = scene.method.abilities().has_grid();
    let grid = if has_grid { scene.grid } else { scene.grid.min(FINEST_FOR_REPORTS) };
    let mut wanted = scene.dt.unwrap_or_else(|| time_step::automatic(&problem.vl, grid));
    if scene.dt.is_none()
        && let Some(area) = room_for_kernel(scene, problem, state)
    {
        wanted = time_step::fitted_to_area(&problem.vl, landing(wanted, remaining), area).unwrap_or(wanted);
    }
    if scene.dt.is_none() && !has_grid {
        wanted = between_reports(wanted, scene, problem, state, remaining);
    }
    let dt = landing(wanted, remaining);
    if has_grid {
        check_rows(scene, problem)?;
        // Landing shortens a step by less than half, unless the run is shorter than one step.
        let is_cut_short = dt < 0.5 * wanted && state.steps == 0;
        let checked = Resolution::new(scene.grid, if is_cut_short { dt } else { wanted });
        time_step::check_for_grid(&problem.vl, checked).map_err(|error| {
            let is_due_to_end = is_cut_short && scene.dt.is_none() && error.cause == Cause::UnsuitableStep;
            if is_due_to_end { Error { field: "end".into(), ..error } } else { error }
        })?;
    }
    if remaining.is_some_and(|remaining| remaining / wanted > MOST_STEPS) {
        let remedy = if scene.dt.is_some() || !has_grid {
            "a longer step"
        } else {
            "the method `front` in a scene with a `domain`,"
        };
        let message = format!("the run would take over {MOST_STEPS:e} steps; use {remedy} or an earlier end");
        return Err(Error::input("end", message));
    }
    Ok(Resolution::new(scene.grid, dt))
}

/// Where a step only says when to report, it follows the liquid's size and the length of the run. The paper's scenes
/// keep the step `for_domain`, so that the methods can be compared step by step.
fn between_reports(
    for_domain: f64,
    scene: &Scene,
    problem: &Problem,
    state: &State,
    remaining: Option<f64>,
) -> f64 {
    /// A half disc a quarter of the width across has about this share of its square.
    const USUAL_AREA: f64 = 0.025 * WIDTH * WIDTH;
    /// A run to a given end, or through a dose or a tilt, needs no more reports than this.
    const MOST_REPORTS: f64 = 1000.0;
    let changing = problem.duration_of_changes();
    if scene.domain.is_none() && changing == 0.0 {
        return for_domain;
    }
    // A step that suits the domain would pass over all that a much smaller drop does. Times go with areas.
    let share = (scarcer_area(problem, state).unwrap_or(USUAL_AREA) / USUAL_AREA).min(1.0);
    (share * for_domain).max(remaining.unwrap_or(changing - state.time) / MOST_REPORTS)
}

/// The longest step up to `wanted` that divides the `remaining` time, to within rounding.
pub fn landing(wanted: f64, remaining: Option<f64>) -> f64 {
    remaining.map_or(wanted, |remaining| remaining / (remaining / wanted * (1.0 - 1e-9)).ceil().max(1.0))
}
