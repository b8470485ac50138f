//! `reproduce --watch`.
//!
//! It polls, which works alike on network drives and with editors that save by renaming.

use super::reproduce::{Site, template_files};
use crate::arguments::Reproduce;
use crate::paper::Paper;
use crate::terminal::{self, Fault};
use crate::{Status, targets};
use std::collections::HashMap;
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

const INTERVAL: Duration = Duration::from_millis(200);

/// Some files, each with its time and size when it was last seen.
#[derive(Default, PartialEq)]
struct Stamps(Vec<(PathBuf, Option<(SystemTime, u64)>)>);

impl Stamps {
    fn take(paths: impl IntoIterator<Item = PathBuf>) -> Self {
        let stamp = |path: PathBuf| {
            let stamp = path
                .metadata()
                .and_then(|file| Ok((file.modified()?, file.len())));
            (path, stamp.ok())
        };
        Self(paths.into_iter().map(stamp).collect())
    }

    fn are_current(&self) -> bool {
        *self == Self::take(self.0.iter().map(|(path, _)| path.clone()))
    }
}

/// Audits each paper again when one of its files changes. It returns only if there is nothing to watch.
pub fn watch(options: &Reproduce) -> Result<Status, Fault> {
    let first = targets::resolve(&options.targets.names);
    if let Some(Err(fault)) = first.into_iter().find(Result::is_err) {
        return Err(fault);
    }
    template_files(options.templates.as_deref())?;
    let mut site = Site::new(options);
    let (mut seen, mut templates) = (HashMap::<Paper, Stamps>::new(), Stamps::default());
    loop {
        let current =
            Stamps::take(template_files(options.templates.as_deref()).unwrap_or_default());
        if current != templates {
            templates = current;
            seen.clear();
        }
        // A file that is gone for a moment is being saved, and is picked up when it is back.
        let papers = targets::resolve(&options.targets.names)
            .into_iter()
            .flatten();
        let changed: Vec<Paper> = papers
            .filter(|paper| !seen.get(paper).is_some_and(Stamps::are_current))
            .collect();
        if !changed.is_empty() {
            // Stamped before the run, so that an edit during it is not missed.
            seen.extend(
                changed
                    .iter()
                    .map(|paper| (paper.clone(), Stamps::take(paper.inputs()))),
            );
            if let Err(fault) = site.update(changed.into_iter().map(Ok).collect()) {
                fault.report();
            }
            terminal::print("Watching for changes. Press Ctrl-C to stop.\n");
        }
        std::thread::sleep(INTERVAL);
    }
}
