//! Times the methods on the `sinusoid` preset, and prints JSON. `./build.sh bench` adds wasm and the ratios.

use std::time::Instant;

use dewet::{Error, Method, Preset, Simulation, l1_distance};
use serde_json::{Value, json};

const ROUNDS: usize = 5;

/// With a step for every 25 cells, as in the paper.
fn sinusoid(method: Method, grid: usize) -> Result<Simulation, Error> {
    let mut scene = Preset::named("sinusoid")?.scene()?;
    (scene.method, scene.grid, scene.dt) = (method, grid, scene.end.map(|end| end / (grid / 25) as f64));
    Simulation::new(&scene)
}

fn milliseconds_to_end(simulation: &mut Simulation) -> Result<f64, Error> {
    let start = Instant::now();
    simulation.run()?;
    Ok(start.elapsed().as_secs_f64() * 1e3)
}

/// The best mean time of a step. The cases take turns, so that a busy spell slows them all alike.
fn step_times() -> Result<Value, Error> {
    let mut cases: Vec<_> = [400, 800, 1600, 3200].map(|grid| (Method::Median, grid, "simd")).into();
    cases.extend([Method::Vectorial, Method::Threshold].map(|method| (method, 1600, "simd")));
    cases.extend(
        [Method::Median, Method::Vectorial]
            .into_iter()
            .flat_map(|method| [(method, 1600, "scalar"), (method, 1600, "sparse")]),
    );
    let mut best = vec![f64::MAX; cases.len()];
    for _ in 0..ROUNDS {
        for (&(method, grid, way), best) in cases.iter().zip(&mut best) {
            let made = sinusoid(method, grid)?;
            let mut simulation = if way == "simd" { made } else { made.without_simd(way == "sparse")? };
            // Threshold dynamics is not charged for making its kernels.
            let untimed = simulation.step(usize::from(method == Method::Threshold))?;
            *best = best.min(milliseconds_to_end(&mut simulation)? / (grid / 25 - untimed) as f64);
        }
    }
    Ok(cases
        .iter()
        .zip(best)
        .map(
            |((method, grid, way), time)| json!({ "method": method, "grid": grid, "way": way, "time": time }),
        )
        .collect())
}

/// The error and the time of whole runs.
fn runs() -> Result<Value, Error> {
    let mut reference = sinusoid(Method::Front, 1600)?;
    reference.run()?;
    let mut runs = Vec::new();
    for &method in Method::ALL {
        for grid in
            (0..8).map(|doublings| 25 << doublings).filter(|&grid| method != Method::Front || grid <= 800)
        {
            let mut simulation = sinusoid(method, grid)?;
            let mut time = f64::MAX;
            for _ in 0..if grid <= 400 { ROUNDS } else { 1 } {
                simulation.reset()?;
                time = time.min(milliseconds_to_end(&mut simulation)?);
            }
            runs.push(json!({ "method": method, "grid": grid, "time": time, "error": l1_distance(&simulation.outlines(), &reference.outlines()) }));
        }
    }
    Ok(runs.into())
}

/// The process's peak memory in MB after 200 and after 3000 steps at grid 4096. Only Linux tells.
fn memory() -> Result<Value, Error> {
    let peak = || -> Option<f64> {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        Some(status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse::<f64>().ok()? * 1.024e-3)
    };
    let mut scene = sinusoid(Method::Median, 4096)?.scene().clone();
    scene.end = None;
    let mut simulation = Simulation::new(&scene)?;
    [200, 2800].into_iter().map(|steps| simulation.step(steps).map(|_| peak())).collect()
}

fn main() -> Result<(), Error> {
    // Memory first, while the peak is still that of one simulation.
    let memory = memory()?;
    println!("{}", json!({ "memory": memory, "steps": step_times()?, "runs": runs()? }));
    Ok(())
}
