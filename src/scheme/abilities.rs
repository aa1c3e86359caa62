//! What each method can do. Refusals, the page and the manual's table all come from here.

use crate::error::{Cause, Error, Result, Stop};
use crate::message::brief;
use crate::physics::{Feature, Problem};
use crate::scene::Method;

pub struct Abilities {
    /// A sentence for someone who is choosing a method.
    pub summary: &'static str,
    pub features: &'static [Feature],
    pub discretisation: Discretisation,
    /// Those fields of a scene that it reads, and some other method does not.
    pub own_fields: &'static [&'static str],
    /// Whether [`super::Scheme::lens`] has anything to show.
    pub has_lens: bool,
    /// On a smooth floor, as grid and step are refined together.
    pub order: f64,
    /// Roughly in proportion to the time of a run, from its grid and its number of steps.
    pub cost: fn(f64, f64) -> f64,
}

impl Abilities {
    /// Whether `grid` counts cells, and not nodes along the interface.
    pub fn has_grid(&self) -> bool {
        self.discretisation != Discretisation::Nodes
    }
}

/// What `grid` and `dt` mean to a method, and so what limits them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Discretisation {
    /// A kernel on a grid. It must span a cell, and be smaller than the drop.
    Kernel,
    /// The same, but a step is split to suit a small drop.
    KernelWithSubsteps,
    /// Nodes along the interface. Any step will do.
    Nodes,
}

/// The paper's model, and no more.
const PAPER_FEATURES: &[Feature] =
    &[Feature::CurvatureFlow, Feature::CompleteWetting, Feature::ChangesOfTopology];

const MEDIAN_FEATURES: &[Feature] = &[
    Feature::CurvatureFlow,
    Feature::PatternedWalls,
    Feature::WallTensionCorners,
    Feature::MirrorSides,
    Feature::Solids,
    Feature::Gravity,
    Feature::Axis,
    Feature::KeepEach,
    Feature::KeepNone,
    Feature::Hysteresis,
    Feature::Dosing,
    Feature::CompleteWetting,
    Feature::ChangesOfTopology,
];

impl Method {
    pub(crate) fn abilities(self) -> Abilities {
        match self {
            Self::Median => Abilities {
                summary: "Our variant of the median filter. First order, with the true contact angle.",
                features: MEDIAN_FEATURES,
                discretisation: Discretisation::KernelWithSubsteps,
                own_fields: &[],
                has_lens: true,
                order: 1.0,
                cost: |grid, steps| 2.0 * grid * steps,
            },
            Self::Vectorial => Abilities {
                summary: "Our reconstruction of the paper’s fast median filter. Order ½, with a false angle very near the wall.",
                features: PAPER_FEATURES,
                discretisation: Discretisation::Kernel,
                own_fields: &["radii"],
                has_lens: true,
                order: 0.5,
                cost: |grid, steps| 6.0 * grid * steps,
            },
            Self::Sorted => Abilities {
                summary: "The paper’s Algorithm 3 as printed, which sorts samples. Slow.",
                features: PAPER_FEATURES,
                discretisation: Discretisation::Kernel,
                own_fields: &["radii", "samples"],
                has_lens: true,
                order: 0.5,
                cost: |grid, steps| 30.0 * grid * steps,
            },
            Self::Threshold => Abilities {
                summary: "The paper’s Algorithm 2: threshold dynamics on pixels. It pins when the step is small.",
                features: PAPER_FEATURES,
                discretisation: Discretisation::Kernel,
                own_fields: &[],
                has_lens: false,
                order: 0.5,
                cost: |grid, steps| 0.01 * grid * grid * steps,
            },
            Self::Front => Abilities {
                summary: "Front tracking, with about as many nodes as the grid has cells across. Second order, at any scale, with facets and surface diffusion.",
                features: &Feature::ALL,
                discretisation: Discretisation::Nodes,
                own_fields: &[],
                has_lens: false,
                order: 2.0,
                // Its own substeps grow in number with the nodes.
                cost: |nodes, steps| nodes * (0.5 * nodes + steps),
            },
        }
    }

    fn can(self, feature: Feature) -> bool {
        self.abilities().features.contains(&feature)
    }

    /// Refuses a problem that is known to need what this method cannot do, and names those that can.
    pub(crate) fn check_can_solve(self, problem: &Problem) -> Result<()> {
        let Some(demand) = problem.demands().into_iter().find(|demand| !self.can(demand.feature)) else {
            return Ok(());
        };
        let able = able_to(demand.feature).collect::<Vec<_>>().join(" or ");
        let message = format!("the method `{self}` cannot take {}; use {able}", demand.feature.description());
        Err(Error::new(Cause::BeyondMethod, demand.field, message))
    }

    /// The error for a step from `time` that this method could not take.
    pub(crate) fn stopped(self, time: f64, why: Stop) -> Error {
        let (field, remedy) = match why {
            Stop::Stalled => ("method", "use another grid"),
            Stop::TooThin | Stop::BrokenOutline => ("method", "use a finer grid"),
            Stop::AreaOutOfReach | Stop::LostInterface => ("method", "use a finer grid or a smaller step"),
            Stop::NoPotential => ("gravity", "use less liquid, or close the domain that way"),
            Stop::NoRoom => ("volume", "use a larger domain or an earlier end"),
            Stop::NoVolume => ("volume", "mend the formula, or use an earlier end"),
            Stop::NoTilt => ("gravity.tilt", "mend the formula, or use an earlier end"),
        };
        let message = format!("stopped at t = {}: {why}; {remedy}", brief(time));
        Error::new(Cause::Stopped { time, why }, field, message)
    }
}

/// The names of the methods that have a feature, quoted.
fn able_to(feature: Feature) -> impl Iterator<Item = String> {
    Method::ALL.iter().filter(move |method| method.can(feature)).map(|method| format!("`{method}`"))
}

/// `UPDATE_DOCS=1 cargo test abilities` rewrites it.
#[test]
fn the_manual_has_the_table_of_abilities() {
    let row = |first: &str, cell: &dyn Fn(Method) -> String| {
        let cells: String = Method::ALL.iter().map(|&method| format!(" {} |", cell(method))).collect();
        format!("| {first} |{cells}\n")
    };
    let mut table = row("It can take", &|method| format!("`{method}`")) + &row("---", &|_| "---".into());
    for feature in Feature::ALL {
        table += &row(feature.description(), &|method| if method.can(feature) { "yes" } else { "no" }.into());
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/method.md");
    let manual = std::fs::read_to_string(path).unwrap();
    let start = manual.find("| It can take |").unwrap();
    let end = start + manual[start..].find("\n\n").unwrap() + 1;
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, [&manual[..start], &table, &manual[end..]].concat()).unwrap();
    } else {
        assert_eq!(manual[start..end], table);
    }
}
