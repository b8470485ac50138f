//! From data to the few points that can be seen.

use super::scale::drawable;
use std::collections::HashSet;

/// A position in device units.
pub type Point = (i32, i32);
/// The lower and upper end of each axis.
pub type Bounds<const N: usize> = [[f64; 2]; N];

pub fn inside<const N: usize>(point: &[f64; N], bounds: &Bounds<N>) -> bool {
    let within = |(value, [low, high]): (&f64, &[f64; 2])| (*low..=*high).contains(value);
    point.iter().zip(bounds).all(within)
}

/// The shares of the way from `a` to `b` at which it enters and leaves `bounds` (Liang and Barsky).
fn visible<const N: usize>(a: &[f64; N], b: &[f64; N], bounds: &Bounds<N>) -> Option<[f64; 2]> {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for ((&from, &to), &[low, high]) in a.iter().zip(b).zip(bounds) {
        if !drawable(from) || !drawable(to) || from.max(to) < low || from.min(to) > high {
            return None;
        }
        if from != to {
            let (s, t) = ((low - from) / (to - from), (high - from) / (to - from));
            enter = enter.max(s.min(t));
            leave = leave.min(s.max(t));
        }
    }
    (enter <= leave).then_some([enter, leave])
}

/// The pieces of a line within `bounds`. A point that is not finite breaks the line.
pub fn clip<const N: usize>(points: &[[f64; N]], bounds: &Bounds<N>) -> Vec<Vec<[f64; N]>> {
    let mut pieces: Vec<Vec<[f64; N]>> = Vec::new();
    let mut joined = false;
    for (a, b) in points.iter().zip(points.iter().skip(1)) {
        let Some([enter, leave]) = visible(a, b, bounds) else {
            joined = false;
            continue;
        };
        let at = |share: f64| std::array::from_fn(|i| a[i] + share * (b[i] - a[i]));
        match pieces.last_mut().filter(|_| joined) {
            Some(piece) => piece.push(at(leave)),
            None => pieces.push(vec![at(enter), at(leave)]),
        }
        joined = leave == 1.0;
    }
    pieces
}

fn squared_distance<const N: usize>(point: &[f64; N], a: &[f64; N], b: &[f64; N]) -> f64 {
    let (mut reach, mut length, mut along) = (0.0, 0.0, 0.0);
    for ((point, a), b) in point.iter().zip(a).zip(b) {
        let (offset, step) = (point - a, b - a);
        reach += offset * offset;
        length += step * step;
        along += offset * step;
    }
    let share = if length > 0.0 {
        (along / length).clamp(0.0, 1.0)
    } else {
        0.0
    };
    reach - share * (2.0 * along - share * length)
}

/// The places of enough points to keep a line within `tolerance` (Ramer, Douglas and Peucker).
pub fn essential<const N: usize>(points: &[[f64; N]], tolerance: f64) -> Vec<usize> {
    // The method is quadratic on oscillations, so it is given short stretches.
    const STRETCH: usize = 200;
    let Some(last) = points.len().checked_sub(1) else {
        return Vec::new();
    };
    let mut pending: Vec<(usize, usize)> = (0..last)
        .step_by(STRETCH)
        .map(|from| (from, last.min(from + STRETCH)))
        .rev()
        .collect();
    let mut kept = vec![0];
    while let Some((from, to)) = pending.pop() {
        let (mut worst, mut furthest) = (tolerance * tolerance, None);
        for i in from + 1..to {
            let distance = squared_distance(&points[i], &points[from], &points[to]);
            if distance > worst {
                (worst, furthest) = (distance, Some(i));
            }
        }
        match furthest {
            Some(i) => pending.extend([(i, to), (from, i)]),
            None => kept.push(to),
        }
    }
    kept
}

pub fn real((x, y): Point) -> [f64; 2] {
    [x, y].map(f64::from)
}

/// A line with fewer points that stays within `tolerance` of this one.
pub fn simplify(points: &[Point], tolerance: f64) -> Vec<Point> {
    let reals: Vec<[f64; 2]> = points.iter().copied().map(real).collect();
    essential(&reals, tolerance)
        .into_iter()
        .map(|place| points[place])
        .collect()
}

