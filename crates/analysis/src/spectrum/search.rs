//! The rightmost roots of one block: Newton's method finds them, and a count shows that none is missing.

use super::block::{Block, Lag};
use super::count::{Walk, walk};
use super::polish::Roots;
use crate::linalg::eigenvalues;
use crate::{Error, Result};
use num_complex::Complex64;

/// The most roots that are found merely because they lie beyond a line.
const MOST_NEAR_AXIS: usize = 1000;

/// Which roots are wanted: all with a real part above `beyond`, and the next `count`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Wanted {
    pub beyond: f64,
    pub count: usize,
}

/// Some roots of `block` that include the wanted ones, with none missing to the right of any.
pub(super) fn roots(
    block: &Block,
    wanted: Wanted,
    guesses: &[Complex64],
) -> Result<Vec<Complex64>> {
    if block.lags.is_empty() {
        return finite_spectrum(block);
    }
    let mut roots = Roots::new(block);
    let undelayed;
    let starts = if guesses.is_empty() {
        undelayed = super::sorted(eigenvalues(&block.undelayed())?);
        let beyond = undelayed.partition_point(|root| root.re > wanted.beyond);
        &undelayed[..undelayed.len().min(wanted.count.saturating_add(beyond + 2))]
    } else {
        guesses
    };
    let mut starts: Vec<Complex64> = starts
        .iter()
        .copied()
        .filter(|start| start.im >= 0.0)
        .collect();
    starts.dedup();
    roots.seek_zero();
    roots.seek_each(&starts);
    let spacing = block.longest_delay().recip();
    // Every root right of `complete` is known; one right of `lacking` is not.
    let (mut complete, mut lacking) = (1.2 * block.radius, None::<f64>);
    let (mut stuck, uncrowded) = (false, uncrowded_line(block));
    for round in 0..400 {
        roots.known = super::sorted(std::mem::take(&mut roots.known));
        let goal = line_after(&roots.known, wanted, spacing);
        if let Some(goal) = goal.filter(|&(last, _)| last.min(wanted.beyond) > complete) {
            roots.known.retain(|root| root.re >= goal.0.min(complete));
            return Ok(roots.known);
        }
        // The number of roots grows like e^(−τ·Re λ), so the line moves left by 1/τ at most.
        let furthest = (complete - spacing).min(uncrowded);
        let mut line = goal.map_or(furthest, |(_, line)| line.max(furthest));
        if let Some(lacking) = lacking.filter(|&lacking| stuck && line <= lacking) {
            line = spacing
                * (0.5 * ((lacking / spacing).asinh() + (complete / spacing).asinh())).sinh();
        }
        if -line > 300.0 * spacing {
            break;
        }
        let (line, found) = walk_near(block, line, (complete - line).min(spacing), round)?;
        if wanted.beyond.is_finite() && found.count > MOST_NEAR_AXIS {
            return Err(Error::Limit(format!(
                "more than {MOST_NEAR_AXIS} characteristic roots lie near the imaginary axis or beyond it"
            )));
        }
        let missing = |roots: &Roots| {
            found.count as isize - roots.known.iter().filter(|root| root.re > line).count() as isize
        };
        let before = missing(&roots);
        let is_crowded = wanted.beyond > line
            && before as usize > wanted.count.saturating_mul(4).saturating_add(24);
        if before > 0 && !is_crowded {
            for start in starts_from(&found, &roots)
                .into_iter()
                .take(2 * before as usize + 4)
            {
                if missing(&roots) > 0 {
                    roots.seek(start);
                }
            }
        }
        if missing(&roots) > 0 && !is_crowded && block.dimension() > 3 {
            seek_clusters(&mut roots, &found, line, missing);
        }
        match missing(&roots) {
            0 => {
                (complete, stuck) = (line, stuck && before == 0);
                lacking = lacking.filter(|&lacking| lacking < line);
            }
            ..0 => break,
            after => (lacking, stuck) = (Some(line), after == before),
        }
    }
    Err(Error::NotConverged("the characteristic roots that were found do not match their count by the argument principle".into()))
}

/// Looks for the `missing` roots right of `line` in clusters: around the points of the walk that
/// they pull hardest, and around the roots that are known.
fn seek_clusters(roots: &mut Roots, found: &Walk, line: f64, missing: impl Fn(&Roots) -> isize) {
    let mut starts = starts_from(found, roots);
    starts.truncate(3);
    let known = roots
        .known
        .iter()
        .filter(|root| root.re > line && root.im >= 0.0);
    let every = known.clone().count().div_ceil(3).max(1);
    starts.extend(
        known
            .rev()
            .step_by(every)
            .map(|root| root * Complex64::new(1.0, 1e-3)),
    );
    for start in starts {
        if missing(roots) > 0 {
            let mut estimates = roots.estimates(start);
            estimates.retain(|estimate| estimate.re > line - 0.3 * (estimate - start).norm());
            // The conjugates of those near the real axis stand for the ones below it.
            estimates.retain(|estimate| {
                estimate.im * start.im.signum() > -0.05 * (estimate - start).norm()
            });
            roots.seek_each(&estimates);
        }
    }
}

