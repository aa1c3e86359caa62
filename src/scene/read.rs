//! A tree of values to a scene: one line for each field, with its default. The defaults are part of version 1.

use std::collections::BTreeMap;

use super::document::Value;
use super::field::Field;
use super::{Interfaces, Region, Scene, Substrate, VERSION};
use crate::error::Result;
use crate::message::quote;

pub fn scene(value: &Value) -> Result<Scene> {
    let root = Field::root(value);
    check_version(&root)?;
    root.object(|members| {
        members.ignore("$schema");
        members.ignore("version");
        Scene {
            version: VERSION,
            title: members.optional("title", Field::text).unwrap_or_default(),
            parameters: members.optional("parameters", parameters).unwrap_or_default(),
            substrate: members
                .given("substrate", substrate)
                .unwrap_or(Some(Substrate::Formula("0.25".into()))),
            drops: members.required("drops", |field| field.list(region)),
            tension: members.optional("tension", interfaces).unwrap_or_default(),
            mobility: members.optional("mobility", interfaces).unwrap_or_default(),
            method: members.optional("method", |field| field.text()?.parse()).unwrap_or_default(),
            grid: members.optional("grid", Field::count).unwrap_or(400),
            dt: members.optional("dt", Field::number),
            end: members.optional("end", Field::number),
            radii: members.optional("radii", |field| field.list(Field::number)),
            samples: members.optional("samples", Field::count),
        }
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

fn parameters(field: &Field) -> Result<BTreeMap<String, f64>> {
    let mut parameters = BTreeMap::new();
    for entry in field.entries()? {
        let name = entry.key.trim();
        let parameter = field.member(&entry.key, &entry.value);
        if parameters.insert(name.to_string(), parameter.number()?).is_some() {
            return parameter.fail(format!("the key {} is repeated; keep one", quote(name)));
        }
    }
    Ok(parameters)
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

fn region(field: &Field) -> Result<Region> {
    let kinds = field.object(|members| {
        [
            members.given("circle", circle),
            members.given("polygon", Field::points).map(Region::Polygon),
            members.given("hole", Field::points).map(Region::Hole),
        ]
    })?;
    let mut given = kinds.into_iter().flatten();
    match (given.next(), given.next()) {
        (Some(region), None) => Ok(region),
        _ => field.fail("give exactly one of `circle`, `polygon` and `hole`"),
    }
}

fn circle(field: &Field) -> Result<Region> {
    field.object(|members| Region::Circle {
        center: members.required("center", Field::point),
        radius: members.required("radius", Field::number),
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
