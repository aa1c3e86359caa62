//! A tree of values to a scene: one line for each field, with its default. The defaults are part of version 1.

use std::collections::BTreeMap;

use super::document::Value;
use super::field::Field;
use super::{
    Angle, Cap, Crystal, Direction, Draft, Film, Gravity, Interfaces, Quantity, Rectangle, Region, Scene,
    Solid, Substrate, VERSION,
};
use crate::error::Result;
use crate::geometry::Sides;
use crate::message::{quote, suggest};
use crate::physics::{Keep, Motion, Units};

pub fn scene(value: &Value) -> Result<Draft> {
    let root = Field::root(value);
    check_version(&root)?;
    root.object(|members| {
        members.ignore("$schema");
        members.ignore("version");
        let domain = members.optional("domain", rectangle);
        let level = if domain.is_some() { "0" } else { "0.25" };
        let method = members.optional("method", |field| field.text()?.parse());
        let scene = Scene {
            version: VERSION,
            title: members.optional("title", Field::text).unwrap_or_default(),
            parameters: members
                .optional("parameters", |field| named(field, |own| own.number()))
                .unwrap_or_default(),
            domain,
            units: members.optional("units", units).unwrap_or_default(),
            substrate: members
                .given("substrate", substrate)
                .unwrap_or(Some(Substrate::Formula(level.into()))),
            solids: members.optional("solids", |field| field.list(solid)).unwrap_or_default(),
            drops: members.required("drops", |field| field.list(region)),
            size: members.optional("size", quantity),
            tension: members.optional("tension", interfaces).unwrap_or_default(),
            crystal: members.optional("crystal", crystal),
            rounding: members.optional("rounding", degrees),
            angle: members.optional("angle", angle),
            gravity: members.optional("gravity", gravity),
            keep: members.optional("keep", keep),
            volume: members.optional("volume", quantity),
            motion: members.optional("motion", motion).unwrap_or_default(),
            mobility: members.optional("mobility", interfaces).unwrap_or_default(),
            method: method.unwrap_or_default(),
            grid: members.optional("grid", Field::count).unwrap_or(400),
            dt: members.optional("dt", Field::number),
            end: members.optional("end", Field::number),
            radii: members.optional("radii", |field| field.list(Field::number)),
            samples: members.optional("samples", Field::count),
        };
        Draft { scene, names_method: method.is_some() }
    })
}

/// Comes first, as a newer version may have fields that this one does not know.
fn check_version(root: &Field) -> Result<()> {
    let Some(entry) = root.entries()?.iter().find(|entry| entry.is_named("version")) else { return Ok(()) };
    let field = root.member("version", &entry.value);
    if matches!(field.value, Value::Null) {
        return Ok(());
    }
    match field.number()? {
        version if version == f64::from(VERSION) => Ok(()),
        version if version > f64::from(VERSION) => field.fail(format!(
            "this scene is version {version}, which is newer than this dewet reads ({VERSION}); update dewet"
        )),
        version => field.fail(format!("there is no version {version}; write {VERSION}")),
    }
}

/// An object whose keys are the user's own.
fn named<T>(field: &Field, read: fn(&Field) -> Result<T>) -> Result<BTreeMap<String, T>> {
    let mut all = BTreeMap::new();
    for entry in field.entries()? {
        let (name, member) = (entry.key.trim(), field.member(&entry.key, &entry.value));
        if all.insert(name.to_string(), read(&member)?).is_some() {
            return member.fail(format!("the key {} is repeated; keep one", quote(name)));
        }
    }
    Ok(all)
}

