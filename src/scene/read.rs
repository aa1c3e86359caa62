//! A tree of values to a scene. Every key is used or named in an error.

use std::collections::BTreeMap;

use super::document::{self, Value};
use super::{Interfaces, Region, Scene, Substrate, VERSION};
use crate::error::{Error, Result};
use crate::message::{printable, quote, suggest};

/// A value, and the path that leads to it.
struct Field<'a> {
    path: String,
    value: &'a Value,
}

pub fn scene(text: &str) -> Result<Scene> {
    from_tree(&document::parse(text)?)
}

pub fn from_tree(value: &Value) -> Result<Scene> {
    let root = Field { path: String::new(), value };
    // First, as a newer version may have fields that this one does not know.
    if let Some((_, version)) = root.entries()?.find(|(key, _)| key.eq_ignore_ascii_case("version")) {
        check_version(&version)?;
    }
    let [_, _, title, parameters, substrate, drops, tension, mobility, method, grid, dt, end, radii, samples] =
        root.members([
            "$schema",
            "version",
            "title",
            "parameters",
            "substrate",
            "drops",
            "tension",
            "mobility",
            "method",
            "grid",
            "dt",
            "end",
            "radii",
            "samples",
        ])?;
    let defaults = Scene::empty();
    let scene = Scene {
        version: VERSION,
        title: optional(title, Field::text)?.unwrap_or_default(),
        parameters: optional(parameters, Field::parameters)?.unwrap_or_default(),
        substrate: substrate
            .map_or(Ok(defaults.substrate), |field| optional(Some(field), Field::substrate))?,
        drops: root.required(drops, "drops")?.list(Field::region)?,
        tension: optional(tension, Field::interfaces)?.unwrap_or_default(),
        mobility: optional(mobility, Field::interfaces)?.unwrap_or_default(),
        method: optional(method, |field| field.text()?.parse())?.unwrap_or_default(),
        grid: optional(grid, Field::count)?.unwrap_or(defaults.grid),
        dt: optional(dt, Field::number)?,
        end: optional(end, Field::number)?,
        radii: optional(radii, |field| field.list(Field::number))?,
        samples: optional(samples, Field::count)?,
    };
    Ok(scene)
}

fn check_version(field: &Field) -> Result<()> {
    match field.number()? {
        version if version == f64::from(VERSION) => Ok(()),
        version if version > f64::from(VERSION) => field.fail(format!(
            "this scene is version {version}, which is newer than this dewet reads ({VERSION}); update dewet"
        )),
        version => field.fail(format!("there is no version {version}; write {VERSION}")),
    }
}

/// `null` counts as left out.
fn optional<'a, T>(
    field: Option<Field<'a>>,
    read: impl FnOnce(&Field<'a>) -> Result<T>,
) -> Result<Option<T>> {
    field.filter(|field| !matches!(field.value, Value::Null)).map(|field| read(&field)).transpose()
}

impl<'a> Field<'a> {
    fn fail<T>(&self, message: impl Into<String>) -> Result<T> {
        Err(Error::input(if self.path.is_empty() { "scene" } else { &self.path }, message))
    }

    fn expected<T>(&self, wanted: &str) -> Result<T> {
        let found = match self.value {
            Value::Null => "null".into(),
            Value::Truth => "true or false".into(),
            Value::Number(number) => quote(&number.to_string()),
            Value::Text(text) => quote(text),
            Value::List(items) => format!("a list of {}", items.len()),
            Value::Object(_) => "an object".into(),
        };
        self.fail(format!("expected {wanted}, but found {found}"))
    }

    fn path_to(&self, key: &str) -> String {
        if self.path.is_empty() { printable(key) } else { format!("{}.{}", self.path, printable(key)) }
    }

    fn entries(&self) -> Result<impl Iterator<Item = (&'a str, Field<'a>)>> {
        let Value::Object(entries) = self.value else { return self.expected("an object in braces") };
        Ok(entries.iter().map(|(key, value)| (key.trim(), Field { path: self.path_to(key), value })))
    }

    /// The members with these names, in any case.
    fn members<const N: usize>(&self, names: [&str; N]) -> Result<[Option<Self>; N]> {
        let mut members = [const { None }; N];
        for (key, field) in self.entries()? {
            let Some(index) = names.iter().position(|name| name.eq_ignore_ascii_case(key)) else {
                return field.fail(format!("unknown key {}; {}", quote(key), suggest(key, names)));
            };
            let field = Field { path: self.path_to(names[index]), ..field };
            if let Some(earlier) = members[index].replace(field) {
                return earlier.fail(format!("the key `{}` is repeated; keep one", names[index]));
            }
        }
        Ok(members)
    }

