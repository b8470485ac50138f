//! LaTeX as MathML for pages, and in the forms that GitHub typesets.

use crate::escape;
use math_core::{LatexToMathML, MathDisplay};

/// What opens a marked difference in the LaTeX of findings. Two braces close it.
const MARK: &str = r"{\color{red}\underline{";
/// A formula of more glyphs than this may need a second line on a phone.
const LONG: usize = 26;
/// A fraction of more glyphs than this is wider than a printed page.
const WIDEST_FRACTION: usize = 56;

/// What a line may end with.
const JOINTS: [&str; 7] = [" = ", " < ", " > ", r" \le ", r" \ge ", r" \ne ", ", "];
/// Chromium shrinks a tall bracket that carries an exponent, so a strut carries it.
const TALL_POWER: &str = r"{\vphantom{\int}}^";

fn mathml(latex: &str) -> Option<String> {
    // The style sheet underlines marks, since browsers stretch the accent badly.
    let recoloured = latex.replace(MARK, r"{\color{red}{");
    let converted =
        LatexToMathML::default().convert_with_local_state(&recoloured, MathDisplay::Inline);
    Some(
        converted
            .ok()?
            .mathml
            .replace("style=\"color:#FF0000;\"", "class=\"mark\""),
    )
}

/// MathML within a line of text. LaTeX that does not parse is shown as it is.
pub fn inline_mathml(latex: &str) -> String {
    mathml(latex).unwrap_or_else(|| format!("<code>{}</code>", escape::xml(latex)))
}

/// A displayed formula as several elements, between which a line may break. Browsers break none.
pub fn display_mathml(latex: &str) -> String {
    let displayed = |latex: &str| format!(r"\displaystyle {latex}");
    let broken = (glyphs(latex) > LONG)
        .then(|| {
            pieces(latex)
                .iter()
                .map(|piece| mathml(&displayed(piece)))
                .collect()
        })
        .flatten();
    let content = broken.unwrap_or_else(|| inline_mathml(&displayed(latex)));
    format!("<span class=\"formula\">{content}</span>")
}

/// The same LaTeX, with each mark that covers a whole term widened over the term's sign.
pub fn with_signs_marked(latex: &str) -> String {
    let mut widened = String::new();
    let mut rest = latex;
    while let Some(at) = rest.find(MARK) {
        let (before, mark) = rest.split_at(at);
        let after = group(mark).map_or("", |(_, after)| after);
        let ends = [
            " + ", " - ", " = ", " &", r" \\", r" \end", r"\right", ")", "}", ",",
        ];
        let is_term = after.is_empty() || ends.iter().any(|end| after.starts_with(end));
        match [" + ", " - "]
            .into_iter()
            .find(|sign| is_term && before.ends_with(sign))
        {
            Some(sign) => widened.extend([&before[..before.len() - 2], MARK, "{}", sign]),
            None => widened.extend([before, MARK]),
        }
        rest = &mark[MARK.len()..];
    }
    widened + rest
}

/// Roughly how many symbols stand in a row.
pub fn glyphs(latex: &str) -> usize {
    let unmarked = latex.replace(MARK, "");
    let mut parts = unmarked.split('\\');
    let visible = |text: &str| text.chars().filter(|c| !" {}_^".contains(*c)).count();
    let head = parts.next().map_or(0, visible);
    let after_command = |part: &str| 1 + visible(part.trim_start_matches(char::is_alphabetic));
    head + parts.map(after_command).sum::<usize>()
}

/// The inside of the braces that `latex` starts with, and what follows them.
fn group(latex: &str) -> Option<(&str, &str)> {
    let inside = latex.strip_prefix('{')?;
    let (mut depth, mut escaped) = (1, false);
    for (at, c) in inside.char_indices() {
        match c {
            '{' if !escaped => depth += 1,
            '}' if !escaped => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some((&inside[..at], &inside[at + 1..]));
        }
        escaped = c == '\\' && !escaped;
    }
    None
}

