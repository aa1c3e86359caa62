//! Which run a free core takes next.
//!
//! A long run that starts last leaves the other cores idle, so the longest should go first. Lengths are not known
//! beforehand, but neighbours in the grid are alike. So the corners go first, and then always a neighbour of the run
//! that has taken longest, whether or not it is over.

use std::collections::{BinaryHeap, HashMap, HashSet};
use std::time::{Duration, Instant};

use super::grid::Grid;

pub struct Schedule<'a> {
    grid: &'a Grid,
    waiting: HashSet<usize>,
    /// Guessed lengths, with their runs. A run may have several, and its longest counts.
    guesses: BinaryHeap<(Duration, usize)>,
    /// When each run that is under way began.
    started: HashMap<usize, Instant>,
}

impl<'a> Schedule<'a> {
    pub fn new(grid: &'a Grid, runs: &[usize]) -> Self {
        let guess = |&run: &usize| (if grid.is_corner(run) { Duration::MAX } else { Duration::ZERO }, run);
        let (waiting, guesses) = (runs.iter().copied().collect(), runs.iter().map(guess).collect());
        Self { grid, waiting, guesses, started: HashMap::new() }
    }

    /// Takes note that the core has `finished` a run, and gives it another if any is left.
    pub fn next(&mut self, finished: Option<usize>, now: Instant) -> Option<usize> {
        for (&run, &start) in &self.started {
            let neighbours = self.grid.neighbours(run).into_iter().filter(|own| self.waiting.contains(own));
            self.guesses.extend(neighbours.map(|neighbour| (now - start, neighbour)));
        }
        if let Some(run) = finished {
            self.started.remove(&run);
        }
        while let Some((_, run)) = self.guesses.pop() {
            if self.waiting.remove(&run) {
                self.started.insert(run, now);
                return Some(run);
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::super::grid::Variation;
    use super::*;

    /// How many times as fast two cores are as one, on a clock that only the given lengths move.
    fn speed_up(variations: &[&str], seconds: fn(&[f64]) -> f64) -> f64 {
        let variations: Vec<_> = variations.iter().map(|text| Variation::parse(text).unwrap()).collect();
        let scene = dewet::Scene::parse(r#"{ "drops": [], "parameters": { "a": 0, "b": 0 } }"#).unwrap();
        let grid = Grid::new(&scene, &variations).ok().unwrap();
        let runs: Vec<usize> = (0..grid.runs).collect();
        let length = |&run: &usize| Duration::from_secs_f64(seconds(&grid.values(run)));
        let (mut schedule, start) = (Schedule::new(&grid, &runs), Instant::now());
        let (mut cores, mut taken) = ([(start, None); 2], Vec::new());
        while let Some(run) = schedule.next(cores[0].1, cores[0].0) {
            cores[0] = (cores[0].0 + length(&run), Some(run));
            cores.sort();
            taken.push(run);
        }
        taken.sort();
        assert_eq!(taken, runs);
        runs.iter().map(length).sum::<Duration>().div_duration_f64(cores[1].0 - start)
    }

    #[test]
    fn uneven_runs_keep_two_cores_busy() {
        // In the grid's order, or its reverse, half of these would start their longest run last.
        for speed_up in [
            speed_up(&["a=0:8:9"], |values| 1.9_f64.powf(values[0])),
            speed_up(&["a=8:0:9"], |values| 1.9_f64.powf(values[0])),
            speed_up(&["a=1:3:3", "b=1:3:3"], |values| (values[0] * values[1]).powi(2)),
            speed_up(&["a=3:1:3", "b=3:1:3"], |values| (values[0] * values[1]).powi(2)),
        ] {
            assert!(speed_up > 1.8, "{speed_up}");
        }
    }
}
