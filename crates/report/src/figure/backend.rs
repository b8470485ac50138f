//! A plotters backend that writes compact SVG.
//!
//! The stock one spends about 100 bytes on each dot and cannot dash or group. This one joins all
//! shapes of one style into a single path with relative coordinates, at about 6 bytes a point.

use crate::escape;
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontStyle, FontTransform,
};
use std::cell::RefCell;
use std::convert::Infallible;
use std::fmt::Write;
use std::rc::Rc;

/// Device units to a CSS pixel. Plotters rounds to whole units, so lines are smooth only if these are small.
pub const PX: i32 = 10;
/// The diameter of a dot, in device units.
pub const DOT: u32 = 16;

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

/// The elements drawn so far.
#[derive(Debug, Default)]
pub struct Markup {
    text: String,
    /// The attributes of the path that is still open, with its pen's position.
    open: Option<(String, BackendCoord)>,
    /// Whether lines are dashed from now on.
    pub dashed: bool,
}

impl Markup {
    /// Removes and gives all that has been drawn.
    pub fn take(&mut self) -> String {
        self.close();
        std::mem::take(&mut self.text)
    }

    fn close(&mut self) {
        if self.open.take().is_some() {
            self.text.push_str("\"/>\n");
        }
    }

    /// Adds a line through `points`, then the commands `tail`, which must leave the pen in place.
    fn path(&mut self, style: String, points: impl IntoIterator<Item = BackendCoord>, tail: &str) {
        let mut points = points.into_iter().peekable();
        if points.peek().is_none() {
            return;
        }
        let mut pen = match &self.open {
            Some((open, pen)) if *open == style => *pen,
            _ => {
                self.close();
                let _ = write!(self.text, "<path {style} d=\"");
                (0, 0)
            }
        };
        self.text.push('m');
        for point in points {
            for step in [point.0 - pen.0, point.1 - pen.1] {
                if step >= 0 && !self.text.ends_with('m') {
                    self.text.push(' ');
                }
                let _ = write!(self.text, "{step}");
            }
            pen = point;
        }
        self.text.push_str(tail);
        self.open = Some((style, pen));
    }
}

/// The backend. Its markup is shared, since plotters keeps the backend to itself.
pub struct Svg {
    pub size: (u32, u32),
    pub markup: Rc<RefCell<Markup>>,
}

fn paint(property: &str, colour: BackendColor) -> String {
    let (red, green, blue) = colour.rgb;
    let mut attributes = format!("{property}=\"#{red:02x}{green:02x}{blue:02x}\"");
    if colour.alpha < 1.0 {
        let _ = write!(attributes, " opacity=\"{}\"", colour.alpha);
    }
    attributes
}

fn stroke(colour: BackendColor, width: u32) -> String {
    format!("{} stroke-width=\"{width}\"", paint("stroke", colour))
}

/// Text with each letter that stands alone in italics, as a variable is set.
fn with_italic_variables(text: &str) -> String {
    let is_letter = |c: char| c.is_alphabetic() || c == '’' || c == '\'';
    text.split_inclusive(|c| !is_letter(c))
        .map(|piece| {
            let word = piece.trim_end_matches(|c| !is_letter(c));
            if word.chars().count() == 1 {
                let (word, rest) = (escape::xml(word), escape::xml(&piece[word.len()..]));
                format!("<tspan font-style=\"italic\">{word}</tspan>{rest}")
            } else {
                escape::xml(piece)
            }
        })
        .collect()
}

impl DrawingBackend for Svg {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Drawn {
        let mut markup = self.markup.borrow_mut();
        markup.path(stroke(colour, DOT), [point], "h0");
        Ok(())
    }

    fn draw_line<S: BackendStyle>(&mut self, a: BackendCoord, b: BackendCoord, style: &S) -> Drawn {
        self.draw_path([a, b], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        points: I,
        style: &S,
    ) -> Drawn {
        if style.color().alpha > 0.0 {
            let mut markup = self.markup.borrow_mut();
            let mut attributes = stroke(style.color(), style.stroke_width());
            if markup.dashed {
                attributes.push_str(" stroke-dasharray=\"45 45\"");
            }
            markup.path(attributes, points, "");
        }
        Ok(())
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        (left, top): BackendCoord,
        (right, bottom): BackendCoord,
        style: &S,
        filled: bool,
    ) -> Drawn {
        let attributes = if filled {
            paint("fill", style.color())
        } else {
            stroke(style.color(), style.stroke_width())
        };
        let outline = format!("h{}v{}h{}z", right - left, bottom - top, left - right);
        let mut markup = self.markup.borrow_mut();
        markup.path(attributes, [(left, top)], &outline);
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        let mut markup = self.markup.borrow_mut();
        markup.path(paint("fill", style.color()), corners, "");
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        (x, y): BackendCoord,
        radius: u32,
        style: &S,
        filled: bool,
    ) -> Drawn {
        let mut markup = self.markup.borrow_mut();
        if filled {
            markup.path(stroke(style.color(), 2 * radius), [(x, y)], "h0");
        } else {
            let arc = format!("a{radius} {radius} 0 1 0 ");
            let ring = format!("{arc}{0} 0{arc}-{0} 0", 2 * radius);
            let attributes = stroke(style.color(), style.stroke_width());
            markup.path(attributes, [(x - radius as i32, y)], &ring);
        }
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        (x, y): BackendCoord,
    ) -> Drawn {
        if text.is_empty() {
            return Ok(());
        }
        let size = style.size();
        let baseline = y + match style.anchor().v_pos {
            VPos::Top => 0.78 * size,
            VPos::Center => 0.35 * size,
            VPos::Bottom => -0.24 * size,
        } as i32;
        let anchor = match style.anchor().h_pos {
            HPos::Left => "",
            HPos::Center => " text-anchor=\"middle\"",
            HPos::Right => " text-anchor=\"end\"",
        };
        let turn = match style.transform() {
            FontTransform::None => String::new(),
            FontTransform::Rotate90 => format!(" transform=\"rotate(90 {x} {y})\""),
            FontTransform::Rotate180 => format!(" transform=\"rotate(180 {x} {y})\""),
            FontTransform::Rotate270 => format!(" transform=\"rotate(270 {x} {y})\""),
        };
        let (weight, content) = match style.style() {
            FontStyle::Italic => ("", with_italic_variables(text)),
            FontStyle::Bold => (" font-weight=\"bold\"", escape::xml(text)),
            FontStyle::Normal | FontStyle::Oblique => ("", escape::xml(text)),
        };
        let fill = paint("fill", style.color());
        let mut markup = self.markup.borrow_mut();
        markup.close();
        let _ = writeln!(
            markup.text,
            "<text x=\"{x}\" y=\"{baseline}\" font-size=\"{size}\" {fill}{anchor}{weight}{turn}>{content}</text>"
        );
        Ok(())
    }
}
