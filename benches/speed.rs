//! Times the methods on the `sinusoid` preset and `median` on real liquids, and prints JSON. `./build.sh bench` adds wasm and the ratios.

use std::time::Instant;

use dewet::{Error, Method, Preset, Scene, Simulation, l1_distance};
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

/// The best mean time of a `median` step at the default grid, with each load and without it. The drop and the steps
/// are the same, so the times compare.
fn load_times() -> Result<Value, Error> {
    const STEPS: usize = 100;
    let drops = json!([{ "circle": { "center": [0.5, 0.05], "radius": 0.2 } }]);
    let ridge = json!({ "domain": {}, "drops": drops, "angle": 100, "method": "median" });
    let half = json!([{ "circle": { "center": [0, 0.1], "radius": 0.35 } }]);
    let mirrored =
        json!({ "domain": { "sides": "mirror" }, "drops": half, "angle": 100, "method": "median" });
    let gravity = |tilt: f64| json!({ "density": 100, "acceleration": 1, "tilt": tilt });
    let cases = [
        ("gravity", &ridge, json!({ "gravity": gravity(0.0) })),
        ("a tilt", &ridge, json!({ "gravity": gravity(20.0) })),
        ("hysteresis", &ridge, json!({ "angle": { "advancing": 110, "receding": 85 } })),
        ("the axis", &mirrored, json!({ "domain": { "sides": "axis" } })),
        (
            "the axis and gravity",
            &mirrored,
            json!({ "domain": { "sides": "axis" }, "gravity": gravity(0.0) }),
        ),
    ];
    let mut times = Vec::new();
    for (load, plain, fields) in cases {
        let mut loaded = plain.clone();
        fields.as_object().into_iter().flatten().for_each(|(key, value)| loaded[key] = value.clone());
        let mut best = [f64::MAX; 2];
        for _ in 0..ROUNDS {
            for (document, best) in [plain, &loaded].into_iter().zip(&mut best) {
                let mut simulation = Simulation::new(&Scene::parse(document.to_string())?)?;
                let start = Instant::now();
                simulation.step(STEPS)?;
                *best = best.min(start.elapsed().as_secs_f64() * 1e3 / STEPS as f64);
            }
        }
        times.push(json!({ "load": load, "plain": best[0], "loaded": best[1] }));
    }
    Ok(times.into())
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
    println!(
        "{}",
        json!({ "memory": memory, "steps": step_times()?, "loads": load_times()?, "runs": runs()? })
    );
    Ok(())
}
