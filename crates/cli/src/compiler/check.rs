//! `cyclotome check`.

use super::{check_fits_slp, drop_repeats};
use crate::args::{CodeArgs, TransformArgs, named, shard_matrix};
use crate::{exit::Status, message::say};
use crate::{input::Input, output::Output, summary::Summary};
use anyhow::{Context, Error, Result, bail, ensure};
use cyclotome_circuit::{
    BitMatrix, Gf2m, Operator, ParseError, Proved, Transform, parse_matrices, slp,
};
use cyclotome_codegen::{Form, Matrix, Params, Stage, describe};
use cyclotome_formats::text::{counted, number};
use std::path::{Path, PathBuf};

/// Prove a circuit against a matrix, a transform or a decoder's stage, and count its operations
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  cyclotome check network.slp --matrix matrix.txt
  cyclotome gen --len 7 --emit slp | cyclotome check --len 7")]
#[command(group = CodeArgs::for_a_stage())]
pub struct Check {
    /// The circuit; with no --matrix, --shards, --len or --stage, its first line says what it computes [default: standard input]
    circuit: Option<PathBuf>,
    /// A file with the matrix, whose entries are bits, or elements with --poly
    #[arg(long, value_name = "FILE", conflicts_with_all = TransformArgs::SHAPE)]
    matrix: Option<PathBuf>,
    /// It computes the parity of K data shards and R parity shards
    #[arg(long, value_name = "K+R", value_parser = shard_matrix, conflicts_with_all = TransformArgs::SHAPE)]
    #[arg(conflicts_with_all = ["poly", "matrix", "stage"])]
    shards: Option<Matrix>,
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
struct Claim {
    operator: Operator,
    description: String,
    /// The transform that it is, or is a part of, for the summary.
    transform: Option<Transform>,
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
                Ok(proved) => {
                    summary.line(format!("{which}proved: {}", claim.description));
                    summary.counts(
                        proved.circuit(),
                        claim.symbol_field(),
                        claim.transform.as_ref(),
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

    /// One for each matrix of `--matrix`, or else for each program.
    fn claims(&self, programs: &[slp::Program]) -> Result<Vec<Claim>> {
        if let Some(path) = &self.matrix {
            return self.matrix_claims(path, programs);
        }
        let poly = self.transform.poly.as_ref();
        let named = match (self.stage, &self.shards) {
            (Some(stage), _) => Some(Claim::stage(stage, self.code.params(poly)?)?),
            (_, Some(matrix)) => Some(Claim::product(matrix)),
            _ => self.transform.transform()?.map(Claim::transform),
        };
        ensure!(named.is_some() || poly.is_none(), "--poly needs --len, --matrix or --stage");
        programs
            .iter()
            .map(|program| named.clone().map_or_else(|| Claim::of(program), Ok))
            .collect()
    }

    /// A circuit for a matrix of elements may work on whole symbols, or on their bits.
    fn matrix_claims(&self, path: &Path, programs: &[slp::Program]) -> Result<Vec<Claim>> {
        let read_field = |poly: &str| Gf2m::new(number(poly)?.try_into().ok()?).ok();
        let stated = programs[0].header_value("poly", read_field).map_err(Error::msg)?;
        let stated = stated.filter(|_| programs[0].transform().is_none());
        let field = self.transform.field()?.or(stated);
        Input::open(Some(path))?.parse(|text| {
            if let ([program], Some(field)) = (programs, field)
                && let Ok(matrix) = Matrix::parse(text, field)
                && (stated.is_some()
                    || field.degree() > 1 && program.output_count() == matrix.row_count())
            {
                return Ok(vec![Claim::product(&matrix)]);
            }
            let mut matrices = parse_matrices(text, field)?;
            drop_repeats(&mut matrices, programs.len());
            Ok::<_, ParseError>(matrices.into_iter().map(Claim::matrix).collect())
        })
    }
}

impl Claim {
    fn product(matrix: &Matrix) -> Self {
        Self { operator: matrix.into(), description: matrix.describe(), transform: None }
    }

    fn matrix(matrix: BitMatrix) -> Self {
        let description = format!("The {} x {} matrix.", matrix.row_count(), matrix.column_count());
        Self { operator: matrix.into(), description, transform: None }
    }

    fn transform(transform: Transform) -> Self {
        Self {
            operator: (&transform).into(),
            description: describe(&transform),
            transform: Some(transform),
        }
    }

    fn stage(stage: Stage, code: Params) -> Result<Self> {
        check_fits_slp(stage, &code)?;
        let transform = stage.transform(&code)?;
        let description = stage.description(&code, &transform).remove(0);
        Ok(Self { operator: stage.operator(&code)?, description, transform: Some(transform) })
    }

    /// What a program's first line says.
    fn of(program: &slp::Program) -> Result<Self> {
        if let Some((stage, code)) = Stage::named_by(program).map_err(Error::msg)? {
            return Self::stage(stage, code);
        }
        let shards = program.header_value("shards", |counts| shard_matrix(counts).ok());
        if let Some(matrix) = shards.map_err(Error::msg)? {
            return Ok(Self::product(&matrix));
        }
        program.transform().cloned().map(Self::transform).context(
            "the circuit does not say what it computes; give --matrix FILE, --len N or --stage",
        )
    }

    fn symbol_field(&self) -> Option<Gf2m> {
        Some(self.operator.field()).filter(|field| field.degree() > 1 || self.transform.is_some())
    }

    fn prove(&self, program: &slp::Program) -> Result<Proved> {
        let outputs = self.operator.outputs();
        let circuit = program.circuit(self.operator.inputs(), outputs.clone())?;
        match Proved::new(circuit, self.operator.clone()) {
            Err(error) if program.is_renumbered(&outputs) => {
                bail!("{error}; these are indices of the definition, not the program's own names")
            }
            result => Ok(result?),
        }
    }
}
