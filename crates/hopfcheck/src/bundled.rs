//! The bundled papers: their crates, their built-in files, and the checkout that they come from.

use analysis::compiled::Compiled;
use std::path::{Path, PathBuf};

/// Each file of `papers/` as it was at build time, by its path there, sorted.
const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/papers.rs"));

/// The crates that a spec may name under `crate:`.
pub fn crates() -> Vec<(&'static str, Compiled)> {
    vec![
        ("aljubouri-fear", Compiled::of::<aljubouri_fear::Fear>()),
        ("pal-refuge", Compiled::of::<pal_refuge::Refuge>()),
        (
            "rajawat-recovery",
            Compiled::of::<rajawat_recovery::Recovery>(),
        ),
        (
            "reddy-gestation",
            Compiled::of::<reddy_gestation::Gestation>(),
        ),
        (
            "sarwardi-crowley-martin",
            Compiled::of::<sarwardi_crowley_martin::CrowleyMartin>(),
        ),
    ]
}

/// The ids of the built-in papers.
pub fn ids() -> impl Iterator<Item = &'static str> {
    FILES
        .iter()
        .filter_map(|(path, _)| path.strip_suffix("/paper.yaml"))
        .filter(|id| !id.contains('/'))
}

/// The files of a built-in paper, by their paths in its folder.
pub fn files(id: &str) -> impl Iterator<Item = (&'static str, &'static [u8])> {
    FILES
        .iter()
        .filter_map(move |&(path, bytes)| Some((path.strip_prefix(id)?.strip_prefix('/')?, bytes)))
}

/// The root of the hopfcheck checkout around the working folder, relative to that folder.
///
/// Anyone may have a `papers/` or a `templates/`, so the command's own sources must lie there too.
pub fn checkout() -> Option<PathBuf> {
    let is_root = |folder: &Path| {
        folder.join("papers").is_dir() && folder.join("crates/hopfcheck/src/bundled.rs").is_file()
    };
    let levels = std::env::current_dir()
        .ok()?
        .ancestors()
        .position(is_root)?;
    Some(std::iter::repeat_n("..", levels).collect())
}
