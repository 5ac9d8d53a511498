//! The part of `cyclotome-codegen` that is for matrices of elements.

use crate::Plain;
use cyclotome_circuit::slp::Program;
use cyclotome_codegen::{
    Circuit, Design, Error, Gf2m, Label, Matrix, MatrixKernel, MatrixProduct, Search,
};
use std::fmt::{Debug, Display};

fn matrix_type(it: &Matrix, entry: impl Fn(usize, usize) -> u16) {
    implements!(Matrix: Plain, Clone, Debug, PartialEq, Eq, Display);
    const _: usize = Matrix::MAX_SIDE;
    let _: Result<Matrix, Error> =
        Matrix::from_fn(it.field(), it.row_count(), it.column_count(), entry);
    let _: fn(usize, usize) -> Result<Matrix, Error> = Matrix::for_shards;
    let _: fn(&str, Gf2m) -> Result<Matrix, Error> = Matrix::parse;
    let _: fn(&Matrix, usize, usize) -> u16 = Matrix::get;
}

fn product_type(it: &MatrixProduct) {
    implements!(MatrixProduct: Plain, Clone, Debug);
    const _: &str = MatrixProduct::NAME;
    let _: fn(Matrix, &Search) -> Result<MatrixProduct, Error> = MatrixProduct::search;
    let _: fn(Matrix, Circuit) -> Result<MatrixProduct, Error> = MatrixProduct::new;
    let _: fn(Matrix, &Program) -> Result<MatrixProduct, Error> = MatrixProduct::from_program;
    let _: fn(&MatrixProduct, &Search) -> Result<MatrixProduct, Error> = MatrixProduct::improved;
    let _: (&Matrix, &Circuit, String, Design) =
        (it.matrix(), it.circuit(), it.to_slp(), it.into());
}

fn kernel_type() {
    implements!(MatrixKernel: Plain, Clone, Debug);
    let _: fn(Matrix, &Search) -> Result<MatrixKernel, Error> = MatrixKernel::search;
    let _: fn(MatrixProduct) -> Result<MatrixKernel, Error> = MatrixKernel::new;
    let _: fn(&MatrixKernel) -> &MatrixProduct = MatrixKernel::product;
    let _: fn(&MatrixKernel, &Label) -> Result<String, Error> = MatrixKernel::to_rust;
}

fn errors() {
    let _: fn(cyclotome::shards::CountError) -> _ = Error::Shards;
    let _: fn(usize) -> _ = Error::SeveralMatrices;
    variant!(Error::LargeMatrix { rows: usize, columns: usize });
    variant!(Error::Entry { row: usize, column: usize, entry: u16, degree: u32 });
}
