//! The commands.

mod inspect;
mod lock;
mod new;
mod reproduce;
mod watch;

pub use inspect::{list, schema_text, show, validate};
pub use lock::{bless, check};
pub use new::new;
pub use reproduce::reproduce;
