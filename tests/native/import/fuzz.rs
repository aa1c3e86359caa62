//! Whatever a table holds, the answer is a short error that names a field, or a scene that reads back and starts.

use std::cell::Cell;

use dewet::Simulation;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;

use super::*;

const TABLES: &[&str] = &[
    "Length,5 um\r\nRa,1 um,2\r\n\r\nx (um),z (nm),\r\n0,1.5,,\r\n1,-20,,\r\n2.5,NaN,,\r\n3,40,,\r\n5,7,,\r\n",
    "# Width: 8 µm\n# Value units: nm\n1 2 3 1\n4 5 1 1\n9 2 6 5\n",
    "i;X [px];Y [px]\n1;10;90\n2;0,5;60\n3;40;10\n4;80;55,5\n5;70;91\n",
    "0 0 1\n1 0 2\n2 0 1\n0 1 3\n1 1 1\n2 1 2\n",
    "\"x\",0,1,2,3\n\"y\",0,1,1,0\n",
    ",0,1,2\n0,1,2,1\n1,2,1,2\n",
    "0\t0\n4\t0\n4\t3\n2\t4\n0\t3\n0\t0",
    "r,z\n0,2\n1,1.8\n1.7,1\n2,0\n",
    "[[0, 0], [1, 0], [1, 1], [2, 1], [2, 0], [3, 0], [3, 2], [0, 2], [0, 0]]",
    "aISO-1.0\nNumPoints = 12\nXscale = 1E-6\nZscale = 1E-9\n*\n0 1 2 1 0 1 2 99 0 1 2 1\n*\n",
    "Step: 0.5\nx,y,x,y\n1,0,0,1\n2,1,3,0\n3,0,6,1\n",
    "θ (°);γ (mJ/m²)\n0;1200\n15;1250,5\n30;1290\n45;1180\n",
    "# in eV/A^2\ntheta sigma\n-1.5708 0.1\n-0.5 0.12\n0 0.11\n0.7 0.13\n1.5708 0.1\n",
    "angle,energy\n90°,1\n210°,2\n330°,1.5\n450°,1\n",
];

const PIECES: &[&str] = &[
    "", "0", "-", ".", ",", ";", " ", "\t", "\n", "\r", "\"", "e", "e29", "e-29", "e-320", "NaN", "999999",
    "#", "(", ")", "µ", "m", " nm", "\u{1b}", "\u{202e}", "\0", "x", "−", "\n1,1\n", "°", "J/m2", "θ", "[",
    "]",
];

const OPTIONS: &str = "as=drop as=drop as=drop layout=map layout=xyz layout=rows layout=columns row=1 lines=2:3 lines=9:2 \
    separator=space separator=- decimal=comma x=none x=2 y=1 x-unit=1e-300 y-unit=1e29m x-unit=px spacing=even \
    spacing=2um spacing=1e-320 order=sorted order=listed y-axis=down crop=1:3 level=ends level=none tolerance=0 \
    tolerance=1e29 sides=periodic size=fit size=true drop-width=1e-300 drop-width=2 missing=1 encoding=utf-16be \
    as=tension as=tension as=tension symmetry=1 symmetry=m symmetry=12m symmetry=7 up=-360 up=17 angle-unit=pi \
    angle-unit=rad angle-unit=deg tension-unit=meV/m2 tension-unit=J/pm2 wetting=tensions outline=half sides=axis";

fn table() -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![9 => select(PIECES).prop_map(|piece| piece.into()), 1 => vec(any::<u8>(), 1..3)];
    (select(TABLES), vec((any::<Index>(), 0..6_usize, piece), 0..4)).prop_map(|(table, edits)| {
        let mut bytes = table.as_bytes().to_vec();
        for (place, length, piece) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..(start + length).min(bytes.len()), piece);
        }
        bytes
    })
}

fn assert_printable(text: &str) {
    assert!(text.len() < 600, "{text}");
    assert!(!text.contains(|c: char| c.is_control() || c == '\u{202e}'), "{text:?}");
}

#[test]
fn tables() {
    let config = seeded(1500);
    let cases = config.cases;
    let hosts =
        [None, None, None, Some(preset("water-on-glass")), Some(preset("wulff")), Some(preset("water-drop"))];
    let options = vec(select(OPTIONS.split_whitespace().collect::<Vec<_>>()), 0..4);
    let accepted = Cell::new(0);
    let verdict =
        TestRunner::new(config).run(&(table(), options, 0..hosts.len()), |(table, options, host)| {
            let read = import_into(table, &options.join(" "), hosts[host].as_ref());
            read.assumptions.iter().for_each(|assumption| assert_printable(&assumption.to_string()));
            match read.scene {
                Ok(scene) => {
                    Simulation::new(&Scene::parse(scene.to_json())?)?;
                    accepted.set(accepted.get() + 1);
                }
                Err(error) => {
                    assert_ne!(error.field, "");
                    assert_printable(&error.to_string());
                }
            }
            Ok(())
        });
    verdict.unwrap();
    assert!(accepted.get() > cases / 6, "only {} of {cases} were accepted", accepted.get());
}
