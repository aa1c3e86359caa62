//! The Python bindings. `python/dewet` holds their stubs, their exceptions and what is simpler in Python.

mod convert;
mod fields;
mod figure;
mod shared;
mod source;

use std::time::Instant;

use numpy::ndarray::Array2;
use numpy::{IntoPyArray, PyArray2};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyTuple};

use crate::message::{brief, printable};
use crate::{Check, Error, Figure};
use convert::{Object, Rings, argument, arrays, dict, outline, picture, warn};
use fields::with_fields;
use figure::{Times, draw_now};
use shared::{Shared, interruptibly};

/// What a pickle is marked with. `fingerprint.rs` makes the hash.
const BUILD: &str = concat!(env!("CARGO_PKG_VERSION"), "+", env!("DEWET_SOURCE_HASH"));

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    // The numpy crate would load it at its first array, and panic if that failed or was interrupted.
    module.py().import("numpy")?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Simulation>()?;
    module.add_function(wrap_pyfunction!(source::import_table, module)?)?;
    module.add_function(wrap_pyfunction!(l1_distance, module)?)?;
    module.add_function(wrap_pyfunction!(source::presets, module)?)
}

/// The area that lies in just one of two outlines. Each is a list of rings, as from `Simulation.outlines`, or one ring.
#[pyfunction]
fn l1_distance(py: Python, a: &Object, b: &Object) -> PyResult<f64> {
    let (a, b) = (outline("a", a)?, outline("b", b)?);
    Ok(py.detach(|| crate::l1_distance(&a, &b)))
}

/// Checks a scene, and sets it up at time 0, to be stepped through time and measured.
///
/// `scene` is a dict, a path, a preset's name, JSON or a link. Each keyword replaces the scene's field of that name,
/// such as `grid=800`, but `parameters={...}` changes only those that it names. A `Note` warns of the keys that a
/// dict drops.
///
/// Bad input raises `InputError`, and leaves the object as it was. After Ctrl+C or a `StoppedError`, it holds its last
/// whole step.
#[pyclass(frozen, module = "dewet")]
struct Simulation(Shared);

#[pymethods]
impl Simulation {
    #[new]
    #[pyo3(signature = (scene, **fields))]
    fn new(py: Python, scene: &Object, fields: Option<&Bound<PyDict>>) -> PyResult<Self> {
        let (scene, notes) = with_fields(source::scene(scene)?, fields)?;
        let shared = Shared::new(py, &scene)?;
        warn(py, &notes)?;
        Ok(Self(shared))
    }

    /// Takes `count` steps, but stops at the scene's `end`, or after the first step that ends past `milliseconds`.
    /// Returns how many it took.
    #[pyo3(signature = (count=1.0, milliseconds=None))]
    fn step(&self, py: Python, count: f64, milliseconds: Option<f64>) -> PyResult<usize> {
        if count < 0.0 || count.floor() != count {
            return Err(Error::input("count", "it must be a whole number of steps, from 0 up").into());
        }
        let start = Instant::now();
        let has_time = || milliseconds.is_none_or(|most| 1e3 * start.elapsed().as_secs_f64() < most);
        let turn = self.0.turn(py)?;
        let taken = turn.step_while(|_, taken| (taken as f64) < count && (taken == 0 || has_time()))?;
        turn.tell_notes()?;
        Ok(taken)
    }

    /// Steps to the scene's `end`. With none, a scene that has a `domain` goes to rest, and any other to 0.02.
    ///
    /// Given `until`, it stops at exactly that time instead, and can go on from there.
    #[pyo3(signature = (until=None))]
    fn run(&self, py: Python, until: Option<f64>) -> PyResult<()> {
        let turn = self.0.turn(py)?;
        until.map_or_else(|| turn.run(), |time| turn.run_until(time))?;
        turn.tell_notes()
    }

    /// Goes to the rest shape that the motion would reach, whatever the scene's `end`. Says whether it found one.
    fn settle(&self, py: Python) -> PyResult<bool> {
        let turn = self.0.turn(py)?;
        let is_at_rest = turn.settle()?;
        turn.tell_notes()?;
        Ok(is_at_rest)
    }

    /// Goes back to time 0, with another scene or other fields if they are given.
    #[pyo3(signature = (scene=None, **fields))]
    fn reset(&self, py: Python, scene: Option<&Object>, fields: Option<&Bound<PyDict>>) -> PyResult<()> {
        let scene = scene.map_or_else(|| Ok(self.own_scene(py)), source::scene)?;
        let (scene, notes) = with_fields(scene, fields)?;
        self.0.turn(py)?.reset(&scene)?;
        warn(py, &notes)
    }

    /// The time reached.
    #[getter]
    fn time(&self, py: Python) -> f64 {
        self.0.read(py, crate::Simulation::time)
    }

    /// Whether the scene's `end` is reached.
    #[getter]
    fn finished(&self, py: Python) -> bool {
        self.0.read(py, crate::Simulation::is_finished)
    }

    /// Whether the liquid has come to rest.
    #[getter]
    fn at_rest(&self, py: Python) -> bool {
        self.0.read(py, crate::Simulation::is_at_rest)
    }

