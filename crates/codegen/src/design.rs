//! A proved circuit with its definition: what the C and Verilog emitters take.

use crate::emit::{self, Label};
use crate::{Error, Fft, Form, Network, describe, kernel_name};
use cyclotome_circuit::{BitMatrix, Circuit};
use cyclotome_field::{Gf2m, LinearMap};

/// A transform, an XOR network or a decoder's [`Stage`](crate::Stage), with a proved circuit.
///
/// ```
/// use cyclotome_codegen::{Design, Fft, Form, Label, Search, Transform};
///
/// let fft = Fft::search(Transform::new(5)?, Form::Auto, &Search::default())?;
/// let source = Design::from(&fft).to_c(&Label::default())?;
/// assert!(source.contains("void dft5(const uint8_t in[5], uint8_t out[5])"));
/// # Ok::<(), cyclotome_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Design {
    pub(crate) name: String,
    /// What it computes, in lines of words.
    pub(crate) description: Vec<String>,
    pub(crate) field: Gf2m,
    /// Takes an input symbol to the element that the circuit is given, if that is not the same.
    pub(crate) conversion: Option<LinearMap>,
    pub(crate) circuit: Circuit,
    pub(crate) form: Option<Form>,
    pub(crate) definition: Definition,
}

/// The matrix that a circuit stands for.
#[derive(Clone, Debug)]
pub(crate) enum Definition {
    /// Entry (k, i) is `powers[outputs[k] * inputs[i]]`, the index being cyclic.
    Powers {
        powers: Vec<u16>,
        inputs: Vec<usize>,
        outputs: Vec<usize>,
    },
    Bits(BitMatrix),
}

impl From<&Fft> for Design {
    fn from(fft: &Fft) -> Self {
        let transform = fft.transform();
        Self {
            name: kernel_name(transform),
            description: vec![describe(transform)],
            field: transform.field(),
            conversion: None,
            circuit: fft.circuit().clone(),
            form: fft.form(),
            definition: Definition::Powers {
                powers: (0..transform.len()).map(|exponent| transform.power(exponent)).collect(),
                inputs: transform.inputs().collect(),
                outputs: transform.outputs().collect(),
            },
        }
    }
}

impl From<&Network> for Design {
    fn from(network: &Network) -> Self {
        let (rows, columns) = (network.matrix().row_count(), network.matrix().column_count());
        Self {
            name: Network::NAME.to_owned(),
            description: vec![format!(
                "The product of a {rows} x {columns} binary matrix and a vector."
            )],
            field: Gf2m::constant(0b11),
            conversion: None,
            circuit: network.circuit().clone(),
            form: None,
            definition: Definition::Bits(network.matrix().clone()),
        }
    }
}

impl Design {
    /// The name of emitted code, unless its [`Label`] gives another.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The circuit, on whole symbols.
    pub fn circuit(&self) -> &Circuit {
        &self.circuit
    }

    /// The form that a search gave its FFT.
    pub fn form(&self) -> Option<Form> {
        self.form
    }

    /// One self-contained C99 file.
    pub fn to_c(&self, label: &Label) -> Result<String, Error> {
        emit::c::function(self, label)
    }

    /// A C program that checks [`Design::to_c`]'s function against the definition.
    pub fn to_c_testbench(&self, label: &Label) -> Result<String, Error> {
        emit::c::testbench(self, label)
    }

    /// A Rust function from array to array. A transform's [`Kernel`](crate::Kernel) offers more.
    pub fn to_rust(&self, label: &Label) -> Result<String, Error> {
        emit::rust::function(self, label)
    }

    /// What it computes, in lines of words.
    #[doc(hidden)]
    pub fn description(&self) -> &[String] {
        &self.description
    }

    pub(crate) fn is_network(&self) -> bool {
        matches!(self.definition, Definition::Bits(_))
    }

    /// The numbers of inputs and of outputs.
    pub(crate) fn shape(&self) -> (usize, usize) {
        (self.circuit.inputs().len(), self.circuit.outputs().len())
    }

    /// The map from an input symbol to its element, which ignores bits above the field's degree.
    pub(crate) fn input_map(&self) -> LinearMap {
        self.conversion.unwrap_or(self.field.multiplier(1))
    }

    /// The coefficient of an input in an output, by the definition.
    pub(crate) fn coefficient(&self, output: usize, input: usize) -> u16 {
        match &self.definition {
            Definition::Powers { powers, inputs, outputs } => {
                powers[inputs[input] * outputs[output] % powers.len()]
            }
            Definition::Bits(matrix) => matrix.get(output, input).into(),
        }
    }

    /// The outputs for `symbols`, by the definition.
    pub(crate) fn evaluate(&self, symbols: &[u16]) -> Vec<u16> {
        let map = self.input_map();
        let elements: Vec<u16> = symbols.iter().map(|&symbol| map.apply(symbol)).collect();
        let output = |output: usize| {
            let terms = elements.iter().enumerate();
            terms.fold(0, |sum, (input, &element)| {
                sum ^ self.field.mul(self.coefficient(output, input), element)
            })
        };
        (0..self.shape().1).map(output).collect()
    }
}
