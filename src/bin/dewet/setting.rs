//! What the name in `--set` or `--vary` stands for: a parameter of the scene, or else one of its fields.

use dewet::Scene;
use serde_json::{Value, json};

use crate::failure::Failure;
use crate::output;

#[derive(Clone)]
pub enum Setting {
    Parameter(String),
    /// The keys and indices that lead to it in the scene's JSON.
    Field(Vec<String>),
}

impl Setting {
    /// Any field that takes a number can be read with this one, as limits are checked only when a run starts.
    pub const ANY_VALUE: f64 = 1.0;

    /// A field is named by its path, as `gravity.tilt` or `drops[0].cap.size`, or by an end of that which no other
    /// field shares. If a number will replace more than a number, a note says so. Errors name `flag`.
    pub fn find(flag: &str, scene: &Scene, name: &str) -> Result<Self, Failure> {
        let Err(no_parameter) = scene.clone().set_parameter(name, Self::ANY_VALUE) else {
            return Ok(Self::Parameter(name.into()));
        };
        let refuse = |cause: String| Err(Failure::BadInput(format!("{flag}: {cause}")));
        let typed: Vec<String> =
            name.split(['.', '[', ']']).filter(|key| !key.is_empty()).map(String::from).collect();
        if typed == ["volume"] {
            return refuse("`volume` is a dose, as a formula in t; the amount of liquid is `size`".into());
        }
        let tree = to_tree(scene);
        let path = match (with_number(scene, &typed, Self::ANY_VALUE), &paths_ending_in(&tree, &typed)[..]) {
            (Ok(_), _) => typed,
            (Err(_), [only]) => only.clone(),
            (Err(_), [first, second, ..]) => {
                let [first, second] = [first, second].map(|path| spelled(path));
                return refuse(format!(
                    "several fields are named `{name}`; say which, as `{first}` or `{second}`"
                ));
            }
            (Err(cause), []) if scene.parameters.is_empty() => return refuse(cause),
            (Err(cause), []) => return refuse(format!("{} (as a field, {cause})", no_parameter.message)),
        };
        if let Some(old) = value_at(&tree, &path).filter(|old| !is_plain(old)) {
            output::tell("note", &format!("a plain number replaces `{}`, which was {old}", spelled(&path)));
        }
        if overrides_solid_tensions(scene, &path) {
            output::tell("note", "`angle` replaces the scene's `tension.ls` and `tension.vs`");
        }
        Ok(Self::Field(path))
    }

    /// An error is the reason why the field cannot be read with that value.
    pub fn apply(&self, scene: &mut Scene, value: f64) -> Result<(), String> {
        match self {
            Self::Parameter(name) => scene.set_parameter(name, value).map_err(|error| error.to_string()),
            Self::Field(path) => with_number(scene, path, value).map(|changed| *scene = changed),
        }
    }

    /// Whether to set one would undo the other.
    pub fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Parameter(a), Self::Parameter(b)) => a == b,
            (Self::Field(a), Self::Field(b)) => a.starts_with(b) || b.starts_with(a),
            _ => false,
        }
    }

    pub fn is_field(&self, name: &str) -> bool {
        matches!(self, Self::Field(path) if path == &[name])
    }
}

fn to_tree(scene: &Scene) -> Value {
    serde_json::from_str(&scene.to_json()).unwrap_or_default()
}

/// The scene goes through its own reader, so every field that a file can have is known here too.
fn with_number(scene: &Scene, path: &[String], value: f64) -> Result<Scene, String> {
    let missing = || format!("the scene has no field `{}`", spelled(path));
    if !value.is_finite() {
        return Err(format!("{}: it must be a finite number", spelled(path)));
    }
    let mut tree = to_tree(scene);
    if overrides_solid_tensions(scene, path) {
        tree["tension"] = json!({ "vl": scene.tension.vl });
    }
    // A new parameter would change nothing, as no formula uses it.
    if path.first().is_none_or(|key| key == "parameters") {
        return Err(missing());
    }
    *place_for(&mut tree, path).ok_or_else(missing)? = value.into();
    let changed = Scene::parse(tree.to_string()).map_err(|error| error.to_string())?;
    // The reader passes over some keys, and takes others in any case.
    value_at(&to_tree(&changed), path).ok_or_else(missing)?;
    Ok(changed)
}

/// A scene gives its wetting either by an `angle` or by the solid's two tensions.
fn overrides_solid_tensions(scene: &Scene, path: &[String]) -> bool {
    path == ["angle"] && scene.angle.is_none() && scene.tension.ls != scene.tension.vs
}

/// Makes the objects on the way that the scene has left out.
fn place_for<'a>(tree: &'a mut Value, path: &[String]) -> Option<&'a mut Value> {
    path.iter().try_fold(tree, |node, key| match node {
        Value::Array(items) => items.get_mut(key.parse::<usize>().ok()?),
        Value::Object(_) | Value::Null => Some(&mut node[key]),
        _ => None,
    })
}

fn value_at<'a>(tree: &'a Value, path: &[String]) -> Option<&'a Value> {
    path.iter().try_fold(tree, |node, key| node.get(key).or_else(|| node.get(key.parse::<usize>().ok()?)))
}

/// Whether nothing is lost but a number, if a number takes its place.
fn is_plain(value: &Value) -> bool {
    value.is_null() || value.is_number() || value.as_str().is_some_and(|text| text.parse::<f64>().is_ok())
}

/// Those of the fields within other fields.
fn paths_ending_in(tree: &Value, ending: &[String]) -> Vec<Vec<String>> {
    let (mut found, mut unvisited) = (Vec::new(), vec![(Vec::new(), tree)]);
    while let Some((path, node)) = unvisited.pop() {
        let children: Vec<(String, &Value)> = match node {
            Value::Object(members) => members.iter().map(|(key, child)| (key.clone(), child)).collect(),
            Value::Array(items) => (0..).map(|index: usize| index.to_string()).zip(items).collect(),
            _ => Vec::new(),
        };
        unvisited
            .extend(children.into_iter().rev().map(|(key, child)| ([&path[..], &[key]].concat(), child)));
        if !ending.is_empty() && path.len() > ending.len() && path.ends_with(ending) {
            found.push(path);
        }
    }
    found
}

/// As errors name a field: `drops[0].cap.size`.
fn spelled(path: &[String]) -> String {
    let part =
        |key: &String| if key.parse::<usize>().is_ok() { format!("[{key}]") } else { format!(".{key}") };
    path.iter().map(part).collect::<String>().trim_start_matches('.').into()
}