/// The line on which the delayed terms have grown to the size of the whole block. There are not
/// many more roots to its right than near the axis.
fn uncrowded_line(block: &Block) -> f64 {
    let spacing = block.longest_delay().recip();
    let line = |(delay, entries): &Lag| {
        let size: f64 = entries.iter().map(|entry| entry.2.abs()).sum();
        (size / (block.radius + spacing)).ln() / delay
    };
    block
        .lags
        .iter()
        .map(line)
        .fold(-250.0 * spacing, f64::max)
        .min(-spacing)
}

/// The real part of the last wanted root, and a line in the gap to its left.
fn line_after(sorted: &[Complex64], wanted: Wanted, spacing: f64) -> Option<(f64, f64)> {
    let count = sorted
        .iter()
        .filter(|root| root.re > wanted.beyond)
        .count()
        .saturating_add(wanted.count);
    let last = sorted.get(count.max(1) - 1)?;
    let edge = last.re.min(wanted.beyond);
    let mut width = (0.5 * spacing).min(last.l1_norm().max(1e-3 * spacing));
    // A narrow strip is asked for where a wider one holds too many roots.
    if wanted.beyond < -1e-4 * spacing {
        width = width.min(-wanted.beyond);
    }
    // The widest of the next few gaps makes for the shortest walk.
    let mut parts = vec![edge];
    parts.extend(
        sorted
            .iter()
            .map(|root| root.re)
            .filter(|&part| part < edge && part > edge - width),
    );
    parts.push(edge - width);
    let gaps = parts
        .windows(2)
        .map(|pair| (pair[0] - pair[1], 0.5 * (pair[0] + pair[1])));
    gaps.max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, line)| (last.re, line))
}

/// Walks up `line`, or if a root lies on it, one a small part of `room` further left.
fn walk_near(block: &Block, line: f64, room: f64, round: u32) -> Result<(f64, Walk)> {
    for shift in [0.0, 1e-3, 0.03, 0.2] {
        let line = line - shift * room * (1.0 + 0.01 * f64::from(round));
        if let Some(found) = walk(block, line, 1e-9 * room.min(block.radius))? {
            return Ok((line, found));
        }
    }
    Err(Error::NotConverged(
        "the characteristic roots could not be counted".into(),
    ))
}

/// The points of a walk at which an unknown root is nearest, best first, each after one Newton step.
fn starts_from(walk: &Walk, roots: &Roots) -> Vec<Complex64> {
    let pulls: Vec<Complex64> = walk
        .samples
        .iter()
        .map(|&(lambda, slope)| slope - roots.explained(lambda))
        .collect();
    let size = |i: usize| pulls.get(i).map_or(0.0, Complex64::norm_sqr);
    let mut peaks: Vec<usize> = (0..pulls.len())
        .filter(|&i| size(i) >= size(i + 1) && size(i) >= size(i.wrapping_sub(1)))
        .collect();
    // A root to the right of the line pulls the slope's real part down.
    peaks.sort_by(|&a, &b| pulls[a].re.total_cmp(&pulls[b].re));
    // The turn takes a start off the real axis, which Newton's method would never leave.
    peaks
        .into_iter()
        .map(|i| walk.samples[i].0 - Complex64::new(1.0, 0.1) / pulls[i])
        .collect()
}

/// The eigenvalues of a block without delays. The small and the clustered, which QR gets least right, are polished.
fn finite_spectrum(block: &Block) -> Result<Vec<Complex64>> {
    if block.dimension() == 1 {
        return Ok(vec![block.current[(0, 0)].into()]);
    }
    let values = eigenvalues(&block.current)?;
    let is_delicate = |value: &Complex64| {
        let near = values
            .iter()
            .filter(|&other| (other - value).l1_norm() < 1e-3 * value.l1_norm());
        value.l1_norm() < 1e-4 * block.radius || near.count() > 1
    };
    let mut roots = Roots::new(block);
    roots
        .known
        .extend(values.iter().filter(|value| !is_delicate(value)));
    for value in values.iter().filter(|value| is_delicate(value)) {
        if roots.known.len() < values.len() {
            roots.seek(*value);
        }
    }
    Ok(if roots.known.len() == values.len() {
        roots.known
    } else {
        values
    })
}
