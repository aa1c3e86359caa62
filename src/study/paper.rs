//! The L1 errors in the seven convergence tables of J. Guo and S. Esedoğlu, *Median Filters for
//! Anisotropic Wetting / Dewetting Problems* (2024), by preset and grid.

use crate::scene::{Preset, Scene};

#[rustfmt::skip]
const TABLES: [(&str, &[(usize, f64)]); 7] = [
    ("one-circle", &[(50, 0.031213), (100, 0.007801), (200, 0.0043854), (400, 0.0030301), (800, 0.0019095), (1600, 0.0011307), (3200, 0.0008001)]),
    ("constant-mobility", &[(50, 0.010365), (100, 0.0062055), (200, 0.0033672), (400, 0.0017817), (800, 0.0010523), (1600, 0.00077358), (3200, 0.00057721)]),
    ("anisotropic-mobility", &[(50, 0.014265), (100, 0.0089216), (200, 0.0046149), (400, 0.0021612), (800, 0.0011955), (1600, 0.00066097), (3200, 0.00035217)]),
    ("parabola", &[(50, 0.0058955), (100, 0.0032622), (200, 0.0018778), (400, 0.00093219), (800, 0.00052523), (1600, 0.0003411)]),
    ("parabola-off-centre", &[(50, 0.0063712), (100, 0.0035687), (200, 0.0018259), (400, 0.001162), (800, 0.00078184), (1600, 0.00066438)]),
    ("sinusoid", &[(25, 0.013391), (50, 0.0094366), (100, 0.0059839), (200, 0.0030785), (400, 0.0016449), (800, 0.0012686), (1600, 0.001099), (3200, 0.00090307)]),
    ("sinusoid-second-mobility", &[(25, 0.013062), (50, 0.0095881), (100, 0.0062323), (200, 0.0032225), (400, 0.0017067), (800, 0.0012532), (1600, 0.001078), (3200, 0.00090306)]),
];

/// The table for the experiment that `scene` poses, however it is to be solved. Empty if there is none.
pub fn errors_for(scene: &Scene) -> &'static [(usize, f64)] {
    let preset = |name: &str| Preset::named(name).and_then(Preset::scene);
    let table =
        TABLES.iter().find(|(name, _)| preset(name).is_ok_and(|own| pose_one_experiment(&own, scene)));
    table.map_or(&[], |(_, errors)| errors)
}

/// Whether two scenes differ only in their names and in how they are solved.
fn pose_one_experiment(a: &Scene, b: &Scene) -> bool {
    let Scene { title, parameters, method, grid, dt, radii, samples, .. } = a.clone();
    *a == Scene { title, parameters, method, grid, dt, radii, samples, ..b.clone() }
}