    fn required(&self, member: Option<Self>, name: &str) -> Result<Self> {
        member.ok_or_else(|| Error::input(&self.path_to(name), format!("`{name}` is required, but missing")))
    }

    fn list<T>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<Vec<T>> {
        let Value::List(items) = self.value else { return self.expected("a list in square brackets") };
        items
            .iter()
            .enumerate()
            .map(|(index, value)| read(&Field { path: format!("{}[{index}]", self.path), value }))
            .collect()
    }

    fn number(&self) -> Result<f64> {
        let number = match self.value {
            Value::Number(number) => Some(*number),
            Value::Text(text) if text.contains(',') => {
                return self.expected("a number with a decimal point, not a comma");
            }
            Value::Text(text) => text.trim().replace('−', "-").parse().ok(),
            _ => None,
        };
        number.filter(|number| number.is_finite()).map_or_else(|| self.expected("a finite number"), Ok)
    }

    fn count(&self) -> Result<usize> {
        let number = self.number()?;
        if number >= 0.0 && number.fract() == 0.0 {
            Ok(number.min(u32::MAX.into()) as usize)
        } else {
            self.expected("a positive whole number")
        }
    }

    fn text(&self) -> Result<String> {
        match self.value {
            Value::Text(text) => Ok(text.clone()),
            Value::Number(_) => Ok(self.number()?.to_string()),
            _ => self.expected("text in quotes"),
        }
    }

    fn formula(&self) -> Result<String> {
        let formula = self.text().or_else(|_| self.expected("a formula in quotes, or a number"))?;
        // JSON has already read LaTeX's \theta and \frac as a tab and a form feed.
        let escapes = [
            ("\theta", "\\theta"),
            ("\times", "\\times"),
            ("\x0crac", "\\frac"),
            ("\right", "\\right"),
            ("\x08eta", "\\beta"),
        ];
        Ok(escapes.iter().fold(formula, |formula, (read, meant)| formula.replace(read, meant)))
    }

    fn point(&self) -> Result<[f64; 2]> {
        match self.value {
            Value::List(items) if items.len() == 2 => self.list(Self::number).map(|pair| [pair[0], pair[1]]),
            _ => self.expected("a point, as [x, y]"),
        }
    }

    fn parameters(&self) -> Result<BTreeMap<String, f64>> {
        let mut parameters = BTreeMap::new();
        for (name, field) in self.entries()? {
            if parameters.insert(name.to_string(), field.number()?).is_some() {
                return field.fail(format!("the key {} is repeated; keep one", quote(name)));
            }
        }
        Ok(parameters)
    }

    fn substrate(&self) -> Result<Substrate> {
        match self.value {
            Value::Object(_) => {
                let [points] = self.members(["points"])?;
                Ok(Substrate::Points { points: self.required(points, "points")?.list(Self::point)? })
            }
            Value::Text(_) | Value::Number(_) => self.formula().map(Substrate::Formula),
            _ => self.expected(r#"a formula in x, {"points": [[x, y], …]} or null"#),
        }
    }

    fn region(&self) -> Result<Region> {
        match self.members(["circle", "polygon", "hole"])? {
            [Some(circle), None, None] => {
                let [center, radius] = circle.members(["center", "radius"])?;
                Ok(Region::Circle {
                    center: circle.required(center, "center")?.point()?,
                    radius: circle.required(radius, "radius")?.number()?,
                })
            }
            [None, Some(polygon), None] => polygon.list(Self::point).map(Region::Polygon),
            [None, None, Some(hole)] => hole.list(Self::point).map(Region::Hole),
            _ => self.fail("give exactly one of `circle`, `polygon` and `hole`"),
        }
    }

    fn interfaces(&self) -> Result<Interfaces> {
        if !matches!(self.value, Value::Object(_)) {
            return self.expected(r#"an object such as {"vl": "1", "ls": "1", "vs": "1"}"#);
        }
        let [vl, ls, vs] = self.members(["vl", "ls", "vs"])?.map(|member| optional(member, Self::formula));
        let defaults = Interfaces::default();
        Ok(Interfaces {
            vl: vl?.unwrap_or(defaults.vl),
            ls: ls?.unwrap_or(defaults.ls),
            vs: vs?.unwrap_or(defaults.vs),
        })
    }
}
