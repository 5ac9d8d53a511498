//! `cyclotome check`.

use crate::args::{TransformArgs, named};
use crate::exit::{Status, say};
use crate::{input::Input, output::Output, summary::Summary};
use anyhow::{Context, Result, ensure};
use cyclotome_circuit::{
    BitMatrix, Circuit, Transform, parse_matrices, prove_matrix, prove_transform, slp,
};
use cyclotome_codegen::{Form, describe};
use std::path::PathBuf;

/// Prove a circuit against a matrix or a transform, and count its operations
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  cyclotome check network.slp --matrix matrix.txt
  cyclotome gen --len 7 --emit slp | cyclotome check --len 7")]
pub struct Check {
    /// The circuit; with neither --matrix nor --len, its first line says what it computes [default: standard input]
    circuit: Option<PathBuf>,
    /// A file with the matrix, whose entries are bits, or elements with --poly
    #[arg(long, value_name = "FILE", conflicts_with_all = TransformArgs::SHAPE)]
    matrix: Option<PathBuf>,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
    /// Taken so that `gen`'s options can be repeated; a proof does not depend on the form
    #[arg(long, hide = true, value_parser = named(Form::ALL, Form::name))]
    form: Option<Form>,
    #[command(flatten)]
    transform: TransformArgs,
}

enum Claim {
    Matrix(BitMatrix),
    Transform(Transform),
}

impl Check {
    pub fn run(&self) -> Result<Status> {
        let programs = Input::open(self.circuit.as_deref())?.parse(slp::parse)?;
        let claims = self.claims(&programs)?;
        ensure!(
            claims.len() == programs.len(),
            "there are {} circuits, but {} matrices",
            programs.len(),
            claims.len()
        );

        let mut status = Status::Done;
        for (index, (program, claim)) in programs.iter().zip(&claims).enumerate() {
            let which =
                if programs.len() > 1 { format!("circuit {index}: ") } else { String::new() };
            let (proof, mut summary) = (claim.prove(program), Summary::default());
            summary.field("ok", proof.is_ok());
            match &proof {
                Ok(circuit) => {
                    summary.line(format!("{which}proved: {}", claim.describe()));
                    summary.counts(
                        circuit,
                        if let Claim::Transform(transform) = claim {
                            Some(transform)
                        } else {
                            None
                        },
                    );
                }
                Err(error) => {
                    say(format_args!("{which}the check failed: {error}"));
                    summary.field("error", error.to_string());
                    status = Status::Failed;
                }
            }
            if self.json {
                Output::save(None, &summary.json())?;
            } else if proof.is_ok() {
                Output::save(None, &format!("{summary}\n"))?;
            }
        }
        Ok(status)
    }

    fn claims(&self, programs: &[slp::Program]) -> Result<Vec<Claim>> {
        if let Some(path) = &self.matrix {
            let field = self.transform.field()?;
            let matrices = Input::open(Some(path))?.parse(|text| parse_matrices(text, field))?;
            return Ok(matrices.into_iter().map(Claim::Matrix).collect());
        }
        let named = self.transform.transform()?;
        ensure!(named.is_some() || self.transform.poly.is_none(), "--poly needs --len or --matrix");
        let claim = |program: &slp::Program| {
            named.as_ref().or(program.transform()).cloned().map(Claim::Transform)
        };
        let claims = programs.iter().map(claim).collect::<Option<_>>();
        claims.context("the circuit does not say what it computes; give --matrix FILE or --len N")
    }
}

impl Claim {
    fn prove(&self, program: &slp::Program) -> Result<Circuit> {
        let circuit = match self {
            Self::Matrix(matrix) => {
                program.circuit(0..matrix.column_count(), 0..matrix.row_count())?
            }
            Self::Transform(transform) => {
                program.circuit(transform.inputs(), transform.outputs())?
            }
        };
        match self {
            Self::Matrix(matrix) => prove_matrix(&circuit, matrix)?,
            Self::Transform(transform) => prove_transform(&circuit, transform)?,
        }
        Ok(circuit)
    }

    fn describe(&self) -> String {
        match self {
            Self::Matrix(matrix) => {
                format!("The {} x {} matrix.", matrix.row_count(), matrix.column_count())
            }
            Self::Transform(transform) => describe(transform),
        }
    }
}
