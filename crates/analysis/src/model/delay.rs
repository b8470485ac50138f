//! Reading the delay out of `x(t - tau)`.

use expr::{Error, Expr, Kind, Operator, Span};

/// The terms of the delay in the call `name(arguments)`, each with whether it is added to it.
pub(super) fn delay_terms<'a>(
    name: &str,
    arguments: &'a [Expr],
    span: &Span,
) -> Result<Vec<(bool, &'a Expr)>, Error> {
    let time = match arguments {
        [time] if time.mentions("t") => time,
        [other] => {
            return Err(Error::new(
                span.clone(),
                format!("`{name}({other})` is neither a product nor a delayed value"),
            )
            .help(format!(
                "write `{name}*({other})` for a product, or `{name}(t - tau)` for a delay"
            )));
        }
        _ => {
            return Err(Error::new(span.clone(), format!("`{name}` takes one time"))
                .help(format!("write `{name}(t - tau)`, with a point in decimals")));
        }
    };
    let mut terms = Vec::new();
    collect_terms(time, false, &mut terms);
    let (timed, delay): (Vec<_>, Vec<_>) =
        terms.into_iter().partition(|(_, term)| term.mentions("t"));
    if !matches!(timed[..], [(false, only)] if only.as_name() == Some("t")) {
        return Err(Error::new(
            time.span.clone(),
            "time-dependent and state-dependent delays are not supported",
        )
        .help("the time must be `t` less an expression of parameters; write a product with `*`"));
    }
    let is_zero = |term: &Expr| expr::constant_value(term) == Ok(0.0);
    if delay.iter().all(|&(subtracted, _)| !subtracted)
        && !delay.iter().all(|(_, term)| is_zero(term))
    {
        return Err(Error::new(
            time.span.clone(),
            format!("`{name}({time})` lies in the future, which makes a negative delay"),
        )
        .help("advanced arguments are not supported; a delay is written `t - tau`"));
    }
    Ok(delay)
}

fn collect_terms<'a>(sum: &'a Expr, subtracted: bool, terms: &mut Vec<(bool, &'a Expr)>) {
    match &sum.kind {
        Kind::Binary(operator @ (Operator::Add | Operator::Subtract), a, b) => {
            collect_terms(a, subtracted, terms);
            collect_terms(b, subtracted != (*operator == Operator::Subtract), terms);
        }
        Kind::Negate(inner) => collect_terms(inner, !subtracted, terms),
        _ => terms.push((subtracted, sum)),
    }
}
