//! The keys `ranges`, `assume`, `symbols`, `formulas` and `theorems`.
//!
//! They are first read into a [`Mathematics`], and then checked in the language itself. Meanwhile each
//! expression has a range of positions of its own, so that a position leads back to a place in a file.

mod check;
mod formula;
mod keys;
mod theorem;

pub(super) use keys::MATHEMATICS;

use super::claim::Ids;
use super::node::Node;
use super::reader::{Namespace, Reader, spelling, unknown};
use super::table::Fields;
use crate::language::Language;
use crate::spec::{
    Context, Heading, Hopf, Mathematics, Meaning, Place, Sight, Spec, Symbol, limits, signature,
};
use expr::{Expr, Kind};

/// An expression in this language that stands elsewhere in a spec, to be checked once the symbols are known.
pub(super) struct Postponed {
    node: Node,
    expr: Expr,
    at: Option<String>,
}

/// What a group hands down to its items.
#[derive(Clone, Default)]
struct Group {
    heading: Heading,
    context: Context,
}

/// The reading of one spec's mathematics.
struct Sheet<'a> {
    reader: &'a mut Reader,
    spec: &'a Spec,
    mathematics: Mathematics,
    sight: Sight,
    /// Each formula's id, with the symbols in sight after it.
    sights: Vec<(String, Sight)>,
    /// The symbols whose definitions could not be parsed.
    broken: Vec<usize>,
    /// Each expression's first position, with its place.
    places: Vec<(usize, Node)>,
    next_position: usize,
}

impl Reader {
    /// Reads everything, and checks it unless the model itself is faulty.
    pub fn mathematics(&mut self, fields: &Fields<'_>, spec: &mut Spec, model_is_sound: bool) {
        let mut sheet = Sheet {
            reader: self,
            spec,
            mathematics: Mathematics::default(),
            sight: None,
            sights: Vec::new(),
            broken: Vec::new(),
            places: Vec::new(),
            next_position: 0,
        };
        sheet.read(fields);
        let Sheet {
            mathematics,
            broken,
            places,
            ..
        } = sheet;
        spec.mathematics = mathematics;
        if model_is_sound {
            self.check_mathematics(spec, broken, &places);
        }
    }

    /// An expression in the language of formulas, whose names are checked later.
    pub fn postponed(&mut self, node: &Node, at: Option<String>) -> Option<Expr> {
        let expr = self.arithmetic(node)?;
        self.postponed.push(Postponed {
            node: node.clone(),
            expr: expr.clone(),
            at,
        });
        Some(expr)
    }
}

/// Whether an item of the list `key` is a group: it holds such a list itself, or nothing but definitions.
fn is_group(node: &Node, key: &str) -> bool {
    node.peek(key).is_some()
        || (node.peek("symbols").is_some()
            && ["id", "printed", "then"]
                .iter()
                .all(|key| node.peek(key).is_none()))
}

fn shift(expr: &mut Expr, by: usize) {
    expr.span = expr.span.start + by..expr.span.end + by;
    expr.children_mut()
        .into_iter()
        .for_each(|child| shift(child, by));
}

