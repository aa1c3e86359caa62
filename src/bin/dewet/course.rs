//! Takes a run to its end or to rest, and records snapshots on the way.

use std::str::FromStr;
use std::time::Instant;

use dewet::{Quantity, Recording, Simulation};

use crate::failure::Failure;
use crate::output::Progress;

/// On the way to rest, no more of the time course than this is recorded.
const MOST_STEPS_RECORDED: usize = 20_000;

/// One of `--times`.
#[derive(Clone, Copy, PartialEq)]
pub enum Moment {
    Time(f64),
    End,
}

impl FromStr for Moment {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.trim().parse() {
            Ok(time) if (0.0..f64::INFINITY).contains(&time) => Ok(Self::Time(time)),
            _ if text.trim() == "end" => Ok(Self::End),
            _ => Err("each must be a time from 0 up, or `end`"),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Snapshots<'a> {
    Last,
    /// The start, and so many more.
    Even(u32),
    At(&'a [Moment]),
}

/// Returns the seconds spent stepping.
pub fn run(
    simulation: &mut Simulation,
    snapshots: Snapshots,
    recording: &mut Recording,
) -> Result<f64, Failure> {
    let mut course = Course { simulation, recording, progress: Progress::new(), seconds: 0.0 };
    let has_end = course.simulation.scene().end.is_some();
    let mut wants_last = true;
    match snapshots {
        Snapshots::Last => {}
        Snapshots::Even(count) if has_end => course.record_way_to_end(count)?,
        Snapshots::Even(count) => course.record_way_to_rest(count as usize)?,
        Snapshots::At(moments) => {
            course.record_times(moments)?;
            wants_last = moments.contains(&Moment::End);
        }
    }
    course.finish()?;
    if wants_last {
        course.recording.capture(course.simulation);
    }
    Ok(course.seconds)
}

struct Course<'a> {
    simulation: &'a mut Simulation,
    recording: &'a mut Recording,
    progress: Progress,
    seconds: f64,
}

impl Course<'_> {
    fn timed<T>(&mut self, work: fn(&mut Simulation) -> Result<T, dewet::Error>) -> Result<T, Failure> {
        let start = Instant::now();
        let result = work(self.simulation)?;
        self.seconds += start.elapsed().as_secs_f64();
        Ok(result)
    }

    fn step(&mut self) -> Result<(), Failure> {
        self.timed(|simulation| simulation.step(1))?;
        if self.simulation.scene().end.is_some() {
            self.progress.show(self.simulation.progress());
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<(), Failure> {
        if self.simulation.scene().end.is_none() {
            return self.timed(Simulation::settle).map(drop);
        }
        while !self.simulation.is_finished() {
            self.step()?;
        }
        Ok(())
    }

    fn record_times(&mut self, moments: &[Moment]) -> Result<(), Failure> {
        let as_time = |&moment| if let Moment::Time(time) = moment { Some(time) } else { None };
        let mut times: Vec<f64> = moments.iter().filter_map(as_time).collect();
        times.sort_by(f64::total_cmp);
        times.dedup();
        if let (Some(&latest), Some(end)) = (times.last(), self.simulation.scene().end)
            && latest > end
        {
            return Err(Failure::BadInput(format!(
                "--times: {latest} is after the end, {end}; move that with --end"
            )));
        }
        for time in times {
            while self.simulation.time() + self.simulation.dt() < time && !self.simulation.is_finished() {
                self.step()?;
            }
            self.recording.capture_at(self.simulation, time)?;
        }
        Ok(())
    }

    /// Records all but the last snapshot.
    fn record_way_to_end(&mut self, count: u32) -> Result<(), Failure> {
        /// A snapshot is taken at the step nearest its time. Under ½, so that rounding decides no tie.
        const STEPS_EARLY: f64 = 0.49;
        let mut next_snapshot = 0.0;
        while !self.simulation.is_finished() {
            let time = self.simulation.time() + STEPS_EARLY * self.simulation.dt();
            let reached = self.simulation.progress_at(time) * f64::from(count);
            if reached >= next_snapshot {
                self.recording.capture(self.simulation);
                next_snapshot = reached.floor() + 1.0;
            }
            self.step()?;
        }
        Ok(())
    }

    /// Records all but the last snapshot. How long the way is shows only at its end, so it is gone twice.
    fn record_way_to_rest(&mut self, count: usize) -> Result<(), Failure> {
        // A volume or a tilt that never stops changing is refused before any of it is recorded.
        let scene = self.simulation.scene();
        let tilt = scene.gravity.as_ref().map(|gravity| &gravity.tilt);
        if scene.volume.is_some() || matches!(tilt, Some(Quantity::Formula(_))) {
            self.timed(Simulation::settle)?;
            self.simulation.reset()?;
        }
        let mut steps = 0;
        while !self.simulation.is_at_rest() && steps < MOST_STEPS_RECORDED {
            self.step()?;
            steps += 1;
        }
        self.simulation.reset()?;
        let mut next_snapshot = 0;
        for step in 0..steps {
            if step * count >= next_snapshot * steps {
                self.recording.capture(self.simulation);
                next_snapshot = step * count / steps + 1;
            }
            self.step()?;
            self.progress.show(step as f64 / steps as f64);
        }
        Ok(())
    }
}
