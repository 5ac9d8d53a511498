//! `cyclotome-circuit`.

use crate::Plain;
use cyclotome_circuit::slp::{self, Program};
use cyclotome_circuit::{
    BitMatrix, Budget, Builder, Circuit, Counts, Cse, Gate, Gf2m, Node, ParseError, Progress,
    ProofError, Search, SearchError, Transform, TransformError, parse_matrices, prove_matrix,
    prove_transform,
};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::time::Duration;

fn program_type() {
    implements!(Program: Plain, Clone, Debug, Default);
    let _: fn(&Program) -> Option<&Transform> = Program::transform;
    let _: fn(&Program) -> usize = Program::output_count;
    let _: fn(&Program, Range<usize>, Range<usize>) -> Result<Circuit, ParseError> =
        Program::circuit;
}

fn builder_type() {
    implements!(Builder: Plain, Debug);
    let _: fn(usize) -> Builder = Builder::new;
    let _: fn(&Builder) -> Vec<Node> = Builder::inputs;
    let _: fn(&mut Builder, Node, Node) -> Node = Builder::add;
    let _: fn(&mut Builder, Node, u16) -> Node = Builder::mul;
    let _: fn(&mut Builder, &Circuit, &[Node]) -> Vec<Node> = Builder::embed;
    let _: fn(Builder, Vec<Node>) -> Circuit = Builder::finish;
    fn sum(it: &mut Builder, terms: impl IntoIterator<Item = Node>) -> Node {
        Builder::sum(it, terms)
    }
}

fn circuit_type() {
    implements!(Circuit: Plain, Clone, Debug, PartialEq, Eq, Hash, AsRef<Circuit>);
    let _: fn(&Circuit) -> &[Node] = Circuit::outputs;
    let _: fn(&Circuit, Node) -> Option<Gate> = Circuit::gate;
    let _: fn(&Circuit, Node) -> Option<usize> = Circuit::input_of;
    let _: fn(&Circuit) -> usize = Circuit::node_count;
    let _: fn(&Circuit) -> Counts = Circuit::counts;
    let _: fn(&Circuit) -> u32 = Circuit::depth;
    let _: fn(&Circuit) -> Vec<u32> = Circuit::depths;
    let _: fn(&Circuit) -> Circuit = Circuit::simplified;
    let _: fn(&Circuit) -> Circuit = Circuit::transposed;
    fn inputs(it: &Circuit) -> impl ExactSizeIterator<Item = Node> + use<> {
        Circuit::inputs(it)
    }
    fn gates(it: &Circuit) -> impl DoubleEndedIterator<Item = (Node, Gate)> + ExactSizeIterator {
        Circuit::gates(it)
    }
    fn values<T>(
        it: &Circuit,
        zero: T,
        input: impl FnMut(usize) -> T,
        add: impl FnMut(&T, &T) -> T,
        mul: impl FnMut(&T, u16) -> T,
    ) -> Vec<T> {
        Circuit::values(it, zero, input, add, mul)
    }
}

fn counts_type() {
    implements!(Counts: Plain, Clone, Copy, Debug, Default, PartialEq, Eq);
    let _: fn(Counts) -> usize = |it| it.multiplications;
    let _: fn(Counts) -> usize = |it| it.additions;
    let _: fn(Counts, u32) -> usize = Counts::total;
}

fn gate_type() {
    implements!(Gate: Plain, Clone, Copy, Debug, PartialEq, Eq, Hash);
    let _: fn(Node, Node) -> _ = Gate::Add;
    let _: fn(Node, u16) -> _ = Gate::Mul;
    let _ = |(Gate::Add(..) | Gate::Mul(..)): Gate| ();
    fn operands(it: Gate) -> impl Iterator<Item = Node> {
        Gate::operands(it)
    }
}

fn node_type() {
    implements!(Node: Plain, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash);
    let _: fn(Node) -> usize = Node::index;
    const _: Node = Node::ZERO;
}

fn cse_type() {
    implements!(Cse: Plain, Clone, Copy, Debug, Default, PartialEq, Eq, Display);
    let _ = Cse::Best;
    let _ = Cse::Fast;
    let _ = Cse::Classic;
    let _ = Cse::Paar;
    let _: fn(Cse) -> &'static str = Cse::name;
    const _: &[Cse] = Cse::ALL;
}

fn bit_matrix_type() {
    implements!(BitMatrix: Plain, Clone, Debug, PartialEq, Eq, Hash);
    let _: fn(usize, usize) -> BitMatrix = BitMatrix::zero;
    let _: fn(&BitMatrix) -> usize = BitMatrix::row_count;
    let _: fn(&BitMatrix) -> usize = BitMatrix::column_count;
    let _: fn(&BitMatrix, usize, usize) -> bool = BitMatrix::get;
    let _: fn(&mut BitMatrix, usize, usize, bool) = BitMatrix::set;
    let _: fn(&BitMatrix) -> usize = BitMatrix::plain_additions;
    let _: fn(&BitMatrix) -> u32 = BitMatrix::least_depth;
    let _: fn(&BitMatrix) -> BitMatrix = BitMatrix::transposed;
    const _: usize = BitMatrix::MAX_SIDE;
    fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> bool) -> BitMatrix {
        BitMatrix::from_fn(rows, columns, entry)
    }
    fn from_elements(
        field: Gf2m,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> u16,
    ) -> BitMatrix {
        BitMatrix::from_elements(field, rows, columns, entry)
    }
    fn ones(it: &BitMatrix, row: usize) -> impl Iterator<Item = usize> {
        BitMatrix::ones(it, row)
    }
}

