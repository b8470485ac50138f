//! Tables of keys. The reader checks maps against them and the JSON Schema is written from them.

use super::node::Node;
use serde_json::{Map, Value as Json, json};

/// The keys that one kind of map may hold.
pub(super) struct Table {
    /// The map in a message: `a claim`.
    pub what: &'static str,
    /// Its keys, in groups so that tables can share some.
    pub groups: &'static [&'static [Key]],
}

/// One key of a [`Table`].
pub(super) struct Key {
    pub name: &'static str,
    pub shape: Shape,
    pub doc: &'static str,
    pub required: bool,
}

/// The form of a value, as an editor can check it.
pub(super) enum Shape {
    /// Text, a name, a number or an expression.
    Scalar,
    /// A whole number from the first to the second.
    Count(usize, usize),
    /// `true` or `false`.
    Flag,
    /// One of some words.
    Word(fn() -> Vec<&'static str>),
    /// Two numbers.
    Range,
    /// A list, or one item alone.
    List(&'static Shape),
    /// A map from the user's own names.
    Named(&'static Shape),
    /// A map with fixed keys.
    Table(&'static Table),
    /// Any of several forms.
    Either(&'static [Shape]),
    /// Any value.
    Any,
}

/// One scalar or a list of them.
pub(super) const SCALARS: Shape = Shape::List(&Shape::Scalar);
/// A map from names to numbers or expressions.
pub(super) const NAMED_SCALARS: Shape = Shape::Named(&Shape::Scalar);

/// A key that may be left out.
pub(super) const fn optional(name: &'static str, shape: Shape, doc: &'static str) -> Key {
    Key {
        name,
        shape,
        doc,
        required: false,
    }
}

/// A key that must be given.
pub(super) const fn required(name: &'static str, shape: Shape, doc: &'static str) -> Key {
    Key {
        name,
        shape,
        doc,
        required: true,
    }
}

/// A map whose keys have been checked against its [`Table`].
pub(super) struct Fields<'a> {
    /// The map itself.
    pub node: &'a Node,
    pub table: &'static Table,
    pub entries: Vec<&'a (Node, Node)>,
    /// The keys that its unknown keys were probably meant to be.
    pub misspelt: Vec<&'static str>,
}

impl<'a> Fields<'a> {
    /// The key `name` with its value, even if that is nothing.
    pub fn entry(&self, name: &str) -> Option<&'a (Node, Node)> {
        debug_assert!(
            self.table.keys().any(|key| key.name == name),
            "{} has no key `{name}`",
            self.table.what
        );
        self.entries
            .iter()
            .copied()
            .find(|(key, _)| key.scalar() == Some(name))
    }

    /// The value of the key `name`. A key left empty counts as left out.
    pub fn get(&self, name: &str) -> Option<&'a Node> {
        self.entry(name)
            .map(|(_, value)| value)
            .filter(|value| !value.is_null())
    }

    /// The items of the list under `name`; none if it is left out.
    pub fn items(&self, name: &str) -> &'a [Node] {
        self.get(name).map_or(&[], Node::items)
    }
}

impl Table {
    pub fn keys(&self) -> impl Iterator<Item = &'static Key> + use<> {
        self.groups.iter().copied().flatten()
    }

    /// The JSON Schema of such a map.
    pub fn schema(&self) -> Json {
        let property = |key: &Key| {
            let mut schema = key.shape.schema();
            schema["description"] = key.doc.into();
            (key.name.to_owned(), schema)
        };
        let properties: Map<String, Json> = self.keys().map(property).collect();
        let required: Vec<&str> = self
            .keys()
            .filter(|key| key.required)
            .map(|key| key.name)
            .collect();
        let types = if required.is_empty() {
            json!(["object", "null"])
        } else {
            json!("object")
        };
        json!({"type": types, "properties": properties, "required": required, "additionalProperties": false})
    }
}

impl Shape {
    fn schema(&self) -> Json {
        match self {
            // To editors that follow YAML 1.1, the names `y` and `no` are booleans.
            Self::Scalar => json!({"type": ["string", "number", "boolean", "null"]}),
            Self::Count(least, most) => {
                json!({"type": ["integer", "string"], "minimum": least, "maximum": most})
            }
            Self::Flag => json!({"type": "boolean"}),
            Self::Word(words) => json!({"enum": words()}),
            Self::Range => {
                json!({"type": "array", "items": {"type": ["number", "string"]}, "minItems": 2, "maxItems": 2})
            }
            Self::List(item) => {
                json!({"anyOf": [{"type": ["array", "null"], "items": item.schema()}, item.schema()]})
            }
            Self::Named(value) => {
                json!({"type": ["object", "null"], "additionalProperties": value.schema()})
            }
            Self::Table(table) => table.schema(),
            Self::Either(shapes) => {
                json!({"anyOf": shapes.iter().map(Self::schema).collect::<Vec<_>>()})
            }
            Self::Any => json!({}),
        }
    }
}