/// Cuts a formula after its joints, and before the signs and long factors outside its short brackets.
fn pieces(latex: &str) -> Vec<String> {
    let mut cut = Vec::new();
    let mut piece = String::new();
    let mut rest = latex;
    while let Some(first) = rest.chars().next() {
        if let Some((parts, after)) = too_wide(rest) {
            cut.push(std::mem::take(&mut piece));
            cut.extend(parts);
            // A script needs the last piece as its base.
            piece = cut.pop().unwrap_or_default();
            rest = after;
            continue;
        }
        let is_sign = [" + ", " - "].iter().any(|sign| rest.starts_with(sign));
        let is_factor = [" (", r" \left", r" \frac", MARK]
            .iter()
            .any(|start| rest.starts_with(start));
        let is_open =
            piece.trim_end().ends_with(['+', '-', '(', '^', '_']) || piece.ends_with(r"\cdot");
        let least = if is_sign { 4 } else { LONG / 2 };
        let is_joint = JOINTS.iter().any(|joint| piece.ends_with(joint.trim_end()));
        if (is_sign || is_factor) && !is_open && !is_joint && glyphs(&piece) > least {
            cut.push(std::mem::replace(&mut piece, "{}".to_owned()));
        }
        let length = short_bracket(rest).unwrap_or_else(|| token_length(rest, first));
        // Stretchy brackets must close in the piece that opens them.
        piece.push_str(match &rest[..length] {
            r"\left" => r"\biggl",
            r"\right" => r"\biggr",
            "^" if piece.ends_with(r"\biggr)") || piece.ends_with(r"\Bigr]") => TALL_POWER,
            token => token,
        });
        rest = &rest[length..];
        if JOINTS.iter().any(|joint| piece.ends_with(joint)) {
            cut.push(std::mem::take(&mut piece) + "{}");
        }
    }
    cut.push(piece);
    cut.retain(|piece| !piece.trim().is_empty());
    cut
}

/// The length of the bracket that `latex` starts with, if it is short enough to stay whole.
fn short_bracket(latex: &str) -> Option<usize> {
    let (open, close) = [("(", ")"), (r"\left(", r"\right)")]
        .into_iter()
        .find(|(open, _)| latex.starts_with(open))?;
    let ends = latex
        .match_indices(close)
        .map(|(at, _)| &latex[..at + close.len()]);
    ends.take_while(|bracket| glyphs(bracket) <= LONG)
        .find(|bracket| bracket.matches(open).count() == bracket.matches(close).count())
        .map(str::len)
}

/// The length of a matrix, of a group, of a command with its groups, or of one character.
fn token_length(latex: &str, first: char) -> usize {
    if latex.starts_with(r"\begin{")
        && let Some((_, after)) = latex.split_once(r"\end").and_then(|(_, end)| group(end))
    {
        return latex.len() - after.len();
    }
    let mut rest = match first {
        '{' => return latex.len() - group(latex).map_or("", |(_, after)| after).len(),
        '\\' if latex[1..].starts_with(char::is_alphabetic) => {
            latex[1..].trim_start_matches(char::is_alphabetic)
        }
        '\\' => return latex.chars().take(2).map(char::len_utf8).sum(),
        _ => return first.len_utf8(),
    };
    while let Some((_, after)) = group(rest) {
        rest = after;
    }
    latex.len() - rest.len()
}

/// The pieces of the long mark or fraction that `latex` starts with, and what follows it.
fn too_wide(latex: &str) -> Option<(Vec<String>, &str)> {
    if latex.starts_with(MARK) {
        let (inside, after) = group(&latex[MARK.len() - 1..])?;
        let after = after.strip_prefix('}').filter(|_| glyphs(inside) > LONG)?;
        let marked = |piece: String| format!("{MARK}{piece}}}}}");
        return Some((pieces(inside).into_iter().map(marked).collect(), after));
    }
    let (above, rest) = group(latex.strip_prefix(r"\frac")?)?;
    let (below, after) = group(rest)?;
    let is_wide = [above, below]
        .iter()
        .any(|part| glyphs(part) > WIDEST_FRACTION);
    is_wide.then(|| {
        let mut parts = pieces(&format!(r"\Bigl[{above}\Bigr]"));
        parts.extend(pieces(&format!(r"\Bigl[{below}\Bigr]^{{-1}}")));
        (parts, after)
    })
}

