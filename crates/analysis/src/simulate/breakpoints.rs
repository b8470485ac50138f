//! The times at which a derivative of the solution can jump.

/// A jump at 0 reaches derivative k after k delays, and the method does not see the ninth.
const GENERATIONS: usize = 8;

/// Later generations are left to the error control once they would pass this many times.
const MOST: usize = 400;

/// The sums of up to eight of the positive `delays`, descending, each once.
pub fn breakpoints(delays: &[f64]) -> Vec<f64> {
    let mut all = Vec::new();
    let mut generation = vec![0.0];
    for _ in 0..GENERATIONS {
        let positive = delays.iter().filter(|&&delay| delay > 0.0);
        generation = distinct(
            positive
                .flat_map(|delay| generation.iter().map(move |time| time + delay))
                .collect(),
        );
        if all.len() + generation.len() > MOST {
            break;
        }
        all.extend(&generation);
        all = distinct(all);
    }
    all
}

fn distinct(mut times: Vec<f64>) -> Vec<f64> {
    times.sort_by(|a, b| b.total_cmp(a));
    times.dedup_by(|earlier, later| *later - *earlier <= 1e-14 * *later);
    times
}
