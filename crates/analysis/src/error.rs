//! Why a computation gave no answer.

/// The result of a computation that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a computation gave no answer. Each message is a sentence for the user, without its full stop.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Error {
    /// A method did not reach its accuracy.
    #[error("{0}")]
    NotConverged(String),
    /// The model, or a derivative that the method needs, has no value at the point in question.
    #[error("{0}")]
    Undefined(String),
    /// The request makes no sense for this model, such as a negative delay.
    #[error("{0}")]
    Invalid(String),
    /// The work would pass a stated limit.
    #[error("{0}")]
    Limit(String),
}