/// Of a line that runs from left to right, the lowest and highest point in each column.
pub fn envelope(points: &[Point], column: i32) -> Vec<Point> {
    let columns = points.chunk_by(|a, b| a.0 / column == b.0 / column);
    let extremes = columns.flat_map(|run| {
        let lowest = (0..run.len()).min_by_key(|&i| run[i].1).unwrap_or(0);
        let highest = (0..run.len()).max_by_key(|&i| run[i].1).unwrap_or(0);
        [run[lowest.min(highest)], run[lowest.max(highest)]]
    });
    let (first, last) = (points.first().copied(), points.last().copied());
    first.into_iter().chain(extremes).chain(last).collect()
}

/// The pieces of a line that do not retrace it, to within `cell`. A run laps its cycle many times.
pub fn without_retracing(points: &[Point], cell: i32) -> Vec<Vec<Point>> {
    let cells = |value: Option<i32>| (value.unwrap_or(0) / cell + 1).max(1) as usize;
    let width = cells(points.iter().map(|point| point.0).max());
    let mut inked = vec![false; width * cells(points.iter().map(|point| point.1).max())];
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    let mut joined = false;
    for (&a, &b) in points.iter().zip(points.iter().skip(1)) {
        let steps = ((b.0 - a.0).abs().max((b.1 - a.1).abs()) / cell).max(1);
        let crossed = (0..=steps).map(|step| {
            let along = |from: i32, to: i32| ((from + (to - from) * step / steps) / cell).max(0);
            along(a.1, b.1) as usize * width + along(a.0, b.0) as usize
        });
        if crossed.clone().all(|place| inked[place]) {
            joined = false;
            continue;
        }
        crossed.for_each(|place| inked[place] = true);
        match pieces.last_mut().filter(|_| joined) {
            Some(piece) => piece.push(b),
            None => pieces.push(vec![a, b]),
        }
        joined = true;
    }
    pieces
}

/// The first of the points in each square of side `cell`.
pub fn distinct(points: impl Iterator<Item = Point>, cell: i32) -> Vec<Point> {
    let mut seen = HashSet::new();
    points
        .filter(|point| seen.insert((point.0 / cell, point.1 / cell)))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_cut_at_the_frame_and_broken_at_gaps() {
        let line = [
            [0.0, 0.0],
            [1.0, 2.0],
            [2.0, 0.0],
            [3.0, f64::NAN],
            [4.0, 0.5],
            [5.0, 0.5],
        ];
        let expected = [
            [[0.0, 0.0], [0.5, 1.0]],
            [[1.5, 1.0], [2.0, 0.0]],
            [[4.0, 0.5], [5.0, 0.5]],
        ];
        assert_eq!(clip(&line, &[[0.0, 5.0], [0.0, 1.0]]), expected);
    }

    fn laps(count: usize) -> Vec<Point> {
        let angles = (0..count * 500).map(|i| i as f64 * 0.012_57);
        let place = |unit: f64| (1500.0 + 1000.0 * unit) as i32;
        angles.map(|a| (place(a.cos()), place(a.sin()))).collect()
    }

    fn strays(points: &[Point], pieces: &[Vec<Point>]) -> f64 {
        let nearest = |&point: &Point| {
            let segments = pieces.iter().flat_map(|piece| piece.windows(2));
            let distances =
                segments.map(|ends| squared_distance(&real(point), &real(ends[0]), &real(ends[1])));
            distances.fold(f64::INFINITY, f64::min).abs().sqrt()
        };
        points.iter().map(nearest).fold(0.0, f64::max)
    }

    #[test]
    fn a_simplified_line_stays_within_its_tolerance() {
        let line = laps(1);
        let short = simplify(&line, 2.0);
        assert!(short.len() < 120);
        assert!(strays(&line, &[short]) <= 2.0);
    }

    #[test]
    fn repeated_laps_are_drawn_only_a_few_times() {
        let line = simplify(&laps(100), 2.0);
        let pieces = without_retracing(&line, 6);
        assert!(pieces.concat().len() < line.len() / 5);
        assert!(strays(&line, &pieces) < 9.0);
    }

    #[test]
    fn an_envelope_keeps_a_single_spike() {
        let line: Vec<Point> = (0..9000)
            .map(|i| (i / 3, i32::from(i == 4321) * 700))
            .collect();
        assert!(envelope(&line, 8).contains(&(1440, 700)));
    }
}
