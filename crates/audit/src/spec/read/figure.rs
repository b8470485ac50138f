//! The key `figures`.

use super::claim::{Ids, LABEL};
use super::node::Node;
use super::reader::{Namespace, Reader, listed};
use super::table::{Fields, Key, SCALARS, Shape, Table, optional, required};
use crate::spec::{Figure, Panel, PlotKind, PrintedRegime, Spec, limits};

const PANEL_KEYS: &[Key] = &[
    optional("of", SCALARS, "One experiment, or several drawn together."),
    optional(
        "plot",
        Shape::Word(|| PlotKind::NAMED.map(|(name, _)| name).into()),
        "How to draw them; by default the experiment's usual plot.",
    ),
    optional("title", Shape::Scalar, "A short title."),
    optional("states", SCALARS, "The states to show."),
    optional("window", Shape::Range, "The stretch of time to show."),
    optional(
        "printed",
        Shape::List(&Shape::Table(&REGIME)),
        "The regimes that the paper prints, drawn above ours.",
    ),
];

const PANEL: Table = Table {
    what: "a panel",
    groups: &[PANEL_KEYS],
};

const REGIME: Table = Table {
    what: "a printed regime",
    groups: &[&[
        optional(
            "from",
            Shape::Scalar,
            "Its lower end; by default that of the range.",
        ),
        optional(
            "to",
            Shape::Scalar,
            "Its upper end; by default that of the range.",
        ),
        required(
            "label",
            Shape::Scalar,
            "The attractor that the paper assigns to it.",
        ),
    ]],
};

pub(super) const FIGURE: Table = Table {
    what: "a figure",
    groups: &[
        LABEL,
        &[optional(
            "panels",
            Shape::List(&Shape::Either(&[Shape::Scalar, Shape::Table(&PANEL)])),
            "Its panels. A figure with one panel may hold that panel's keys itself.",
        )],
        PANEL_KEYS,
    ],
};

impl Reader {
    pub fn figures(&mut self, spec_fields: &Fields<'_>, spec: &Spec) -> Vec<Figure> {
        let mut ids = Ids::new();
        let items = self.list(spec_fields, "figures", limits::NAMED);
        items
            .iter()
            .filter_map(|item| self.figure(item, spec, &mut ids))
            .collect()
    }

    fn figure<'a>(&mut self, node: &'a Node, spec: &Spec, ids: &mut Ids<'a>) -> Option<Figure> {
        let fields = self.fields(node, &FIGURE)?;
        let label = self.label(&fields, ids);
        if let Some(id) = fields.get("id") {
            self.file_name(id);
        }
        let items = self.list(&fields, "panels", limits::HISTORIES);
        let panels = if !items.is_empty() {
            for (key, _) in PANEL_KEYS.iter().filter_map(|key| fields.entry(key.name)) {
                self.report(
                    key.error("this key cannot stand beside `panels`")
                        .help("move it into each panel"),
                );
            }
            items
                .iter()
                .filter_map(|item| self.listed_panel(item, spec))
                .collect()
        } else if label.missing.is_some() && fields.get("of").is_none()
            || fields.misspelt.contains(&"panels")
        {
            Vec::new()
        } else {
            self.panel(&fields, spec).into_iter().collect()
        };
        Some(Figure {
            id: label.id,
            place: label.place,
            says: label.says,
            missing: label.missing,
            panels,
        })
    }

    /// A map, or just the name of an experiment.
    fn listed_panel(&mut self, node: &Node, spec: &Spec) -> Option<Panel> {
        if node.is_map() {
            let fields = self.fields(node, &PANEL)?;
            return self.panel(&fields, spec);
        }
        self.drawing(node.items(), None, spec)
    }

    fn panel(&mut self, fields: &Fields<'_>, spec: &Spec) -> Option<Panel> {
        if fields.items("of").is_empty() {
            self.report_absent(fields, &PANEL_KEYS[0]);
        }
        let plot = fields
            .get("plot")
            .and_then(|node| self.word(node, "plot", &PlotKind::NAMED));
        let title = self.text_at(fields, "title");
        let states = self.places(fields.items("states"), Namespace::State);
        let window = fields.get("window").and_then(|node| self.range(node));
        let printed = fields
            .items("printed")
            .iter()
            .filter_map(|item| self.regime(item))
            .collect();
        let drawing = self.drawing(fields.items("of"), plot, spec)?;
        if let Some(node) = fields
            .get("states")
            .filter(|_| drawing.plot == PlotKind::Phase && states.len() > 3)
        {
            self.report(node.error("a phase portrait shows at most three states"));
        }
        if let Some((key, _)) = fields
            .entry("printed")
            .filter(|_| drawing.plot != PlotKind::Regimes)
        {
            self.report(key.error("only a `regimes` plot shows printed regimes"));
        }
        Some(Panel {
            title,
            states,
            window,
            printed,
            ..drawing
        })
    }

    /// A panel of these experiments, each of which must offer the plot.
    fn drawing(
        &mut self,
        names: &[Node],
        mut plot: Option<PlotKind>,
        spec: &Spec,
    ) -> Option<Panel> {
        let mut experiments = Vec::new();
        for node in names {
            let name = self.reference(node, Namespace::Experiment);
            let Some((name, experiment)) =
                name.and_then(|name| spec.experiments.get_key_value(&name))
            else {
                continue;
            };
            let (kind, offered) = (
                experiment.kind.name(),
                PlotKind::offered_by(&experiment.kind),
            );
            plot = plot.or(offered.first().copied());
            if offered.is_empty() {
                self.report(node.error(format!("`{name}` cannot be drawn: `{kind}` has no plot")));
            } else if let Some(plot) = plot.filter(|plot| !offered.contains(plot)) {
                let names = |plots: &[PlotKind]| {
                    listed(
                        PlotKind::NAMED
                            .iter()
                            .filter(|(_, plot)| plots.contains(plot))
                            .map(|&(name, _)| name),
                    )
                };
                self.report(
                    node.error(format!("`{name}` cannot be drawn as {}", names(&[plot])))
                        .help(format!("`{kind}` offers {}", names(offered))),
                );
            }
            experiments.push(name.clone());
        }
        Some(Panel {
            plot: plot?,
            experiments,
            title: None,
            states: Vec::new(),
            window: None,
            printed: Vec::new(),
        })
    }

    fn regime(&mut self, node: &Node) -> Option<PrintedRegime> {
        let fields = self.fields(node, &REGIME)?;
        let [from, to] = ["from", "to"].map(|key| self.number(fields.get(key)?));
        if from.zip(to).is_some_and(|(from, to)| from >= to) {
            self.report(
                node.error("the range is empty")
                    .help("`from` must lie below `to`"),
            );
        }
        Some(PrintedRegime {
            from,
            to,
            label: self.text_at(&fields, "label")?,
        })
    }
}
