//! `cyclotome gen --matrix` and `--shards`.

use super::generate::Gen;
use crate::args::{Emit, Emitted, spelled};
use crate::{input::Input, summary::Summary};
use anyhow::{Context, Result};
use cyclotome_codegen::{Design, Error, Form, Matrix, MatrixKernel, MatrixProduct, Search};

/// A matrix, and perhaps a circuit for it to start from.
pub struct MatrixRequest {
    pub matrix: Matrix,
    /// The words, from `gen` on, of the command that finds its circuit.
    pub command: String,
    start: Option<MatrixProduct>,
}

impl MatrixRequest {
    /// It proves any start on the threads, so the search must have started those.
    pub fn new(options: &Gen) -> Result<Self> {
        let (matrix, source) = match &options.shards {
            Some(matrix) => (matrix.clone(), spelled("shards", matrix.shards())),
            None => read(options)?,
        };
        let emit = options.output.emit.unwrap_or(Emit::Rust);
        let start = options.search.starts(&options.output, emit, 1)?.map(|programs| {
            MatrixProduct::from_program(matrix.clone(), &programs[0])
                .context("the circuit to start from is wrong")
        });
        let command = format!("gen{source}{}", options.spell());
        Ok(Self { matrix, command, start: start.transpose()? })
    }

    pub fn find_kernel(&self, search: &Search) -> Result<MatrixKernel, Error> {
        match &self.start {
            Some(start) => MatrixKernel::new(start.improved(search)?),
            None => MatrixKernel::search(self.matrix.clone(), search),
        }
    }

    fn find(&self, search: &Search) -> Result<MatrixProduct, Error> {
        match &self.start {
            Some(start) => start.improved(search),
            None => MatrixProduct::search(self.matrix.clone(), search),
        }
    }
}

/// The matrix of `--matrix`, and the options that name it.
fn read(options: &Gen) -> Result<(Matrix, String)> {
    let path = options.matrix.as_deref().context("give --matrix or --shards")?;
    let field = options.transform.field()?.context(
        "--matrix needs its field, as in `--poly 0x11d`; for a matrix of bits, use `cyclotome xor`",
    )?;
    let input = Input::open(Some(path))?;
    options.output.protect(&input)?;
    let matrix = input.parse(|text| Matrix::parse(text, field))?;
    let file = spelled("matrix", Some(path.file_name().unwrap_or_default().display()));
    Ok((matrix, format!("{file} --poly {:#x}", field.poly())))
}

impl Gen {
    pub(super) fn emit_matrix(&self, emit: Emit) -> Result<Emitted> {
        let search = self.search.search()?;
        let request = MatrixRequest::new(self)?;
        let command = format!("cyclotome {}", request.command);
        let label = self.output.label(&command);
        let name = &label.name.clone().unwrap_or_else(|| request.matrix.name());
        match emit {
            Emit::Rust => {
                let kernel =
                    self.search.watch(&search, name, |search| request.find_kernel(search))?;
                Ok(Emitted::new(
                    kernel.to_rust(&label)?,
                    Summary::of_matrix_kernel(name, &kernel, &search),
                ))
            }
            Emit::Slp => {
                let product = self.search.watch(&search, name, |search| request.find(search))?;
                let summary = Summary::of_design(name, &Design::from(&product), None, &search);
                Ok(Emitted::new(product.to_slp(), summary))
            }
            Emit::C | Emit::Verilog => {
                let design = |_: Form, search: &Search| Ok(Design::from(&request.find(search)?));
                self.emit_design(emit, &command, None, &search, design)
            }
        }
    }
}
