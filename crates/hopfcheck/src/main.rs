//! The installed command.

use std::process::ExitCode;

fn main() -> ExitCode {
    let mut arguments = std::env::args_os();
    let invoked_as = arguments.next().unwrap_or_else(|| "hopfcheck".into());
    let program = hopfcheck::Program {
        spelling: hopfcheck::shell_word(&invoked_as.to_string_lossy()),
        more_help: "",
    };
    hopfcheck::run(&program, arguments).into()
}
