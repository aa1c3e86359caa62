//! A run's measurements as a table over time.

use crate::simulation::Measurements;

/// See [`Recording::to_series_csv`](super::Recording::to_series_csv).
pub fn series_csv(series: &[&Measurements]) -> String {
    let is_round = series.iter().any(|measurements| measurements.volume.is_some());
    // Programs count the columns, so new ones go last.
    let mut csv = String::from("time,steps,area,energy,drops,contacts,first_angle,last_angle");
    if is_round {
        csv += ",volume,base";
    }
    csv += ",first_x,first_y,last_x,last_y,height\n";
    for measurements in series {
        let cells = cells_of(measurements, is_round).into_iter();
        let cells: Vec<String> =
            cells.map(|cell| cell.map(|own| own.to_string()).unwrap_or_default()).collect();
        csv += &(cells.join(",") + "\n");
    }
    csv
}

fn cells_of(measurements: &Measurements, is_round: bool) -> Vec<Option<f64>> {
    let Measurements { time, steps, area, volume, energy, drops, bodies, contacts, .. } = measurements;
    let ends = [contacts.first(), contacts.last()];
    let mut cells =
        [*time, *steps as f64, *area, *energy, *drops as f64, contacts.len() as f64].map(Some).to_vec();
    cells.extend(ends.map(|contact| contact.map(|own| own.angle)));
    if is_round {
        cells.extend([*volume, bodies.first().map(|body| body.base)]);
    }
    for contact in ends {
        cells.extend([contact.map(|own| own.x), contact.map(|own| own.y)]);
    }
    cells.push(bodies.iter().map(|body| body.height).reduce(f64::max));
    cells
}
