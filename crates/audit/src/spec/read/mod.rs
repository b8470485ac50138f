//! Bytes in, a checked [`Spec`] out, or every fault at once.
//!
//! `decode` gives text, `yaml` a tree with positions and `include` one tree for all files. The
//! [`Reader`] then walks it against the tables of keys, one module for each part of a spec.

mod claim;
mod decode;
mod experiment;
mod figure;
mod history;
mod id;
mod include;
mod kind;
mod maps;
mod mathematics;
mod model;
mod node;
mod number;
mod options;
mod reader;
mod setting;
mod slips;
mod table;
mod yaml;

pub use decode::decode;
pub use include::{Glance, glance};

use super::{FORMAT, History, Spec, limits};
use crate::{Diagnostic, Source, diagnostic};
use analysis::compiled::Compiled;
use experiment::Basis;
use reader::Reader;
use sha2::{Digest, Sha256};
use std::sync::Arc;
use table::{Fields, NAMED_SCALARS, SCALARS, Shape, Table, optional, required};

const SPEC: Table = Table {
    what: "the spec",
    groups: &[
        &[
            optional(
                "format",
                Shape::Count(1, FORMAT as usize),
                "The version of the spec format.",
            ),
            optional(
                "id",
                Shape::Scalar,
                "The name of the report's folder; by default that of the spec's file, or of the folder of a `paper.yaml`.",
            ),
            optional("title", Shape::Scalar, "The paper's title."),
            optional("authors", SCALARS, "The paper's authors."),
            optional(
                "year",
                Shape::Count(1, LAST_YEAR),
                "The year of publication.",
            ),
            optional("doi", Shape::Scalar, "The paper's DOI."),
            optional(
                "crate",
                Shape::Scalar,
                "A bundled paper's crate, which holds the same model as Rust.",
            ),
            optional(
                "transcription",
                Shape::Scalar,
                "Who wrote this spec and from what, for the report's statement of fairness.",
            ),
            optional(
                "include",
                SCALARS,
                "Further files in this folder, whose lists and maps are added to these.",
            ),
            required(
                "model",
                Shape::Table(&model::MODEL),
                "The equations, with their parameters and initial data.",
            ),
            optional(
                "sets",
                Shape::Named(&NAMED_SCALARS),
                "Named sets of changed parameters.",
            ),
            optional(
                "equilibria",
                Shape::Named(&Shape::Table(&setting::SELECTOR)),
                "Named equilibria.",
            ),
            optional(
                "experiments",
                Shape::Named(&Shape::Either(&[
                    Shape::Table(&options::EXPERIMENT),
                    Shape::Word(kinds),
                ])),
                "What to compute: each name with `{kind: {options}}`.",
            ),
            optional(
                "claims",
                Shape::List(&Shape::Table(&claim::CLAIM)),
                "The numbers and labels that the paper prints.",
            ),
            optional(
                "headline",
                Shape::Scalar,
                "The id of the claim that the index shows; by default the first.",
            ),
            optional(
                "figures",
                Shape::List(&Shape::Table(&figure::FIGURE)),
                "The paper's figures, redrawn from experiments.",
            ),
            optional(
                "readings",
                Shape::Named(&Shape::Table(&setting::READING)),
                "Other readings of the printed parameters, under which the claims are judged as well.",
            ),
        ],
        mathematics::MATHEMATICS,
    ],
};

const LAST_YEAR: usize = 9999;

fn kinds() -> Vec<&'static str> {
    options::EXPERIMENT.keys().map(|key| key.name).collect()
}

/// A file as it lies on disk.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct File {
    /// The name under which errors show it.
    pub name: String,
    /// Its bytes. One more than [`limits::FILE_BYTES`] is enough to have it refused.
    pub bytes: Vec<u8>,
}

/// All that is needed to read a spec.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// The spec.
    pub file: &'a File,
    /// The id, if the spec gives none. It is made safe as the name of a folder.
    pub default_id: &'a str,
    /// The notes beside the spec.
    pub notes: Option<&'a File>,
    /// Fetches an included file, or says why not. The path is relative, with `/` and without `..`.
    pub include: &'a dyn Fn(&str) -> Result<File, String>,
    /// The crates that `crate:` may name.
    pub crates: &'a [(&'a str, Compiled)],
    /// Finds the faults in the notes. It may be given a faulty spec, with stand-ins for what could not be read.
    pub check_notes: &'a dyn Fn(&Spec) -> Vec<Diagnostic>,
}

