//! The files of one paper, under names that are safe and distinct on every file system.

use crate::{Error, escape};
use std::collections::HashSet;

/// A file to be written.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct File {
    /// Its path under the output folder, with `/` between the parts. It never leaves that folder.
    pub path: String,
    /// Its content.
    pub bytes: Vec<u8>,
}

/// Names that have been given out.
#[derive(Debug, Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// `wanted`, with a number added if it differs from an earlier name by case at most.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        let mut number = 1;
        while !self.0.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{wanted}-{number}");
        }
        name
    }
}

/// One paper's folder.
#[derive(Debug)]
pub struct Folder {
    id: String,
    files: Vec<File>,
    names: Names,
}

impl Folder {
    pub fn new(id: &str) -> Result<Self, Error> {
        let separates = |c: char| matches!(c, '/' | '\\' | ':') || c.is_control();
        if id.contains(separates) || id.trim_matches(['.', ' ']).is_empty() {
            return Err(Error::UnsafeId(id.to_owned()));
        }
        Ok(Self {
            id: id.to_owned(),
            files: Vec::new(),
            names: Names::default(),
        })
    }

    /// Adds a file under one of our own names.
    pub fn add(&mut self, path: &str, bytes: impl Into<Vec<u8>>) {
        self.files.push(File {
            path: format!("{}/{path}", self.id),
            bytes: bytes.into(),
        });
    }

    /// Adds a file that is named after a user's id, and gives its path within the folder.
    pub fn add_named(
        &mut self,
        folder: &str,
        id: &str,
        extension: &str,
        bytes: impl Into<Vec<u8>>,
    ) -> String {
        let stem: String = escape::slug(id).chars().take(80).collect();
        let stem = self
            .names
            .claim(&format!("{folder}/{}", stem.trim_start_matches('.')));
        let path = format!("{stem}.{extension}");
        self.add(&path, bytes);
        path
    }

    pub fn into_files(self) -> Vec<File> {
        self.files
    }
}
