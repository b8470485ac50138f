//! Finds the templates that are built in.

use std::path::PathBuf;

fn main() {
    let manifest = std::env::var_os("CARGO_MANIFEST_DIR").expect("cargo names the crate's folder");
    let linked = PathBuf::from(&manifest).join("templates");
    // A package holds a copy behind the link. A Windows checkout may hold the link as a plain file.
    let folder = if linked.is_dir() {
        linked
    } else {
        PathBuf::from(&manifest).join("../../templates")
    };
    println!("cargo::rustc-env=HOPFCHECK_TEMPLATES={}", folder.display());
    println!("cargo::rerun-if-changed=build.rs");
}
