//! The outcome of an experiment.

/// An experiment, with its result.
#[derive(Debug, Clone)]
pub struct ExperimentFinding {
    /// Its kind, as the spec names it.
    pub kind: &'static str,
    /// A sentence on what was run: the method, the parameters and the initial data.
    pub method: String,
    /// Sentences on what came out.
    pub summary: Vec<String>,
    /// The result in tables.
    pub tables: Vec<Table>,
    /// Why it failed, if it did.
    pub error: Option<String>,
    /// Whether it failed only because the equilibrium that it names does not exist.
    pub absent: bool,
    /// The result as `results.json` holds it.
    pub result: serde_json::Value,
}

/// A table of text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Table {
    /// What it shows.
    pub caption: String,
    /// The columns' titles.
    pub header: Vec<String>,
    /// The rows, each as long as the header.
    pub rows: Vec<Vec<String>>,
}
