//! Snapshots of a run.

use std::sync::{Arc, Weak};

use serde::Serialize;

use super::picture::Picture;
use super::{escape, svg};
use crate::physics::Problem;
use crate::simulation::{Measurements, Simulation};

#[derive(Clone, Debug, Serialize)]
struct Snapshot {
    #[serde(flatten)]
    measurements: Measurements,
    outlines: Vec<Vec<[f64; 2]>>,
}

/// Snapshots of a simulation, to write out. It serialises as their list, each with its
/// [`Measurements`] and `outlines`.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(transparent)]
pub struct Recording {
    snapshots: Vec<Snapshot>,
    #[serde(skip)]
    title: String,
    #[serde(skip)]
    picture: Picture,
    /// The one that the picture is of.
    #[serde(skip)]
    problem: Weak<Problem>,
}

impl Recording {
    /// Adds the simulation as it is now.
    pub fn capture(&mut self, simulation: &Simulation) {
        let Simulation { scene, problem, .. } = simulation;
        // Finding the solid's outline takes longer than a step, so it is done once for each problem.
        if !self.problem.ptr_eq(&Arc::downgrade(problem)) {
            (self.picture, self.problem) = (Picture::of(simulation), Arc::downgrade(problem));
        }
        self.title.clone_from(&scene.title);
        self.add(simulation.measurements(), simulation.outlines());
    }

    pub(crate) fn add(&mut self, measurements: Measurements, outlines: Vec<Vec<[f64; 2]>>) {
        self.snapshots.push(Snapshot { measurements, outlines });
    }

    /// The domain with its solid, the last snapshot filled, and the earlier ones as lines. A scene with a
    /// `domain` gets a scale bar, and a thin one is stretched upward, which the picture says.
    pub fn to_svg(&self) -> String {
        let picture = &self.picture;
        let mut body = picture.background();
        for (age, snapshot) in self.snapshots.iter().rev().enumerate() {
            let rings = picture.rings(&snapshot.outlines);
            let style = if age == 0 {
                "fill=\"#8ec5f0\" fill-rule=\"evenodd\" stroke-width=\"1.5\""
            } else {
                "fill=\"none\" stroke-opacity=\"0.45\""
            };
            body += &format!(
                "<path {style} stroke=\"#14558f\" data-time=\"{}\" d=\"{rings}\"/>\n",
                snapshot.measurements.time
            );
        }
        if let Some(last) = self.snapshots.last() {
            body += &format!("<text x=\"12\" y=\"24\">{}</text>\n", escape(&self.title));
            body += &format!(
                "<text x=\"{}\" y=\"24\" text-anchor=\"end\">t = {}</text>\n",
                picture.page()[0] - 12,
                escape(&picture.scale.time_in_words(last.measurements.time))
            );
        }
        svg(&self.title, picture.page(), &(body + &picture.legend()))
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

    /// A row for each snapshot: `time,steps,area,energy,drops,contacts,first_angle,last_angle`.
    /// The angles are those of the first and last contact points, and empty if there are none. About an axis,
    /// `volume` and the first body's `base` follow.
    pub fn to_series_csv(&self) -> String {
        let is_round = self.snapshots.iter().any(|snapshot| snapshot.measurements.volume.is_some());
        let mut csv = String::from("time,steps,area,energy,drops,contacts,first_angle,last_angle");
        csv += if is_round { ",volume,base\n" } else { "\n" };
        let cell = |value: Option<f64>| value.map(|own| own.to_string()).unwrap_or_default();
        for Snapshot { measurements: m, .. } in &self.snapshots {
            let [first, last] =
                [m.contacts.first(), m.contacts.last()].map(|contact| cell(contact.map(|own| own.angle)));
            csv += &format!(
                "{},{},{},{},{},{},{first},{last}",
                m.time,
                m.steps,
                m.area,
                m.energy,
                m.drops,
                m.contacts.len()
            );
            if is_round {
                csv += &format!(",{},{}", cell(m.volume), cell(m.bodies.first().map(|body| body.base)));
            }
            csv.push('\n');
        }
        csv
    }
}
