//! Snapshots of a run.

use std::sync::{Arc, Weak};

use serde::Serialize;

use super::figure::{Backdrop, Figure, Still};
use super::series_csv;
use crate::error::Result;
use crate::physics::Problem;
use crate::simulation::{Measurements, Simulation};

#[derive(Clone, Debug, Serialize)]
struct Snapshot {
    #[serde(flatten)]
    measurements: Measurements,
    outlines: Vec<Vec<[f64; 2]>>,
    #[serde(skip)]
    still: Still,
}

/// Snapshots of a simulation, to write out. It serialises as their list, each with its
/// [`Measurements`] and `outlines`.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(transparent)]
pub struct Recording {
    snapshots: Vec<Snapshot>,
    #[serde(skip)]
    figure: Figure,
    #[serde(skip)]
    backdrop: Option<Backdrop>,
    /// The one that the backdrop is of.
    #[serde(skip)]
    problem: Weak<Problem>,
}

impl Recording {
    /// An empty recording of `simulation`, which [`Self::to_svg`] will draw as `figure` says.
    ///
    /// ```
    /// use dewet::{Figure, Layout, Preset, Recording, Simulation};
    ///
    /// let mut simulation = Simulation::new(&Preset::named("sinusoid")?.scene()?)?;
    /// let mut figure = Figure::default();
    /// figure.layout = Layout::Stacked;
    /// let mut recording = Recording::for_figure(figure, &simulation)?;
    /// for time in [0.0, 0.001, 0.004] {
    ///     recording.capture_at(&mut simulation, time)?;
    /// }
    /// assert!(recording.to_svg().contains("t = 0.001"));
    /// # Ok::<(), dewet::Error>(())
    /// ```
    pub fn for_figure(figure: Figure, simulation: &Simulation) -> Result<Self> {
        let mut recording = Self { figure, ..Self::default() };
        recording.follow(simulation);
        recording.backdrop.as_ref().map_or(Ok(()), |backdrop| recording.figure.check(backdrop))?;
        Ok(recording)
    }

    /// The backdrop takes longer to make than a step, so that is done once for each problem.
    fn follow(&mut self, simulation: &Simulation) {
        let problem = Arc::downgrade(&simulation.problem);
        if !self.problem.ptr_eq(&problem) {
            (self.backdrop, self.problem) = (Some(Backdrop::of(simulation, &self.figure)), problem);
        }
    }

    /// Adds the simulation as it is now.
    pub fn capture(&mut self, simulation: &Simulation) {
        self.follow(simulation);
        let (measurements, outlines) = (simulation.measurements(), simulation.outlines());
        let still = Still::of(simulation, &measurements, &self.figure);
        self.snapshots.push(Snapshot { measurements, outlines, still });
    }

    /// Takes the steps that end before `time`, and adds the liquid as it is at just that time. The last, shorter step
    /// is taken aside, so the run goes on as it would have. If it is too short for a grid, `front` takes it.
    pub fn capture_at(&mut self, simulation: &mut Simulation, time: f64) -> Result<()> {
        simulation.check_will_reach(time)?;
        // The link must be of this scene, and not of the copy that ends at `time`.
        self.follow(simulation);
        while simulation.has_step_before(time) {
            simulation.step(1)?;
        }
        self.capture(simulation.ahead_at(time)?.as_ref().unwrap_or(simulation));
        Ok(())
    }

    /// The snapshots over the solid, with axes in the scene's units. Unless the [`Figure`] says otherwise, the last
    /// is filled and the earlier ones are lines. The scene's link and dewet's version are its metadata.
    pub fn to_svg(&self) -> String {
        let stills: Vec<&Still> = self.snapshots.iter().map(|snapshot| &snapshot.still).collect();
        self.figure.draw(self.backdrop.as_ref(), &stills)
    }

    /// A row for each point of each outline: `time,ring,x,y`.
    pub fn to_outline_csv(&self) -> String {
        let mut csv = String::from("time,ring,x,y\n");
        for snapshot in &self.snapshots {
            for (ring, points) in snapshot.outlines.iter().enumerate() {
                csv.extend(
                    points.iter().map(|[x, y]| format!("{},{ring},{x},{y}\n", snapshot.measurements.time)),
                );
            }
        }
        csv
    }

    /// A row for each snapshot: `time,steps,area,energy,drops,contacts,first_angle,last_angle`; about an axis, `volume`
    /// and the first body's `base`; and `first_x,first_y,last_x,last_y,height`. "First" and "last" are contact points,
    /// whose cells are empty if there are none. The height is the tallest body's.
    pub fn to_series_csv(&self) -> String {
        series_csv(&self.snapshots.iter().map(|snapshot| &snapshot.measurements).collect::<Vec<_>>())
    }
}
