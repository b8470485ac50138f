//! Columns of text in a terminal.

use crate::terminal::BOLD;
use anstyle::Style;

/// The most characters in a cell, but for the first of a row: that is an id, which users copy.
const WIDEST: usize = 44;

/// A table whose columns are as wide as their cells.
pub struct Table {
    rows: Vec<Vec<(String, Style)>>,
}

impl Table {
    pub fn new(header: &[&str]) -> Self {
        Self {
            rows: vec![
                header
                    .iter()
                    .map(|&title| (title.to_owned(), BOLD))
                    .collect(),
            ],
        }
    }

    /// Adds a row, whose last cell has `style`.
    pub fn row(&mut self, cells: &[&str], style: Style) {
        let cell = |(column, text): (usize, &&str)| {
            let mut text = text.replace(char::is_control, " ");
            let is_inner = column > 0 && column + 1 < cells.len();
            if is_inner && text.chars().count() > WIDEST {
                text = text.chars().take(WIDEST - 1).chain(['…']).collect();
            }
            (
                text,
                if column + 1 == cells.len() {
                    style
                } else {
                    Style::new()
                },
            )
        };
        self.rows.push(cells.iter().enumerate().map(cell).collect());
    }

    /// Its lines, each after `indent`; none if it has only its header.
    pub fn render(&self, indent: &str) -> String {
        let width = |column: usize| {
            self.rows
                .iter()
                .map(|row| row[column].0.chars().count())
                .max()
        };
        let padded = self.rows[0].len() - 1;
        let widths: Vec<usize> = (0..padded)
            .map(|column| width(column).unwrap_or(0) + 2)
            .chain([0])
            .collect();
        let line = |row: &Vec<(String, Style)>| {
            let cells = row
                .iter()
                .zip(&widths)
                .map(|((text, style), width)| format!("{style}{text:width$}{style:#}"));
            format!("{indent}{}\n", cells.collect::<String>().trim_end())
        };
        self.rows
            .iter()
            .filter(|_| self.rows.len() > 1)
            .map(line)
            .collect()
    }
}
