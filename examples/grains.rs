//! Draws a coarsening grain network: `cargo run --release --example grains > grains.svg`.

use std::fmt::Write;

use dewet::Grains;

const GRID: usize = 400;
const COUNT: usize = 60;
const STEPS_BETWEEN_PANELS: usize = 25;

/// Evenly scattered but irregular points.
fn seed(index: usize) -> [f64; 2] {
    let k = index as f64;
    [(k * k * 0.754_877_666).fract(), (k * 0.618_033_989).fract()]
}

fn nearest_seed(x: f64, y: f64) -> usize {
    let gap = |offset: f64| offset - offset.round();
    let distance = |index: &usize| gap(x - seed(*index)[0]).hypot(gap(y - seed(*index)[1]));
    (0..COUNT).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
}

/// One path for each grain, made of its runs of pixels.
fn panel(grains: &Grains) -> Result<String, std::fmt::Error> {
    let mut paths = vec![String::new(); COUNT];
    let centre = |index: usize| (index as f64 + 0.5) / GRID as f64;
    for row in 0..GRID {
        let phases: Vec<usize> =
            (0..GRID).map(|column| grains.phase_at(centre(column), 1.0 - centre(row))).collect();
        let mut column = 0;
        for run in phases.chunk_by(|a, b| a == b) {
            write!(paths[run[0]], "M{column} {row}h{}v1H{column}z", run.len())?;
            column += run.len();
        }
    }
    let path = |(phase, runs): (usize, &String)| {
        format!("<path fill=\"hsl({},55%,{}%)\" d=\"{runs}\"/>\n", phase * 83 % 360, 50 + phase % 3 * 14)
    };
    Ok(paths.iter().enumerate().map(path).collect())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Grains of like parity are nearly aligned, so their boundary is cheaper and slower.
    let boundary = |i: usize, j: usize| {
        if (i + j).is_multiple_of(2) { ["0.8", "0.7"] } else { ["1 + 0.02cos(4θ)", "1"] }
    };
    let mut grains = Grains::new(GRID, 2e-4, nearest_seed, boundary)?;
    println!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {} {GRID}\" shape-rendering=\"crispEdges\">",
        3 * GRID + 40
    );
    for index in 0..3 {
        grains.step(index * STEPS_BETWEEN_PANELS);
        println!("<g transform=\"translate({})\">\n{}</g>", index * (GRID + 20), panel(&grains)?);
        eprintln!(
            "t = {:.3}: {} grains",
            grains.time(),
            grains.areas().iter().filter(|&&area| area > 0.0).count()
        );
    }
    println!("</svg>");
    Ok(())
}