fn progress_type() {
    implements!(Progress: Plain, Clone, Debug, Default);
    let _: fn(&Progress) = Progress::stop;
    let _: fn(&Progress) -> bool = Progress::is_stopped;
    let _: fn(&Progress) -> Option<usize> = Progress::best;
    let _: fn(&Progress) -> f64 = Progress::fraction;
}

fn proof_error_type() {
    implements!(ProofError: Plain, Clone, Debug, PartialEq, Eq, std::error::Error, Display);
    let _ = |found: (usize, usize), expected: (usize, usize)| ProofError::Shape { found, expected };
    let _ = |constant: u16, degree: u32| ProofError::Constant { constant, degree };
    let _ = |output: usize, input: usize, found: u16, expected: u16| ProofError::Wrong {
        output,
        input,
        found,
        expected,
    };
}

fn budget_type() {
    implements!(Budget: Plain, Clone, Copy, Debug, PartialEq, Eq, Default);
    let _: fn(u32) -> _ = Budget::Effort;
    let _: fn(Duration) -> _ = Budget::Time;
    const _: u32 = Budget::DEFAULT_EFFORT;
}

fn search_type() {
    implements!(Search: Plain, Clone, Debug, Default);
    let _: fn(Search) -> Cse = |it| it.cse;
    let _: fn(Search) -> u64 = |it| it.seed;
    let _: fn(Search) -> Budget = |it| it.budget;
    let _: fn(Search) -> Option<u32> = |it| it.max_depth;
    let _: fn(Search) -> Progress = |it| it.progress;
    let _: fn(&Search, &BitMatrix) -> Result<Circuit, SearchError> = Search::minimise;
    let _: fn(&Search, &BitMatrix, &Circuit) -> Result<Circuit, SearchError> =
        Search::minimise_from;
}

fn search_error_type() {
    implements!(SearchError: Plain, Clone, Debug, PartialEq, Eq, std::error::Error, Display);
    let _ = |bound: u32, least: u32| SearchError::TooShallow { bound, least };
    let _: fn(ProofError) -> _ = SearchError::WrongStart;
    let _ = |depth: u32, bound: u32| SearchError::DeepStart { depth, bound };
    let _: fn(ProofError) -> _ = SearchError::Unproved;
}

fn transform_type() {
    implements!(Transform: Plain, Clone, Debug, PartialEq, Eq);
    let _: fn(usize) -> Result<Transform, TransformError> = Transform::new;
    let _: fn(Gf2m, usize) -> Result<Transform, TransformError> = Transform::over;
    let _: fn(Transform, u64) -> Result<Transform, TransformError> = Transform::with_root;
    let _: fn(Transform, Range<usize>) -> Result<Transform, TransformError> =
        Transform::with_inputs;
    let _: fn(Transform, Range<usize>) -> Result<Transform, TransformError> =
        Transform::with_outputs;
    let _: fn(Transform) -> Transform = Transform::inverse;
    let _: fn(Transform) -> Transform = Transform::transposed;
    let _: fn(&Transform) -> Gf2m = Transform::field;
    let _: fn(&Transform) -> usize = Transform::len;
    let _: fn(&Transform) -> u16 = Transform::root;
    let _: fn(&Transform) -> bool = Transform::is_inverse;
    let _: fn(&Transform, usize) -> u16 = Transform::power;
    let _: fn(&Transform) -> Range<usize> = Transform::inputs;
    let _: fn(&Transform) -> Range<usize> = Transform::outputs;
    let _: fn(&Transform) -> bool = Transform::is_partial;
    const _: usize = Transform::MAX_LEN;
    fn lengths() -> impl Iterator<Item = usize> {
        Transform::lengths()
    }
}

fn transform_error_type() {
    implements!(TransformError: Plain, Clone, Debug, PartialEq, Eq, std::error::Error, Display);
    let _: fn(usize) -> _ = TransformError::Length;
    let _ = |len: usize| TransformError::Even { len };
    let _ = |len: usize, degree: u32| TransformError::FieldTooLarge { len, degree };
    let _ =
        |len: usize, degree: u32, order: u32| TransformError::NotADivisor { len, degree, order };
    let _ = |root: u64, degree: u32, example: u16| TransformError::RootOutsideField {
        root,
        degree,
        example,
    };
    let _ = |root: u16, order: u32, len: usize, example: u16| TransformError::RootOrder {
        root,
        order,
        len,
        example,
    };
    let _ = |side: &'static str, range: Range<usize>, len: usize| TransformError::Range {
        side,
        range,
        len,
    };
}

fn functions() {
    let _: fn(&str) -> Result<Vec<Program>, ParseError> = slp::parse;
    let _: fn(&Circuit) -> String = slp::write_network;
    let _: fn(&Circuit, &Transform) -> String = slp::write_transform;
    const _: usize = slp::MAX_GATES;
    let _: fn(&str, Option<Gf2m>) -> Result<Vec<BitMatrix>, ParseError> = parse_matrices;
    let _: fn(&Circuit, &BitMatrix) -> Result<(), ProofError> = prove_matrix;
    let _: fn(&Circuit, &Transform) -> Result<(), ProofError> = prove_transform;
}

fn parse_error_type() {
    implements!(ParseError: Plain, Clone, Debug, Display, Eq, std::error::Error);
    let _: fn(&ParseError) -> usize = ParseError::line;
}
