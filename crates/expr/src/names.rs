//! The spelling of names: `β₁` and `beta1` are one name.

const GREEK: [(&str, char); 34] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("upsilon", 'υ'),
    ("phi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Theta", 'Θ'),
    ("Lambda", 'Λ'),
    ("Xi", 'Ξ'),
    ("Pi", 'Π'),
    ("Sigma", 'Σ'),
    ("Upsilon", 'Υ'),
    ("Phi", 'Φ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
];
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// The Greek letter that `word` spells.
pub(crate) fn greek_letter(word: &str) -> Option<char> {
    GREEK
        .iter()
        .find(|(name, _)| *name == word)
        .map(|&(_, letter)| letter)
}

/// The everyday letter behind a typographic variant, as a PDF's fonts supply them.
fn plain_letter(letter: char) -> char {
    let shifted = |from: u32, to: char| {
        char::from_u32(u32::from(letter) - from + u32::from(to)).unwrap_or(letter)
    };
    match u32::from(letter) {
        0x1D434..=0x1D44D => shifted(0x1D434, 'A'),
        0x1D44E..=0x1D467 => shifted(0x1D44E, 'a'),
        0x1D6E2..=0x1D6FA => shifted(0x1D6E2, 'Α'),
        0x1D6FC..=0x1D714 => shifted(0x1D6FC, 'α'),
        _ => match letter {
            'ℎ' => 'h',
            '\u{b5}' => 'μ',
            'ϵ' | '𝜖' => 'ε',
            'ϑ' | '𝜗' => 'θ',
            'ϕ' | '𝜙' => 'φ',
            'ϱ' | '𝜚' => 'ρ',
            '\u{2206}' => 'Δ',
            '\u{2126}' => 'Ω',
            other => other,
        },
    }
}

pub(crate) fn starts_name(letter: char) -> bool {
    // Unicode counts as a letter the circumflex that a PDF gives for `^`.
    letter == '_' || (letter != 'ˆ' && plain_letter(letter).is_alphabetic())
}

pub(crate) fn continues_name(letter: char) -> bool {
    starts_name(letter) || letter.is_ascii_digit() || SUBSCRIPTS.contains(&letter)
}

/// Whether `text` can stand as one name in an expression.
pub fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

/// The spelling under which a name is stored: Greek letters by name, subscripts as digits.
pub fn canonical_name(text: &str) -> String {
    let mut name = String::with_capacity(text.len());
    for letter in text.chars().map(plain_letter) {
        if let Some((word, _)) = GREEK.iter().find(|&&(_, greek)| greek == letter) {
            name.push_str(word);
        } else if let Some(digit) = SUBSCRIPTS.iter().position(|&s| s == letter) {
            name.push_str(&digit.to_string());
        } else {
            name.push(letter);
        }
    }
    name
}

/// A canonical name for plain text: `mu1` becomes `μ₁`.
pub fn name_to_unicode(name: &str) -> String {
    let (stem, rest) = name.split_at(
        name.find(|c: char| !c.is_alphabetic())
            .unwrap_or(name.len()),
    );
    let mut text = greek_letter(stem).map_or_else(|| stem.to_owned(), String::from);
    let index = rest.strip_prefix('_').unwrap_or(rest);
    if index == "star" {
        text.push('*');
    } else if !index.is_empty() && index.bytes().all(|b| b.is_ascii_digit()) {
        text.extend(index.bytes().map(|b| SUBSCRIPTS[usize::from(b - b'0')]));
    } else {
        text.push_str(rest);
    }
    text
}

/// The candidate that `word` is most likely a slip for, if any is near.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let folded = |text: &str| text.to_lowercase().replace(['_', '-'], "");
    let wanted = folded(word);
    let length = wanted.chars().count();
    // Every single letter is one edit from every other, which suggests nothing.
    let allowed = if length < 2 { 0 } else { (length / 3).max(1) };
    candidates
        .into_iter()
        .filter(|candidate| {
            candidate.len().abs_diff(word.len()) <= allowed + 4 && word.len() <= 200
        })
        .map(|candidate| (strsim::osa_distance(&wanted, &folded(candidate)), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
