//! Ids that become the names of files and folders.

use super::node::Node;
use super::reader::Reader;
use crate::spec::limits;

/// The longest id in bytes, which leaves room for an ending within a file name's 255.
const LONGEST: usize = 2 * limits::NAME_LENGTH;

/// The files that stand beside the papers' folders.
const TAKEN: [&str; 3] = ["index.html", "index.md", "readme.md"];

fn is_forbidden(character: char) -> bool {
    character.is_control() || r#"/\:*?"<>|"#.contains(character)
}

/// The nearest name that is safe for a file on every system.
pub(super) fn made_safe(name: &str) -> String {
    let name = name[..name.floor_char_boundary(LONGEST)].replace(is_forbidden, "-");
    match name.trim_matches(['.', ' ']) {
        "" => "paper".to_owned(),
        name if TAKEN.contains(&name.to_lowercase().as_str()) => name.replace('.', "-"),
        name => name.to_owned(),
    }
}

impl Reader {
    /// An id that names a file or a folder, and so must not lead out of the output folder.
    pub fn file_name(&mut self, node: &Node) -> Option<String> {
        let id = self.name(node)?;
        if made_safe(&id) != id {
            let help = r#"an id names a file: it cannot start or end with `.`, hold any of / \ : * ? " < > |, or be the index's name"#;
            return self.refuse(node.error(format!("`{id}` cannot be an id")).help(help));
        }
        Some(id)
    }
}
