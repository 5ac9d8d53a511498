//! The one kind of job: a linear map, by its definition.

use crate::{BitMatrix, Builder, Circuit, Node, Transform};
use cyclotome_field::{Gf2m, LinearMap};
use std::{fmt, ops::Range, panic::RefUnwindSafe, sync::Arc};

/// A linear map over GF(2^m): `y[k] = sum of coefficient(k, i) * x[i]`.
///
/// Transforms, binary matrices and a decoder's stages are all ways to build one. It is what a
/// circuit is proved against, and what testbenches take their answers from.
#[derive(Clone)]
pub struct Operator {
    field: Gf2m,
    inputs: Range<usize>,
    outputs: Range<usize>,
    conversion: Option<LinearMap>,
    coefficient: Arc<dyn Fn(usize, usize) -> u16 + Send + Sync + RefUnwindSafe>,
}

impl Operator {
    /// The map with that many outputs and inputs, whose entries are `coefficient(output, input)`.
    pub fn new(
        field: Gf2m,
        outputs: usize,
        inputs: usize,
        coefficient: impl Fn(usize, usize) -> u16 + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        let coefficient = Arc::new(coefficient);
        Self { field, inputs: 0..inputs, outputs: 0..outputs, conversion: None, coefficient }
    }

    /// The map of these outputs and inputs, in this order.
    pub fn select(self, outputs: Vec<usize>, inputs: Vec<usize>) -> Self {
        Self::new(self.field, outputs.len(), inputs.len(), move |output, input| {
            self.coefficient(outputs[output], inputs[input])
        })
    }

    /// The same for inputs in another basis, which `to_element` converts.
    ///
    /// That is no sum or product of symbols. So a circuit on symbols is given them converted, and
    /// only one on bits includes the conversion.
    pub fn converting(self, to_element: LinearMap) -> Self {
        Self { conversion: Some(to_element), ..self }
    }

    /// The field.
    pub fn field(&self) -> Gf2m {
        self.field
    }

    /// The numbers that programs and messages give to its inputs.
    pub fn inputs(&self) -> Range<usize> {
        self.inputs.clone()
    }

    /// The same for its outputs.
    pub fn outputs(&self) -> Range<usize> {
        self.outputs.clone()
    }

    /// The map from an input to its element, if that is not the same.
    pub fn conversion(&self) -> Option<LinearMap> {
        self.conversion
    }

    /// The map from an input to its element in any case. It ignores bits above the field's degree.
    pub fn input_map(&self) -> LinearMap {
        self.conversion.unwrap_or(self.field.multiplier(1))
    }

    /// One entry. Here the first output and the first input are 0, whatever their numbers.
    pub fn coefficient(&self, output: usize, input: usize) -> u16 {
        (self.coefficient)(output, input)
    }

    /// A product for each entry, and a balanced sum for each output. No circuit is shallower.
    pub fn plain_circuit(&self) -> Circuit {
        let mut builder = Builder::new(self.inputs.len());
        let inputs = builder.inputs();
        let sum = |output: usize| {
            let product =
                |(at, &input): (usize, &Node)| builder.mul(input, self.coefficient(output, at));
            let products: Vec<Node> = inputs.iter().enumerate().map(product).collect();
            builder.sum(products)
        };
        let outputs = (0..self.outputs.len()).map(sum).collect();
        builder.finish(outputs)
    }

    /// The map on bits, in which bit i of symbol j is variable `m*j + i`. It includes any conversion.
    pub fn on_bits(&self) -> BitMatrix {
        let m = self.field.degree() as usize;
        let to_element = self.input_map();
        let mut matrix = BitMatrix::zero(m * self.outputs.len(), m * self.inputs.len());
        for column in 0..matrix.column_count() {
            let element = to_element.apply(1 << (column % m));
            for output in 0..self.outputs.len() {
                let image = self.field.mul(self.coefficient(output, column / m), element);
                (0..m).for_each(|bit| matrix.set(m * output + bit, column, image >> bit & 1 == 1));
            }
        }
        matrix
    }

    /// The outputs for some inputs.
    pub fn evaluate(&self, inputs: &[u16]) -> Vec<u16> {
        let to_element = self.input_map();
        let elements: Vec<u16> = inputs.iter().map(|&symbol| to_element.apply(symbol)).collect();
        let value = |output: usize| {
            let term = |(input, &element)| self.field.mul(self.coefficient(output, input), element);
            elements.iter().enumerate().map(term).fold(0, |sum, term| sum ^ term)
        };
        (0..self.outputs.len()).map(value).collect()
    }
}

impl From<&Transform> for Operator {
    fn from(transform: &Transform) -> Self {
        let powers: Vec<u16> =
            (0..transform.len()).map(|exponent| transform.power(exponent)).collect();
        let (outputs, inputs) = (transform.outputs(), transform.inputs());
        let (first_output, first_input) = (outputs.start, inputs.start);
        let coefficient =
            move |k: usize, i: usize| powers[(first_output + k) * (first_input + i) % powers.len()];
        let unnumbered = Self::new(transform.field(), outputs.len(), inputs.len(), coefficient);
        Self { inputs, outputs, ..unnumbered }
    }
}

impl From<BitMatrix> for Operator {
    fn from(matrix: BitMatrix) -> Self {
        Self::new(Gf2m::BINARY, matrix.row_count(), matrix.column_count(), move |row, column| {
            matrix.get(row, column).into()
        })
    }
}

impl fmt::Debug for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Operator({:?} to {:?} over {:?})", self.inputs, self.outputs, self.field)
    }
}
