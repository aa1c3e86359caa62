//! A simulation that threads can share, and long work that Ctrl+C can stop.
//!
//! No lock is waited for with the GIL held, so none can deadlock with it.

use std::collections::HashSet;
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::prelude::*;

use super::convert::{Object, warn};
use crate::error::Result;
use crate::simulation::Settling;
use crate::{Error, Scene, Simulation};

/// Between looks at Python's signals. Each look may wait 5 ms for the GIL.
const STRETCH: Duration = Duration::from_millis(50);
const PAUSE_FOR_TURN: Duration = Duration::from_millis(1);

/// Looks for Ctrl+C during one call. Only the main thread gets signals, so `dewet._interrupts` serves the others.
struct Interrupts<'py>(Object<'py>);

impl<'py> Interrupts<'py> {
    fn watch(py: Python<'py>) -> PyResult<Self> {
        py.import("dewet._interrupts")?.call_method0("Watch").map(Self)
    }

    fn check(&self) -> PyResult<()> {
        self.0.py().check_signals()?;
        self.0.call_method0("check").map(drop)
    }
}

/// Calls `work`, without the GIL, until it says that none is left, or until Ctrl+C or another signal's handler raises.
pub fn interruptibly(py: Python, mut work: impl FnMut() -> Result<bool> + Send) -> PyResult<()> {
    let interrupts = Interrupts::watch(py)?;
    loop {
        // First of all, so that the runs that wait in a pool's queue stop too.
        interrupts.check()?;
        let is_unfinished = py.detach(|| -> Result<bool> {
            let start = Instant::now();
            while work()? {
                if start.elapsed() > STRETCH {
                    return Ok(true);
                }
            }
            Ok(false)
        })?;
        if !is_unfinished {
            return Ok(());
        }
    }
}

pub struct Shared {
    /// Held for no longer than a stretch of a step, so that a run can be watched.
    simulation: Mutex<Simulation>,
    /// Held while waiting for the simulation. Without it a run would take that again before a reader could wake.
    queue: Mutex<()>,
    /// Held for the whole of a call that changes the simulation. These are the notes already given, less their digits.
    turn: Mutex<HashSet<String>>,
}

impl Shared {
    pub fn new(py: Python, scene: &Scene) -> Result<Self> {
        py.detach(|| Simulation::new(scene)).map(Self::of)
    }

    fn of(simulation: Simulation) -> Self {
        Self { simulation: Mutex::new(simulation), queue: Mutex::default(), turn: Mutex::default() }
    }

    fn lock(&self) -> MutexGuard<'_, Simulation> {
        let _place = self.queue.lock().unwrap_or_else(PoisonError::into_inner);
        self.simulation.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// It sees the end of the last whole step.
    pub fn read<T: Send>(&self, py: Python, read: impl FnOnce(&Simulation) -> T + Send) -> T {
        py.detach(|| read(&self.lock()))
    }

    /// Waits until no other call is changing the simulation.
    pub fn turn<'a>(&'a self, py: Python<'a>) -> PyResult<Turn<'a>> {
        let interrupts = Interrupts::watch(py)?;
        loop {
            let told = match self.turn.try_lock() {
                Ok(told) => told,
                Err(TryLockError::Poisoned(poisoned)) => poisoned.into_inner(),
                Err(TryLockError::WouldBlock) => {
                    py.detach(|| thread::sleep(PAUSE_FOR_TURN));
                    interrupts.check()?;
                    continue;
                }
            };
            return Ok(Turn { py, shared: self, told });
        }
    }
}

/// The sole right to change the simulation. A step that is interrupted is dropped, and so changes nothing.
pub struct Turn<'a> {
    py: Python<'a>,
    shared: &'a Shared,
    told: MutexGuard<'a, HashSet<String>>,
}

impl Turn<'_> {
    pub fn change<T: Send>(&self, change: impl FnOnce(&mut Simulation) -> Result<T> + Send) -> Result<T> {
        let shared = self.shared;
        self.py.detach(|| change(&mut shared.lock()))
    }

    pub fn reset(&mut self, scene: &Scene) -> Result<()> {
        self.change(|simulation| Simulation::new(scene).map(|fresh| *simulation = fresh))?;
        self.told.clear();
        Ok(())
    }

    /// Steps towards the scene's end for as long as `goes_on`, which is told how many are taken. Returns that number.
    pub fn step_while(&self, goes_on: impl Fn(&Simulation, usize) -> bool + Sync) -> PyResult<usize> {
        let (shared, mut under_way, mut taken) = (self.shared, None, 0);
        interruptibly(self.py, || {
            let mut simulation = shared.lock();
            let mut step = match under_way.take() {
                Some(step) => step,
                None if !simulation.is_finished() && goes_on(&simulation, taken) => simulation.begin_step(),
                None => return Ok(false),
            };
            if simulation.work_on(&mut step)? {
                under_way = Some(step);
            } else {
                simulation.finish_step(step);
                taken += 1;
            }
            Ok(true)
        })?;
        Ok(taken)
    }

    pub fn settle(&self) -> PyResult<bool> {
        let (shared, mut settling) = (self.shared, Settling::default());
        interruptibly(self.py, || shared.lock().settle_further(&mut settling))?;
        Ok(shared.read(self.py, Simulation::is_at_rest))
    }

    /// As [`Simulation::run`].
    pub fn run(&self) -> PyResult<()> {
        let has_end = self.change(Simulation::take_default_end)?;
        if has_end { self.step_while(|_, _| true).map(drop) } else { self.settle().map(drop) }
    }

    /// Stops at `time` exactly, and keeps the scene's end.
    pub fn run_until(&self, time: f64) -> PyResult<()> {
        let naming_keyword = |error| Error { field: "until".into(), ..error };
        self.shared.read(self.py, |simulation| simulation.check_will_reach(time)).map_err(naming_keyword)?;
        self.step_while(|simulation, _| simulation.has_whole_step_towards(time))?;
        let last_stretch =
            self.change(|simulation| simulation.last_stretch_to(time)).map_err(naming_keyword)?;
        let Some(copy) = last_stretch.map(Shared::of) else { return Ok(()) };
        copy.turn(self.py)?.run()?;
        Ok(self.change(|simulation| simulation.take_over_from(&copy.lock()))?)
    }

    /// Ends the turn, and warns of each note that is new. One whose numbers alone have changed is not.
    pub fn tell_notes(self) -> PyResult<()> {
        let Self { py, shared, mut told } = self;
        let mut notes = shared.read(py, |simulation| simulation.measurements().notes);
        notes.retain(|note| told.insert(note.replace(|letter: char| letter.is_ascii_digit(), "")));
        drop(told);
        warn(py, &notes)
    }
}
