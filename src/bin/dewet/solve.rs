//! The flags that say how far and how finely a scene is solved.

use std::num::NonZeroUsize;

use dewet::{Scene, Simulation};

use crate::failure::Failure;

#[derive(clap::Args)]
pub struct SolveArguments {
    /// Cells across the domain; for `front`, nodes
    #[arg(long, value_name = "N")]
    grid: Option<usize>,
    /// Steps to the end time; for `front`, a minimum
    #[arg(long, value_name = "K", conflicts_with = "dt")]
    steps: Option<NonZeroUsize>,
    /// The time step
    #[arg(long, allow_negative_numbers = true)]
    dt: Option<f64>,
    /// Go to rest, along the path that the motion would take [default with a `domain` and no end]
    #[arg(long, conflicts_with_all = ["end", "steps"])]
    settle: bool,
}

impl SolveArguments {
    /// Each flag that is given, with a field of the scene that it sets or relies on.
    pub fn fields_in_use(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let all = [
            (self.grid.is_some(), "--grid", "grid"),
            (self.dt.is_some(), "--dt", "dt"),
            (self.steps.is_some(), "--steps", "dt"),
            (self.steps.is_some(), "--steps", "end"),
            (self.settle, "--settle", "end"),
        ];
        all.into_iter().filter_map(|(is_given, flag, field)| is_given.then_some((flag, field)))
    }

    /// The scene with the flags applied. It has no end if it is to go to rest.
    pub fn apply(&self, mut scene: Scene) -> Result<Scene, Failure> {
        if self.settle {
            scene.end = None;
        } else if scene.domain.is_none() {
            scene.end.get_or_insert(Simulation::DEFAULT_END);
        }
        scene.grid = self.grid.unwrap_or(scene.grid);
        scene.dt = match (self.steps, scene.end) {
            (Some(steps), Some(end)) if end > 0.0 => Some(end / steps.get() as f64),
            (Some(_), None) => {
                return Err(Failure::BadInput(
                    "--steps: the scene has no end time; give one with --end".into(),
                ));
            }
            _ => self.dt.or(scene.dt),
        };
        Ok(scene)
    }
}