/// LaTeX without what GitHub would take for Markdown or HTML, or refuses.
fn for_github(latex: &str) -> String {
    const SWAPS: [(&str, &str); 7] = [
        (r"\|", r"\Vert "),
        ("<", r"\lt "),
        (">", r"\gt "),
        ("`", "'"),
        (r"\operatorname{", r"\mathrm{"),
        ("lt  ", "lt "),
        ("gt  ", "gt "),
    ];
    // A comment would swallow the rest once the lines are joined.
    let uncommented = latex.lines().map(|line| {
        let comment = line
            .match_indices('%')
            .find(|(at, _)| !line[..*at].ends_with('\\'));
        comment.map_or(line, |(at, _)| &line[..at]).trim()
    });
    let joined = escape::plain(uncommented.collect::<Vec<_>>().join(" ").trim());
    SWAPS
        .iter()
        .fold(joined, |latex, (from, to)| latex.replace(from, to))
}

/// Mathematics within a line of Markdown, which may be in a table.
pub fn inline_markdown(latex: &str) -> String {
    format!("$`{}`$", for_github(latex).replace('|', r"\vert "))
}

/// A displayed formula in Markdown.
pub fn display_markdown(latex: &str) -> String {
    escape::code_block("math", &for_github(latex))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(latex: &str) -> String {
        format!("{MARK}{latex}}}}}")
    }

    #[test]
    fn a_mark_becomes_a_class() {
        let mathml = inline_mathml(&format!("a + {}", marked("b")));
        assert!(
            mathml.contains("<mrow class=\"mark\"><mi>b</mi></mrow>"),
            "{mathml}"
        );
    }

    #[test]
    fn a_matrix_stays_whole() {
        let matrix = r"\begin{pmatrix} a b c d e - f & g \\ h & i j k l m + n \end{pmatrix}";
        assert_eq!(pieces(&format!(r"J \le {matrix}")), [r"J \le {}", matrix]);
    }

    #[test]
    fn only_a_whole_term_is_marked_with_its_sign() {
        let latex = format!("a - {} + {} d", marked("b"), marked("c"));
        let expected = format!("a {} + {} d", marked("{} - b"), marked("c"));
        assert_eq!(with_signs_marked(&latex), expected);
    }

    #[test]
    fn long_formulas_break_only_at_outer_signs() {
        assert_eq!(
            pieces(r"J = a b c d e - \frac{x + y}{z} + \left(p q r - s\right)^{2}"),
            [
                "J = {}",
                "a b c d e",
                r"{} - \frac{x + y}{z}",
                r"{} + \left(p q r - s\right)^{2}"
            ]
        );
    }

    #[test]
    fn every_piece_of_a_long_formula_parses_and_no_symbol_is_lost() {
        let sum = ["a_{1} q^{2}"; 30].join(" + ");
        let formulas = [
            format!(r"z = -\frac{{{sum}}}{{{}}} w", marked(&sum)),
            format!(r"z = \left({}\right)^{{2}} - \sqrt{{{sum}}}", marked(&sum)),
            format!(
                r"z = {}^{{3}} + \left\lvert {sum} \right\rvert",
                marked(&format!("({sum})"))
            ),
        ];
        for latex in formulas {
            let mathml = display_mathml(&latex);
            assert!(!mathml.contains("<code>"), "{latex}");
            assert!(mathml.matches("<math").count() > 20, "{latex}");
            assert_eq!(mathml.matches("<mi>q</mi>").count(), 60);
        }
    }
}