impl Sheet<'_> {
    fn read(&mut self, fields: &Fields<'_>) {
        self.mathematics.ranges =
            self.reader
                .by_place(fields.get("ranges"), Namespace::Parameter, Reader::range);
        self.check_ranges(fields.get("ranges"));
        let mut top = Group::default();
        self.define_all(fields, &top.context);
        self.assume(fields, &mut top.context);
        self.formulas(fields, &top, &mut Ids::new());
        self.mathematics.closing = Context {
            sight: self.sight,
            ..Context::default()
        };
        self.theorems(fields, &top, &mut Ids::new());
    }

    fn check_ranges(&mut self, node: Option<&Node>) {
        for &(place, [low, high]) in &self.mathematics.ranges {
            let (name, value) = (
                &self.spec.model.parameters()[place],
                &self.spec.parameters[place],
            );
            if let Some(node) = node.filter(|_| !(low..=high).contains(&value.value)) {
                self.reader
                    .report(node.peek(name).unwrap_or(node).error(format!(
                        "the model's own `{name}`, {}, lies outside this range",
                        value.text
                    )));
            }
        }
    }

    /// An expression, or a YAML list of them.
    fn expression(&mut self, node: &Node) -> Option<Expr> {
        if let [only] = node.items()
            && node.is_list()
        {
            return self.expression(only);
        }
        let start = self.next_position;
        self.next_position += node.scalar().map_or(0, str::len) + 1;
        self.places.push((start, node.clone()));
        if node.is_list() && !node.items().is_empty() {
            let items: Vec<Option<Expr>> = node
                .items()
                .iter()
                .map(|item| self.expression(item))
                .collect();
            return Some(Expr {
                kind: Kind::List(items.into_iter().collect::<Option<_>>()?),
                span: start..start,
            });
        }
        let mut expr = self.reader.arithmetic(node)?;
        shift(&mut expr, start);
        Some(expr)
    }

    fn expressions(&mut self, nodes: &[Node]) -> Option<Vec<Expr>> {
        nodes
            .iter()
            .map(|node| self.expression(node))
            .collect::<Vec<_>>()
            .into_iter()
            .collect()
    }

    /// The keys that a group hands down, on top of those of its own group.
    fn group(&mut self, fields: &Fields<'_>, outer: &Group) -> Group {
        let mut own = |key| self.reader.text_at(fields, key);
        let heading = Heading {
            place: own("where").unwrap_or_default(),
            says: own("says").unwrap_or_default(),
            damage: own("damage"),
            ..Heading::default()
        };
        Group {
            heading: inherited(heading, outer),
            context: self.context(fields, outer),
        }
    }

    fn context(&mut self, fields: &Fields<'_>, outer: &Group) -> Context {
        let mut context = outer.context.clone();
        if let Some(place) = fields.get("at").and_then(|node| self.place(node)) {
            context.place = place;
        }
        if let Some(parameter) = fields
            .get("hopf")
            .and_then(|node| self.reader.place(node, Namespace::Parameter))
        {
            context.hopf = Some(Hopf {
                parameter,
                any_crossing: false,
            });
        }
        if let Some(node) = fields.get("crossing") {
            match (
                self.reader.word(node, "crossing", &keys::CROSSINGS),
                &mut context.hopf,
            ) {
                (Some(any), Some(hopf)) => hopf.any_crossing = any,
                _ if fields.get("hopf").is_some() => {}
                (_, _) => self.reader.report(node.error("`crossing` needs `hopf`")),
            }
        }
        context.setting.set = fields
            .get("set")
            .and_then(|node| self.reader.reference(node, Namespace::Set))
            .or(context.setting.set);
        context.setting.with.extend(self.reader.by_place(
            fields.get("with"),
            Namespace::Parameter,
            Reader::decimal,
        ));
        self.check_context(fields, &context);
        for node in fields.items("free") {
            match self.reader.text(node).map(|name| spelling(&name)) {
                Some(name) if expr::is_name(&name) && !Language::is_in_model(self.spec, &name) => {
                    context.free.push(name)
                }
                Some(name) => self.reader.report(
                    node.error(format!("`{name}` cannot name a free variable"))
                        .help("choose a name that the model does not have"),
                ),
                None => {}
            }
        }
        self.define_all(fields, &context);
        self.assume(fields, &mut context);
        Context {
            sight: self.sight,
            ..context
        }
    }

    fn check_context(&mut self, fields: &Fields<'_>, context: &Context) {
        let is_held = |hopf: Hopf| {
            context
                .setting
                .with
                .iter()
                .any(|(place, _)| *place == hopf.parameter)
        };
        let blame = |keys: [&str; 2]| keys.into_iter().find_map(|key| fields.get(key));
        if let Some(node) = blame(["hopf", "with"]).filter(|_| context.hopf.is_some_and(is_held)) {
            self.reader
                .report(node.error("the parameter of `hopf` is held fixed under `with`"));
        }
        if let Some(node) = blame(["hopf", "at"])
            .filter(|_| context.hopf.is_some() && context.place == Place::Anywhere)
        {
            self.reader
                .report(node.error("a Hopf point is an equilibrium, and so is not `anywhere`"));
        }
        if let Some(node) = fields.get("with")
            && let Err(error) = self
                .spec
                .model
                .delays(&self.spec.values_under(&context.setting))
        {
            self.reader.report(node.error(error.to_string()));
        }
    }

    fn place(&mut self, node: &Node) -> Option<Place> {
        let name = spelling(&self.reader.text(node)?);
        match name.as_str() {
            _ if self.reader.equilibria.contains(&name) => Some(Place::Named(name)),
            "any" => Some(Place::Any),
            "anywhere" => Some(Place::Anywhere),
            _ => self.reader.refuse(unknown(
                node,
                "equilibrium",
                self.spec
                    .equilibria
                    .keys()
                    .map(String::as_str)
                    .chain(["any", "anywhere"]),
            )),
        }
    }

    fn assume(&mut self, fields: &Fields<'_>, context: &mut Context) {
        for node in fields.items("assume") {
            context
                .assume
                .extend(self.expression(node).map(|expr| (expr, self.sight)));
        }
    }

    fn define_all(&mut self, fields: &Fields<'_>, context: &Context) {
        for entry in self
            .reader
            .named(fields.get("symbols"), "symbols", limits::ITEMS)
        {
            let expr = self.expression(entry.value);
            match signature(&entry.name) {
                Some((name, _)) if Language::is_in_model(self.spec, &name) => self.reader.report(
                    entry
                        .key
                        .error(format!("the model has a `{name}` already"))
                        .help("give the symbol another name"),
                ),
                Some(signature) => self.define(signature, expr.map(Meaning::Definition), context),
                None => self.reader.report(
                    entry
                        .key
                        .error(format!("`{}` cannot name a symbol", entry.name))
                        .help("write a name such as `a11_star`, or `W(theta)`"),
                ),
            }
        }
    }

    /// `context` with those of `arguments` free that mean nothing yet.
    fn with_arguments(&self, context: &Context, arguments: &[String]) -> Context {
        let symbols = &self.mathematics.symbols;
        let is_symbol = |name: &str| {
            std::iter::successors(self.sight, |&place| symbols[place].context.sight)
                .any(|place| symbols[place].name == name)
        };
        let is_new = |name: &&String| {
            !matches!(name.as_str(), "lambda" | "omega")
                && !Language::is_in_model(self.spec, name)
                && !is_symbol(name)
        };
        Context {
            free: context
                .free
                .iter()
                .chain(arguments.iter().filter(is_new))
                .cloned()
                .collect(),
            sight: self.sight,
            ..context.clone()
        }
    }

    /// Adds a symbol. One without a meaning has had its fault reported, and gives no more.
    fn define(
        &mut self,
        (name, arguments): (String, Vec<String>),
        meaning: Option<Meaning>,
        context: &Context,
    ) {
        let place = self.mathematics.symbols.len();
        if meaning.is_none() {
            self.broken.push(place);
        }
        let meaning = meaning.unwrap_or_else(|| Meaning::Definition(Expr::number(0.0)));
        let context = self.with_arguments(context, &arguments);
        self.mathematics.symbols.push(Symbol {
            name,
            arguments,
            meaning,
            context,
        });
        self.sight = Some(place);
    }
}

fn inherited(own: Heading, group: &Group) -> Heading {
    let or = |own: String, shared: &String| if own.is_empty() { shared.clone() } else { own };
    Heading {
        place: or(own.place, &group.heading.place),
        says: or(own.says, &group.heading.says),
        damage: own.damage.or_else(|| group.heading.damage.clone()),
        ..own
    }
}
