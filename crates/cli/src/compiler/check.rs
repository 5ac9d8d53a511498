//! `cyclotome check`.

use super::{check_fits_slp, drop_repeats};
use crate::args::{CodeArgs, TransformArgs, named};
use crate::{exit::Status, message::say};
use crate::{input::Input, output::Output, summary::Summary};
use anyhow::{Context, Error, Result, anyhow, ensure};
use cyclotome_circuit::{
    BitMatrix, Circuit, ProofError, Transform, parse_matrices, prove_matrix, prove_transform, slp,
};
use cyclotome_codegen::{Form, Params, Stage, describe};
use cyclotome_formats::text::counted;
use std::{ops::Range, path::PathBuf};

/// Prove a circuit against a matrix, a transform or a decoder's stage, and count its operations
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  cyclotome check network.slp --matrix matrix.txt
  cyclotome gen --len 7 --emit slp | cyclotome check --len 7")]
#[command(group = CodeArgs::for_a_stage())]
pub struct Check {
    /// The circuit; with no --matrix, --len or --stage, its first line says what it computes [default: standard input]
    circuit: Option<PathBuf>,
    /// A file with the matrix, whose entries are bits, or elements with --poly
    #[arg(long, value_name = "FILE", conflicts_with_all = TransformArgs::SHAPE)]
    matrix: Option<PathBuf>,
    /// It computes this stage of a Reed-Solomon decoder
    #[arg(long, value_parser = named(Stage::ALL, Stage::name))]
    #[arg(conflicts_with_all = TransformArgs::SHAPE, conflicts_with = "matrix")]
    stage: Option<Stage>,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
    /// Taken so that `gen`'s options can be repeated; a proof does not depend on the form
    #[arg(long, hide = true, value_parser = named(Form::ALL, Form::name))]
    form: Option<Form>,
    #[command(flatten)]
    transform: TransformArgs,
    #[command(flatten)]
    code: CodeArgs,
}

/// What a circuit should compute.
#[derive(Clone)]
enum Claim {
    Matrix(BitMatrix),
    Transform(Transform),
    /// A stage of a code, and the partial transform at its heart.
    Stage(Stage, Params, Transform),
}

impl Check {
    pub fn run(&self) -> Result<Status> {
        let programs = Input::open(self.circuit.as_deref())?.parse(slp::parse)?;
        let claims = self.claims(&programs)?;
        ensure!(
            claims.len() == programs.len(),
            "found {}, but {}",
            counted(programs.len(), "circuit"),
            counted(claims.len(), "matrix")
        );

        let mut status = Status::Done;
        for (index, (program, claim)) in programs.iter().zip(&claims).enumerate() {
            let which =
                if programs.len() > 1 { format!("circuit {index}: ") } else { String::new() };
            let proof = claim.prove(program);
            let mut summary = Summary::default();
            summary.field("ok", proof.is_ok());
            match &proof {
                Ok((circuit, description)) => {
                    summary.line(format!("{which}proved: {description}"));
                    summary.counts(circuit, claim.transform());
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

    /// One for each matrix of `--matrix`, or else for each program.
    fn claims(&self, programs: &[slp::Program]) -> Result<Vec<Claim>> {
        if let Some(path) = &self.matrix {
            let field = self.transform.field()?;
            let mut matrices =
                Input::open(Some(path))?.parse(|text| parse_matrices(text, field))?;
            drop_repeats(&mut matrices, programs.len());
            return Ok(matrices.into_iter().map(Claim::Matrix).collect());
        }
        let poly = self.transform.poly.as_ref();
        let named = match self.stage {
            Some(stage) => Some(Claim::stage(stage, self.code.params(poly)?)?),
            None => self.transform.transform()?.map(Claim::Transform),
        };
        ensure!(named.is_some() || poly.is_none(), "--poly needs --len, --matrix or --stage");
        programs
            .iter()
            .map(|program| named.clone().map_or_else(|| Claim::of(program), Ok))
            .collect()
    }
}

impl Claim {
    fn stage(stage: Stage, code: Params) -> Result<Self> {
        check_fits_slp(stage, &code)?;
        Ok(Self::Stage(stage, code, stage.transform(&code)?))
    }

    /// What a program's first line says.
    fn of(program: &slp::Program) -> Result<Self> {
        if let Some((stage, code)) = Stage::named_by(program).map_err(Error::msg)? {
            return Self::stage(stage, code);
        }
        program.transform().cloned().map(Self::Transform).context(
            "the circuit does not say what it computes; give --matrix FILE, --len N or --stage",
        )
    }

    fn transform(&self) -> Option<&Transform> {
        match self {
            Self::Matrix(_) => None,
            Self::Transform(transform) | Self::Stage(.., transform) => Some(transform),
        }
    }

    /// The proved circuit, and what it computes in words.
    fn prove(&self, program: &slp::Program) -> Result<(Circuit, String)> {
        match self {
            Self::Matrix(matrix) => {
                let (rows, columns) = (matrix.row_count(), matrix.column_count());
                let circuit = program.circuit(0..columns, 0..rows)?;
                prove_matrix(&circuit, matrix).map_err(|error| wrong(error, program, 0..rows))?;
                Ok((circuit, format!("The {rows} x {columns} matrix.")))
            }
            Self::Transform(transform) => {
                let circuit = program.circuit(transform.inputs(), transform.outputs())?;
                prove_transform(&circuit, transform)
                    .map_err(|error| wrong(error, program, transform.outputs()))?;
                Ok((circuit, describe(transform)))
            }
            Self::Stage(stage, code, _) => {
                let design = stage.from_program(code, program)?;
                Ok((design.circuit().clone(), design.description()[0].clone()))
            }
        }
    }
}

fn wrong(error: ProofError, program: &slp::Program, outputs: Range<usize>) -> Error {
    if !program.is_renumbered(&outputs) {
        return error.into();
    }
    anyhow!("{error}; these are indices of the definition, not the program's own names")
}
