//! Faults in an expression, with their positions.

/// A range of bytes in the text that was parsed.
pub type Span = std::ops::Range<usize>;

/// Something wrong with an expression.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    /// The bytes at fault.
    pub span: Span,
    /// The cause.
    pub message: String,
    /// The fix, where one is known.
    pub help: Option<String>,
}

impl Error {
    /// An error without a fix.
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
            help: None,
        }
    }

    /// The same error with a fix.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}