    /// A copy of the scene being solved, with its defaults filled in.
    fn scene<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        dict(py, &self.own_scene(py))
    }

    /// The `#scene=…` that opens this scene, after the page's address if that is given as `base`.
    #[pyo3(signature = (base=""))]
    fn link(&self, py: Python, base: &str) -> String {
        let page = base.split('#').next().unwrap_or_default();
        self.0.read(py, |simulation| page.to_owned() + &simulation.scene().to_link())
    }

    /// The liquid, as closed rings of shape (n, 2), to be read by the even-odd rule. They are cut at the domain's edges.
    fn outlines<'py>(&self, py: Python<'py>) -> Rings<'py> {
        arrays(py, self.0.read(py, crate::Simulation::outlines))
    }

    /// All the solid within the domain, the substrate included, in the form of `outlines`.
    fn solid<'py>(&self, py: Python<'py>) -> Rings<'py> {
        arrays(py, self.0.read(py, crate::Simulation::solid))
    }

    /// The Winterbottom, Young–Laplace or Wulff shape with the liquid's amount, on a flat and uniform floor.
    fn equilibrium<'py>(&self, py: Python<'py>) -> Option<Rings<'py>> {
        self.0.read(py, crate::Simulation::equilibrium).map(|rings| arrays(py, rings))
    }

    /// The Wulff shape of the liquid's tension, unscaled: a point for each whole degree of the normal, in an array of
    /// shape (360, 2). With a `crystal` or `rounding` it is the sharp shape, whose corners repeat.
    fn wulff_shape<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray2<f64>> {
        Array2::from(self.0.read(py, crate::Simulation::wulff_shape)).into_pyarray(py)
    }

    /// Time, area, energy, bodies, contact angles, events and notes, in the scene's units, as in `dewet run --json`.
    fn measurements<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        dict(py, &self.0.read(py, crate::Simulation::measurements))
    }

    /// Solves again more finely, to the time reached or to rest, and gives the `estimated_error` as a share of the area.
    /// `needed` is the resolution that would reach `tolerance`, by default 0.001, and `verdict` says it all in words.
    #[pyo3(signature = (tolerance=Check::DEFAULT_TOLERANCE))]
    fn check<'py>(&self, py: Python<'py>, tolerance: f64) -> PyResult<Object<'py>> {
        let mut check = self.0.read(py, |simulation| Check::new(simulation, tolerance))?;
        interruptibly(py, || Ok(check.advance()))?;
        let estimate = check.finish();
        if estimate.estimated_error.is_none() {
            warn(py, std::slice::from_ref(&estimate.verdict))?;
        }
        dict(py, &estimate)
    }

    /// The figure that the command draws, as SVG, with its flags as keywords. It shows the liquid as it stands or, from
    /// a run of its own, at `times`, among which "end" is where `run` stops. A notebook shows the text as a picture.
    #[pyo3(signature = (times=None, *, layout="overlaid", view=None, stretch=None, overlays=None, base=""))]
    fn figure<'py>(
        this: &Bound<'py, Self>,
        times: Option<&Object>,
        layout: &str,
        view: Option<&Object>,
        stretch: Option<f64>,
        overlays: Option<&Object>,
        base: &str,
    ) -> PyResult<Object<'py>> {
        let (py, this) = (this.py(), this.get());
        let names: Option<Vec<String>> =
            overlays.map(|names| argument("overlays", names, "a list of names")).transpose()?;
        let figure = Figure {
            view: view.map(|view| argument("view", view, "(left, right, bottom, top)")).transpose()?,
            stretch,
            layout: layout.parse()?,
            overlays: names.iter().flatten().map(|name| name.parse()).collect::<Result<_, Error>>()?,
            page: base.into(),
        };
        let svg = match times {
            Some(times) => Times::read(times)?.draw(py, this.own_scene(py), figure)?,
            None => this.0.read(py, |simulation| draw_now(simulation, figure))?,
        };
        picture(py, svg)
    }

    fn _repr_svg_(&self, py: Python) -> PyResult<String> {
        Ok(self.0.read(py, |simulation| draw_now(simulation, Figure::default()))?)
    }

    fn __repr__(&self, py: Python) -> String {
        self.0.read(py, |simulation| {
            let (scene, time) = (simulation.scene(), brief(simulation.time()));
            let title = if scene.title.is_empty() {
                String::new()
            } else {
                format!(" {:?}", printable(&scene.title))
            };
            let rest = if simulation.is_at_rest() { ", at rest" } else { "" };
            format!("<dewet.Simulation{title}: {} at grid {}, t = {time}{rest}>", scene.method, scene.grid)
        })
    }

    /// The scene and the snapshot are taken at once, as another thread may be running.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let (scene, snapshot) = self.0.read(py, |own| (own.scene().clone(), own.snapshot()));
        (py.get_type::<Self>(), (dict(py, &scene)?,), (BUILD, PyBytes::new(py, &snapshot))).into_pyobject(py)
    }

    fn __setstate__(&self, py: Python, state: (String, Bound<PyBytes>)) -> PyResult<()> {
        let (build, snapshot) = (printable(&state.0), state.1.as_bytes());
        if build != BUILD {
            let message = format!(
                "it was made by dewet {build}, and this is {BUILD}; install the same one, or load it there and \
                 carry over its `scene()` and results"
            );
            return Err(Error::input("pickle", message).into());
        }
        Ok(self.0.turn(py)?.change(|simulation| simulation.restore(snapshot))?)
    }
}

impl Simulation {
    fn own_scene(&self, py: Python) -> crate::Scene {
        self.0.read(py, |simulation| simulation.scene().clone())
    }
}