/// Here alone `null` is not the default: it means no solid.
fn substrate(field: &Field) -> Result<Option<Substrate>> {
    let substrate = match field.value {
        Value::Null => return Ok(None),
        Value::Text(_) | Value::Number(_) => Substrate::Formula(field.formula()?),
        Value::Object(_) => {
            field.object(|members| Substrate::Points { points: members.required("points", Field::points) })?
        }
        _ => return field.expected(r#"a formula in x, {"points": [[x, y], …]} or null"#),
    };
    Ok(Some(substrate))
}

/// Text that is a plain number counts as that number.
fn quantity(field: &Field) -> Result<Quantity> {
    match (field.number(), field.value) {
        (Err(_), Value::Text(_)) => field.formula().map(Quantity::Formula),
        (Err(error), Value::Number(_)) => Err(error),
        (Err(_), _) => field.expected("a number, or a formula in quotes"),
        (Ok(number), _) => Ok(Quantity::Number(number)),
    }
}

/// `60°` is 60 here, though in a formula it would be in radians.
fn degrees(field: &Field) -> Result<Quantity> {
    if let Value::Text(text) = field.value {
        let signs = ["°", "º", "deg", "degrees"];
        let digits = signs.iter().find_map(|sign| text.trim().strip_suffix(sign));
        if let Some(degrees) =
            digits.and_then(|own| own.trim().parse::<f64>().ok()).filter(|own| own.is_finite())
        {
            return Ok(Quantity::Number(degrees));
        }
    }
    quantity(field)
}

fn angle(field: &Field) -> Result<Angle> {
    match field.value {
        Value::Object(_) => field.object(|members| Angle::Range {
            advancing: members.required("advancing", degrees),
            receding: members.required("receding", degrees),
        }),
        Value::Text(_) | Value::Number(_) => degrees(field).map(Angle::Young),
        _ => field.expected(r#"a number, a formula in quotes or {"advancing": 110, "receding": 85}"#),
    }
}

fn gravity(field: &Field) -> Result<Gravity> {
    if !matches!(field.value, Value::Object(_)) {
        return field.expected(r#"an object such as {"density": 997, "tilt": 0}"#);
    }
    let defaults = Gravity::default();
    field.object(|members| Gravity {
        density: members.required("density", quantity),
        acceleration: members.optional("acceleration", quantity).unwrap_or(defaults.acceleration),
        tilt: members.optional("tilt", degrees).unwrap_or(defaults.tilt),
    })
}

/// The one of `choices` that a word names, in any case.
fn choice<T: Copy>(field: &Field, what: &str, choices: &[(&str, T)]) -> Result<T> {
    let text = field.text()?;
    let word = text.trim().to_lowercase();
    match choices.iter().find(|(name, _)| *name == word) {
        Some(&(_, chosen)) => Ok(chosen),
        None => field.fail(format!(
            "unknown {what} {}; {}",
            quote(&text),
            suggest(&word, choices.iter().map(|own| own.0))
        )),
    }
}

fn keep(field: &Field) -> Result<Keep> {
    choice(field, "choice", &[("total", Keep::Total), ("each", Keep::Each), ("none", Keep::None)])
}

fn motion(field: &Field) -> Result<Motion> {
    choice(field, "motion", &[("curvature", Motion::Curvature), ("diffusion", Motion::Diffusion)])
}

fn crystal(field: &Field) -> Result<Crystal> {
    if !matches!(field.value, Value::Object(_)) {
        return field
            .expected(r#"an object such as {"facets": {"111": 1.92, "100": 2.21}, "up": [1, 1, 1]}"#);
    }
    let members = field.object(|members| {
        (
            members.optional("facets", |facets| named(facets, quantity)),
            members.optional("table", |table| table.list(row)),
            members.optional("up", direction),
            members.optional("zone", direction),
        )
    })?;
    match members {
        (Some(facets), None, up, zone) => Ok(Crystal::Cubic { facets, up, zone }),
        (None, Some(table), None, None) => Ok(Crystal::Table { table }),
        (None, Some(_), ..) => {
            field.fail("`up` and `zone` go with `facets`; to turn a `table`, add to its angles")
        }
        _ => field.fail("give exactly one of `facets` and `table`"),
    }
}

fn row(field: &Field) -> Result<[Quantity; 2]> {
    field.list(degrees)?.try_into().or_else(|_| field.expected("a row, as [degrees, σ]"))
}

fn direction(field: &Field) -> Result<Direction> {
    let expected = || field.expected(r#"three indices, as [1, -1, 0] or "1-10""#);
    match field.value {
        Value::List(_) => field.list(quantity)?.try_into().map(Direction::Indices).or_else(|_| expected()),
        _ => field.text().map(Direction::Text).or_else(|_| expected()),
    }
}

fn rectangle(field: &Field) -> Result<Rectangle> {
    let defaults = Rectangle::default();
    field.object(|members| Rectangle {
        width: members.optional("width", quantity).unwrap_or(defaults.width),
        height: members.optional("height", quantity).unwrap_or(defaults.height),
        sides: members.optional("sides", sides).unwrap_or(defaults.sides),
    })
}

fn sides(field: &Field) -> Result<Sides> {
    choice(field, "sides", &[("periodic", Sides::Periodic), ("mirror", Sides::Mirror), ("axis", Sides::Axis)])
}

fn units(field: &Field) -> Result<Units> {
    let name = |field: &Field| Ok(field.text()?.trim().to_string());
    field.object(|members| Units {
        length: members.optional("length", name).unwrap_or_default(),
        tension: members.optional("tension", name).unwrap_or_default(),
        time: members.optional("time", name).unwrap_or_default(),
    })
}

/// The one of `kinds` that is given.
fn only<T>(field: &Field, kinds: impl IntoIterator<Item = Option<T>>, names: &str) -> Result<T> {
    let mut given = kinds.into_iter().flatten();
    match (given.next(), given.next()) {
        (Some(kind), None) => Ok(kind),
        _ => field.fail(format!("give exactly one of {names}")),
    }
}

fn solid(field: &Field) -> Result<Solid> {
    let kinds = field.object(|members| {
        [
            members.given("circle", circle),
            members.given("polygon", vertices).map(Solid::Polygon),
            members.given("hole", vertices).map(Solid::Hole),
        ]
    })?;
    only(field, kinds, "`circle`, `polygon` and `hole`")
}

fn vertices(field: &Field) -> Result<Vec<[Quantity; 2]>> {
    field.list(|point| point.pair(quantity))
}

fn circle(field: &Field) -> Result<Solid> {
    field.object(|members| Solid::Circle {
        center: members.required("center", |center| center.pair(quantity)),
        radius: members.required("radius", quantity),
    })
}

fn region(field: &Field) -> Result<Region> {
    let kinds = field.object(|members| {
        [
            members.given("circle", circle).map(drawn),
            members.given("polygon", vertices).map(Solid::Polygon).map(drawn),
            members.given("hole", vertices).map(Solid::Hole).map(drawn),
            members.given("film", film).map(Region::Film),
            members.given("cap", cap).map(Region::Cap),
        ]
    })?;
    only(field, kinds, "`circle`, `polygon`, `hole`, `film` and `cap`")
}

/// An outline that has only plain numbers gets the variant that holds them as such.
fn drawn(outline: Solid) -> Region {
    let point = |[x, y]: &[Quantity; 2]| Some([x.as_number()?, y.as_number()?]);
    let points = |all: &[[Quantity; 2]]| all.iter().map(point).collect::<Option<Vec<_>>>();
    let plain = match &outline {
        Solid::Circle { center, radius } => {
            point(center).zip(radius.as_number()).map(|(center, radius)| Region::Circle { center, radius })
        }
        Solid::Polygon(all) => points(all).map(Region::Polygon),
        Solid::Hole(all) => points(all).map(Region::Hole),
    };
    plain.unwrap_or(Region::Parametric(outline))
}

fn film(field: &Field) -> Result<Film> {
    field.object(|members| Film {
        thickness: members.required("thickness", quantity),
        from: members.optional("from", quantity),
        to: members.optional("to", quantity),
    })
}

fn cap(field: &Field) -> Result<Cap> {
    field.object(|members| Cap {
        x: members.optional("x", quantity),
        size: members.required("size", quantity),
    })
}

fn interfaces(field: &Field) -> Result<Interfaces> {
    if !matches!(field.value, Value::Object(_)) {
        return field.expected(r#"an object such as {"vl": "1", "ls": "1", "vs": "1"}"#);
    }
    let defaults = Interfaces::default();
    field.object(|members| Interfaces {
        vl: members.optional("vl", Field::formula).unwrap_or(defaults.vl),
        ls: members.optional("ls", Field::formula).unwrap_or(defaults.ls),
        vs: members.optional("vs", Field::formula).unwrap_or(defaults.vs),
    })
}
