//! The hopfcheck commands and the chores of this workspace.

fn main() {}
