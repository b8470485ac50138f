//! The reader of specs: what it accepts, what it refuses, and what it says.

mod faults;
mod forms;
mod limits;

use audit::Spec;
use audit::spec::{File, Input, Outcome};

const MODEL: &str = "\
model:
  equations:
    x: r*x*(1 - x(t - tau)/K) - x*y
    y: x*y - y
  parameters: {r: 1, K: 10, tau: 1}
";

/// Reads `spec.yaml`, which may include the other files.
fn read_files(spec: &[u8], others: &[(&str, &str)]) -> Outcome {
    let file = |name: &str, bytes: &[u8]| File {
        name: name.to_owned(),
        bytes: bytes.to_vec(),
    };
    audit::spec::read(Input {
        file: &file("spec.yaml", spec),
        default_id: "spec",
        notes: None,
        include: &|path| {
            let found = others.iter().find(|(name, _)| *name == path);
            found
                .map(|(name, text)| file(name, text.as_bytes()))
                .ok_or_else(|| "no such file".to_owned())
        },
        crates: &[],
        check_notes: &|_| Vec::new(),
    })
}

#[track_caller]
fn accepted(text: &str) -> Spec {
    audit::spec::from_text(text).unwrap_or_else(|faults| panic!("{faults}"))
}

#[track_caller]
fn refused(text: &str) -> String {
    audit::spec::from_text(text).expect_err("the spec is refused")
}
