//! The colours of figures. They are drawn for a light page, and a style sheet swaps them on a dark one.

use plotters::style::RGBColor;
use std::fmt::Write;

/// A colour in both themes.
#[derive(Debug, Clone, Copy)]
pub struct Ink {
    light: u32,
    dark: u32,
}

const fn ink(light: u32, dark: u32) -> Ink {
    Ink { light, dark }
}

const PAPER: Ink = ink(0xffffff, 0x16181c);
pub const TEXT: Ink = ink(0x22252a, 0xe2e4e8);
pub const AXIS: Ink = ink(0x6a707a, 0x9299a4);
pub const GRID: Ink = ink(0xe8eaed, 0x2b2f36);
pub const PANE: Ink = ink(0xf8f9fa, 0x1b1e23);
/// Kept for what a paper prints, so that no series is taken for it.
pub const PRINTED: Ink = ink(0xc43c00, 0xff8f5e);

/// After Okabe and Ito's colour-blind-safe palette, with its yellow darkened to show on white.
const SERIES: [Ink; 8] = [
    ink(0x0072b2, 0x5ab0ee),
    ink(0xdd9200, 0xf0b63f),
    ink(0x009e73, 0x35c79c),
    ink(0xc4689b, 0xe59ac4),
    ink(0x56b4e9, 0xaadcf7),
    ink(0x44474d, 0xc5c8cd),
    ink(0x8f8416, 0xe6dd6a),
    ink(0x5b4aa0, 0xa497e8),
];

/// The colour at a place in the palette, which repeats.
pub fn series(place: usize) -> Ink {
    SERIES[place % SERIES.len()]
}

impl Ink {
    pub fn colour(self) -> RGBColor {
        let [_, red, green, blue] = self.light.to_be_bytes();
        RGBColor(red, green, blue)
    }
}

fn uses() -> impl Iterator<Item = (&'static str, Ink)> {
    [PAPER, TEXT, AXIS, GRID, PANE, PRINTED]
        .into_iter()
        .chain(SERIES)
        .flat_map(|ink| [("fill", ink), ("stroke", ink)])
}

/// Rules that make the figures inside a page follow its theme.
pub fn page_style() -> String {
    uses().fold(String::new(), |mut css, (paint, Ink { light, dark })| {
        let _ = writeln!(
            css,
            ".plot [{paint}=\"#{light:06x}\"] {{ {paint}: light-dark(#{light:06x}, #{dark:06x}); }}"
        );
        css
    })
}

/// Rules that make one file follow the reader's theme, for the colours that `markup` uses.
pub fn file_style(markup: &str) -> String {
    let rules: String = uses()
        .filter_map(|(paint, Ink { light, dark })| {
            let attribute = format!("{paint}=\"#{light:06x}\"");
            markup
                .contains(&attribute)
                .then(|| format!("[{attribute}]{{{paint}:#{dark:06x}}}"))
        })
        .collect();
    format!("@media(prefers-color-scheme:dark){{{rules}}}")
}
