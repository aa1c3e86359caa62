//! A simulation's whole state as bytes, so that the page can go back to it and Python can pickle it.
//!
//! A snapshot is read only by the build that wrote it, so its format is no promise.

use std::hash::{DefaultHasher, Hash, Hasher};

use serde::{Deserialize, Serialize};

use super::{Simulation, State};
use crate::error::{Error, Result};
use crate::geometry::{Bodies, Curve, Domain, Fluid, Shape};
use crate::scene::Scene;
use crate::scheme::{Findings, Memory, Resolution};

#[derive(Serialize, Deserialize)]
struct Snapshot {
    state: SavedState,
    /// The scene to which the step and the memory belong.
    scene_hash: u64,
    /// It depends on the time at which the scene was last changed, as it lands on the end.
    dt: f64,
    /// So does the origin of an adaptive clock.
    origin: f64,
    memory: Memory,
}

#[derive(Serialize, Deserialize)]
struct SavedState {
    curves: Vec<Curve>,
    has_liquid: bool,
    bodies: Bodies,
    findings: Findings,
    time: f64,
    steps: usize,
}

impl SavedState {
    fn of(State { liquid, bodies, findings, time, steps }: &State) -> Self {
        let curves = liquid.curves().to_vec();
        Self {
            curves,
            has_liquid: liquid.area() > 0.0,
            bodies: bodies.clone(),
            findings: findings.clone(),
            time: *time,
            steps: *steps,
        }
    }

    fn in_domain(self, domain: &Domain) -> Option<State> {
        let if_empty = if self.has_liquid { Fluid::Liquid } else { Fluid::Vapour };
        let liquid = Shape::new(self.curves, domain, if_empty).ok()?;
        let bodies = Some(self.bodies).filter(|bodies| bodies.fit(&liquid))?;
        Some(State { liquid, bodies, findings: self.findings, time: self.time, steps: self.steps })
    }
}

fn hash_of(scene: &Scene) -> u64 {
    let mut hasher = DefaultHasher::new();
    scene.to_json().hash(&mut hasher);
    hasher.finish()
}

impl Simulation {
    pub(crate) fn snapshot(&self) -> Vec<u8> {
        let snapshot = Snapshot {
            state: SavedState::of(&self.state),
            scene_hash: hash_of(&self.scene),
            dt: self.dt(),
            origin: self.origin,
            memory: self.memory.clone(),
        };
        // Writing to a vector cannot fail.
        postcard::to_allocvec(&snapshot).unwrap_or_default()
    }

    /// Goes to a snapshot that was taken on the same solid. Under the same scene the run then goes on bit
    /// for bit as it did; under another, the method starts afresh from that liquid and time.
    pub(crate) fn restore(&mut self, bytes: &[u8]) -> Result<()> {
        let foreign = || Error::input("snapshot", "it does not belong to this scene");
        let snapshot: Snapshot = postcard::from_bytes(bytes).map_err(|_| foreign())?;
        let state = snapshot.state.in_domain(&self.problem.domain).ok_or_else(foreign)?;
        if snapshot.scene_hash != hash_of(&self.scene) {
            *self = Self::resume(&self.scene, self.problem.clone(), state)?;
            return Ok(());
        }
        if snapshot.dt != self.dt() {
            self.set_resolution(Resolution { dt: snapshot.dt, ..self.resolution })?;
        }
        (self.state, self.origin) = (state, snapshot.origin);
        self.memory = snapshot.memory;
        Ok(())
    }
}