/// What reading gave.
#[derive(Debug, Clone)]
pub struct Outcome {
    /// The spec, unless there is an error.
    pub spec: Option<Spec>,
    /// The errors and warnings, by file and place.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads and checks a spec. Nothing is computed.
pub fn read(input: Input<'_>) -> Outcome {
    let mut reader = Reader::default();
    let spec = reader.spec(input).filter(|_| !reader.has_errors());
    let mut diagnostics = reader.diagnostics;
    diagnostics.sort_by_cached_key(|fault| {
        (
            fault.source.name != input.file.name,
            fault.source.name.clone(),
            fault.span.start,
        )
    });
    if let Some(last) = diagnostics.get_mut(limits::DIAGNOSTICS) {
        last.help = None;
        last.message = format!(
            "there are more than {} faults; the rest are not shown",
            limits::DIAGNOSTICS
        );
        if spec.is_none() {
            last.severity = diagnostic::Severity::Error;
        }
    }
    diagnostics.truncate(limits::DIAGNOSTICS + 1);
    Outcome { spec, diagnostics }
}

/// Reads a spec that stands alone in a string, with the id `spec`, or gives its rendered faults.
pub fn from_text(text: &str) -> Result<Spec, String> {
    let outcome = read(Input {
        file: &File {
            name: "spec.yaml".to_owned(),
            bytes: text.into(),
        },
        default_id: "spec",
        notes: None,
        include: &|_| Err("the spec lies in no folder".to_owned()),
        crates: &[],
        check_notes: &|_| Vec::new(),
    });
    outcome
        .spec
        .ok_or_else(|| diagnostic::render(&outcome.diagnostics, false))
}

/// The JSON Schema of a spec, for editors. It is written from the reader's own tables of keys.
pub fn schema() -> serde_json::Value {
    let mut schema = SPEC.schema();
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    schema["title"] = "hopfcheck spec".into();
    schema
}

impl Reader {
    fn spec(&mut self, input: Input<'_>) -> Option<Spec> {
        let notes = input.notes.and_then(|file| self.source(file));
        let (root, sources) = self.tree(&input)?;
        let fields = self.fields(&root, &SPEC)?;
        let model_fields = self.fields(fields.get("model")?, &model::MODEL)?;
        let mut draft = self.model(&model_fields)?;
        if let Some(node) = fields.get("crate") {
            self.attach(node, &mut draft, input.crates);
        }
        self.own_delays(&draft);
        let history = self.history(&model_fields, &draft, &History::default());
        let sets = self.sets(fields.get("sets"), &draft);
        let equilibria = self.equilibria(fields.get("equilibria"));
        let basis = Basis {
            draft: &draft,
            history: &history,
            sets: &sets,
            has_crate: fields.get("crate").is_some(),
        };
        let mut spec = Spec {
            id: fields
                .get("id")
                .and_then(|node| self.file_name(node))
                .unwrap_or_else(|| id::made_safe(input.default_id)),
            title: self.text_at(&fields, "title"),
            authors: fields
                .items("authors")
                .iter()
                .filter_map(|node| self.text(node))
                .collect(),
            year: fields
                .get("year")
                .and_then(|node| self.count(node, 1, LAST_YEAR))
                .map(|year| year as u32),
            doi: self.text_at(&fields, "doi"),
            transcription: self.text_at(&fields, "transcription"),
            hash: hash(&sources),
            experiments: self.experiments(fields.get("experiments"), &basis),
            readings: self.readings(fields.get("readings"), &draft),
            definition: draft.definition,
            model: Arc::new(draft.model),
            parameters: draft.values,
            history,
            sets,
            equilibria,
            claims: Vec::new(),
            mathematics: Default::default(),
            headline: None,
            figures: Vec::new(),
            notes,
        };
        self.mathematics(&fields, &mut spec, draft.is_sound);
        self.assertions(&fields, &mut spec);
        if draft.is_sound {
            self.unused_parameters(&draft.parameters);
        }
        (input.check_notes)(&spec)
            .into_iter()
            .for_each(|fault| self.report(fault));
        Some(spec)
    }

    /// Adds what the paper asserts, which is checked against the rest of the spec.
    fn assertions(&mut self, fields: &Fields<'_>, spec: &mut Spec) {
        spec.claims = self.claims(fields, spec);
        spec.headline = fields
            .get("headline")
            .and_then(|node| self.headline(node, &spec.claims));
        spec.figures = self.figures(fields, spec);
    }
}

fn hash(sources: &[Arc<Source>]) -> String {
    let digest = sources.iter().fold(Sha256::new(), |digest, source| {
        digest.chain_update(&source.text)
    });
    digest
        .finalize()
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}
