//! Plots of horizontal bars: regimes along a parameter, and named values.

use super::backend::PX;
use super::legend::{Key, Sample};
use super::scale::{Scale, drawable, extent};
use super::sheet::{FOOT, SMALL, Sheet, THIN, WIDTH, fitted, font, width_of};
use super::{Drawing, Drawn, palette};
use audit::findings::{Bars, Origin, RegimeBar, RegimeBars};
use plotters::coord::ranged1d::Ranged;
use plotters::style::FontStyle;
use plotters::style::text_anchor::HPos;

const RIGHT: i32 = WIDTH - 18 * PX;
const ROW: i32 = 24 * PX;
const GAP: i32 = 10 * PX;
const OPACITY: f64 = 0.5;

/// Draws a horizontal axis under a plot that ends at `bottom`, and gives the position of any value.
fn baseline(sheet: &Sheet, x: Scale, left: i32, bottom: i32) -> Drawn<impl Fn(f64) -> i32 + use<>> {
    let unmarked = Scale {
        ends: [0.0, 1.0],
        ticks: Vec::new(),
        title: String::new(),
    };
    sheet.axes([x.clone(), unmarked], left..RIGHT, sheet.top..bottom)?;
    Ok(move |value| x.map(&value, (left, RIGHT)))
}

/// Puts bars in rows so that none overlap, the longest first, keeping those of one attractor level where it can.
fn stacked<'a>(bars: impl Iterator<Item = &'a RegimeBar>, slack: f64) -> Vec<Vec<&'a RegimeBar>> {
    let mut bars: Vec<&RegimeBar> = bars.collect();
    let length = |bar: &RegimeBar| bar.range[1] - bar.range[0];
    bars.sort_by(|a, b| length(b).total_cmp(&length(a)));
    let mut rows: Vec<Vec<&RegimeBar>> = Vec::new();
    for bar in bars {
        let free = rows
            .iter_mut()
            .filter(|row| {
                row.iter().all(|other| {
                    other.range[1] <= bar.range[0] + slack || bar.range[1] <= other.range[0] + slack
                })
            })
            .min_by_key(|row| row.iter().all(|other| other.label != bar.label));
        match free {
            Some(row) => row.push(bar),
            None => rows.push(vec![bar]),
        }
    }
    for row in &mut rows {
        row.sort_by(|a, b| a.range[0].total_cmp(&b.range[0]));
    }
    rows
}

/// Each bar carries its attractor's name where that fits and else its number in the legend, so
/// that none is told by colour alone.
pub fn regimes(sheet: Sheet, regimes: &RegimeBars) -> Drawn<Drawing> {
    let ends = extent(
        &regimes.axis,
        regimes.bars.iter().flat_map(|bar| bar.range),
        0.0,
    );
    let visible = |bar: &&RegimeBar| bar.range[0] <= ends[1] && bar.range[1] >= ends[0];
    let mut groups = [
        ("printed", Origin::Printed),
        ("recomputed", Origin::Recomputed),
    ]
    .map(|(name, origin)| {
        let bars = regimes.bars.iter().filter(|bar| bar.origin == origin);
        (
            name,
            stacked(bars.filter(visible), 1e-3 * (ends[1] - ends[0])),
        )
    })
    .to_vec();
    groups.retain(|(_, rows)| !rows.is_empty());
    let heights = groups.iter().map(|(_, rows)| rows.len() as i32 * ROW + GAP);
    let bottom = sheet.top + GAP + heights.sum::<i32>();
    let left = width_of("recomputed", SMALL) + GAP;
    let place = baseline(
        &sheet,
        Scale::horizontal(&regimes.axis.label, ends),
        left,
        bottom,
    )?;

    let style = || font(SMALL, FontStyle::Normal);
    let mut named: Vec<&RegimeBar> = Vec::new();
    let mut y = sheet.top + GAP;
    for (name, rows) in groups {
        let middle = y + rows.len() as i32 * ROW / 2;
        sheet.text(name, (left - 6 * PX, middle), HPos::Right, style())?;
        for row in rows {
            for bar in row {
                let [from, to] = bar.range.map(&place);
                let corners = [(from + 4, y + PX), ((to - 4).max(from + 14), y + ROW - PX)];
                sheet.shade(corners, palette::series(bar.colour), OPACITY)?;
                let fits = |text: &str| width_of(text, SMALL) + 2 * PX < to - from;
                let mut text = bar.label.clone();
                if !fits(&text) {
                    let known = named.iter().position(|other| other.label == bar.label);
                    text = (known.unwrap_or(named.len()) + 1).to_string();
                    named.extend(known.is_none().then_some(bar));
                }
                if fits(&text) {
                    sheet.text(
                        &text,
                        (from.midpoint(to), y + ROW / 2),
                        HPos::Center,
                        style(),
                    )?;
                }
            }
            y += ROW;
        }
        y += GAP;
    }
    let keys = named.iter().zip(1..).map(|(bar, number)| {
        Key::new(
            &format!("{number}: {}", bar.label),
            Sample::Area(bar.colour, OPACITY),
        )
    });
    sheet.finish(keys.collect(), bottom + FOOT)
}

pub fn values(sheet: Sheet, bars: &Bars) -> Drawn<Drawing> {
    const STEP: i32 = 18 * PX;
    let values = bars.values.iter().map(|&(_, value)| value);
    let scale = Scale::horizontal(
        &bars.axis.label,
        extent(&bars.axis, values.chain([0.0]), 0.05),
    );
    let names: Vec<String> = (bars.values.iter())
        .map(|(name, _)| fitted(name, SMALL, WIDTH / 3))
        .collect();
    let left = names
        .iter()
        .map(|name| width_of(name, SMALL))
        .max()
        .unwrap_or(0)
        + 2 * GAP;
    let bottom = sheet.top + GAP + names.len() as i32 * STEP;
    let place = baseline(&sheet, scale, left, bottom)?;
    let zero = place(0.0);
    for (row, (name, &(_, value))) in (0..).zip(names.iter().zip(&bars.values)) {
        let y = sheet.top + (GAP + STEP) / 2 + row * STEP;
        sheet.text(
            name,
            (left - 6 * PX, y),
            HPos::Right,
            font(SMALL, FontStyle::Italic),
        )?;
        if drawable(value) {
            let end = place(value);
            let corners = [(zero.min(end), y - 6 * PX), (zero.max(end), y + 6 * PX)];
            sheet.shade(corners, palette::series(usize::from(value < 0.0)), 1.0)?;
        } else {
            sheet.text(
                "undefined",
                (zero + 4 * PX, y),
                HPos::Left,
                font(SMALL, FontStyle::Normal),
            )?;
        }
    }
    sheet.line([(zero, sheet.top), (zero, bottom)], palette::AXIS, THIN)?;
    sheet.finish(Vec::new(), bottom + FOOT)
}
