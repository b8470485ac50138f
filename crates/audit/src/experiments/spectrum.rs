//! The `spectrum` experiment: the rightmost characteristic roots of an equilibrium.

use super::outcome::{stability_word, table, to_json};
use super::{Failure, Job, Outcome, draw, proving};
use crate::findings::{Mark, Plot, Table};
use crate::lock::Tolerance;
use crate::results::{ByState, Path, Spectrum};
use crate::spec::Panel;
use crate::{Spec, format};
use analysis::{Linearisation, proof, spectrum};
use num_complex::Complex64;
use serde_json::Value;

/// The number of roots without the option `count`.
const COUNT: usize = 6;

/// What interval arithmetic proved of one equilibrium.
#[derive(Default)]
pub(super) struct PointProof {
    pub enclosure: Option<ByState<[f64; 2]>>,
    /// On the enclosure, then on the number of unstable roots, as far as the proofs closed.
    pub statements: Vec<String>,
}

impl PointProof {
    pub fn attempt(job: &Job<'_>, state: &[f64], unstable: Option<usize>) -> Self {
        let Some(parameters) = job.enclosed_parameters() else {
            return Self::default();
        };
        let enclosed = proof::Equilibrium::enclose(job.model(), &parameters, state)
            .ok()
            .filter(|enclosed| proving::is_narrow(enclosed.state()));
        enclosed.map_or_else(Self::default, |enclosed| {
            let roots = enclosed
                .roots()
                .ok()
                .filter(|roots| Some(roots.unstable()) == unstable);
            let statements = [proving::statement(&enclosed)]
                .into_iter()
                .chain(roots.as_ref().map(proving::statement))
                .collect();
            Self {
                enclosure: Some(proving::state_box(job.model(), enclosed.state())),
                statements,
            }
        })
    }

    /// The statements that settle a field of the equilibrium.
    pub fn of(&self, field: &str) -> Option<Vec<String>> {
        let needed = match field {
            "state" | "enclosure" => 1,
            "stable" | "unstable" | "on_axis" => 2,
            _ => return None,
        };
        self.statements.get(..needed).map(<[String]>::to_vec)
    }
}

pub(super) struct Found {
    result: Spectrum,
    state: Vec<f64>,
    roots: Vec<Complex64>,
    margin: f64,
    proof: PointProof,
}

pub(super) fn run(job: &Job<'_>, at: Option<&str>, count: Option<usize>) -> Result<Found, Failure> {
    let state = job.equilibrium(at)?;
    let linear = Linearisation::at(job.model(), &job.parameters, &state).map_err(|error| {
        Failure::Failed(format!(
            "the equilibrium {} has no spectrum: {error}",
            format::point(&state)
        ))
    })?;
    let (mut roots, stability) = (
        spectrum::rightmost(&linear, count.unwrap_or(COUNT))?,
        spectrum::stability(&linear)?,
    );
    // The default number of roots never parts a pair.
    roots.extend(
        roots
            .last()
            .filter(|root| root.im > 0.0 && count.is_none())
            .map(Complex64::conj),
    );
    let proof = PointProof::attempt(job, &state, Some(stability.unstable));
    let result = Spectrum {
        state: ByState::new(job.model(), &state),
        roots: roots.iter().map(|&root| root.into()).collect(),
        unstable: stability.unstable,
        on_axis: stability.on_axis,
        stable: stability.is_stable(),
        enclosure: proof.enclosure.clone(),
    };
    Ok(Found {
        result,
        state,
        roots,
        margin: spectrum::margin(&linear)?,
        proof,
    })
}

impl Outcome for Found {
    fn result(&self) -> Value {
        to_json(&self.result)
    }

    fn method(&self) -> String {
        "the rightmost characteristic roots by Newton's method, counted by the argument principle"
            .to_owned()
    }

    fn summary(&self) -> Vec<String> {
        let verdict = match self.result.stable {
            None => "has a root on the imaginary axis, so no linearisation decides its stability"
                .to_owned(),
            Some(false) => format!(
                "is unstable, with {} in the right half-plane",
                format::counted(self.result.unstable, "root", "roots")
            ),
            stable => format!("is {}", stability_word(stable)),
        };
        let rightmost = self.roots.first().map(|root| {
            format!(
                "; its rightmost root is {}",
                format::complex(root.re, root.im).replace(" + ", " ± ")
            )
        });
        vec![format!(
            "The equilibrium {} {verdict}{}.",
            format::point(&self.state),
            rightmost.unwrap_or_default()
        )]
    }

    fn tables(&self) -> Vec<Table> {
        let upper = self.roots.iter().filter(|root| root.im >= 0.0).take(12);
        let row = |root: &Complex64| {
            vec![
                format::number(root.re),
                if root.im == 0.0 {
                    "0".to_owned()
                } else {
                    format!("±{}", format::number(root.im))
                },
            ]
        };
        vec![table(
            "Rightmost characteristic roots",
            &["Re λ", "Im λ"],
            upper.map(row),
        )]
    }

    fn absence(&self, path: Path<'_>, _: usize, _: &[f64]) -> Failure {
        Failure::Failed(match path.field(0) {
            Some("stable") => {
                "a root lies on the imaginary axis, so no linearisation decides".to_owned()
            }
            Some("roots") => format!(
                "the experiment lists only {}; see its `count`",
                format::counted(self.roots.len(), "root", "roots")
            ),
            _ => format!("we have no value for `{path}`"),
        })
    }

    fn uncertainty(&self, path: Path<'_>, _: usize) -> f64 {
        if path.field(0) == Some("roots") {
            self.margin
        } else {
            0.0
        }
    }

    fn proof(&self, path: Path<'_>) -> Option<Vec<String>> {
        self.proof.of(path.field(0)?)
    }

    fn proofs(&self) -> Vec<String> {
        self.proof.statements.clone()
    }

    fn tolerance(&self, path: Path<'_>) -> Option<Tolerance> {
        match path.field(0) {
            Some("enclosure") => None,
            Some("roots") => Some(Tolerance::ROOT.looser(Tolerance::new(0.0, 10.0 * self.margin))),
            _ => Some(Tolerance::ROOT),
        }
    }

    fn draw(&self, _: &Spec, _: &Panel) -> Plot {
        draw::complex_plane(
            "λ",
            &self.roots,
            |root| root.re > self.margin,
            vec![Mark::Vertical(0.0), Mark::Horizontal(0.0)],
        )
    }
}
