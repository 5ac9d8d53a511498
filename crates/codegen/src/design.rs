//! A proved circuit with its name and description: what the emitters take.

use crate::names::{describe, kernel_name};
use crate::{BinaryStage, Error, Fft, Form, MatrixProduct, Network};
use cyclotome_circuit::{Circuit, Operator, Proved};
use cyclotome_field::Gf2m;

/// A transform, a matrix, an XOR network or a decoder's [`Stage`](crate::Stage), with a proved circuit.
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
    pub(crate) proved: Proved,
    pub(crate) shape: Option<(Form, BinaryStage)>,
    /// Whether it is emitted to work on every bit of its operands at once.
    pub(crate) is_network: bool,
}

impl From<&Fft> for Design {
    fn from(fft: &Fft) -> Self {
        Self {
            name: kernel_name(fft.transform()),
            description: vec![describe(fft.transform())],
            proved: fft.proved().clone(),
            shape: fft.shape(),
            is_network: false,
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
            proved: network.proved().clone(),
            shape: None,
            is_network: true,
        }
    }
}

impl From<&MatrixProduct> for Design {
    fn from(product: &MatrixProduct) -> Self {
        Self {
            name: product.matrix().name(),
            description: vec![product.matrix().describe()],
            proved: product.proved().clone(),
            shape: None,
            is_network: false,
        }
    }
}

impl Design {
    /// A product for each entry of `operator`, as a nameless part of something larger.
    pub(crate) fn plain(operator: Operator) -> Result<Self, Error> {
        let proved = Proved::new(operator.plain_circuit(), operator)?;
        Ok(Self {
            name: String::new(),
            description: Vec::new(),
            proved,
            shape: None,
            is_network: false,
        })
    }

    /// The name of emitted code, unless its [`Label`](crate::Label) gives another.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The circuit, on whole symbols.
    pub fn circuit(&self) -> &Circuit {
        self.proved.circuit()
    }

    /// The form that a search gave its FFT.
    pub fn form(&self) -> Option<Form> {
        self.shape.map(|(form, _)| form)
    }

    /// How a search took its FFT's binary matrix.
    pub fn binary_stage(&self) -> Option<BinaryStage> {
        self.shape.map(|(_, binary)| binary)
    }

    /// What it computes, in lines of words.
    #[doc(hidden)]
    pub fn description(&self) -> &[String] {
        &self.description
    }

    /// The field of its symbols. A network of XORs has none.
    #[doc(hidden)]
    pub fn symbol_field(&self) -> Option<Gf2m> {
        (!self.is_network).then(|| self.field())
    }

    pub(crate) fn operator(&self) -> &Operator {
        self.proved.operator()
    }

    pub(crate) fn field(&self) -> Gf2m {
        self.operator().field()
    }

    pub(crate) fn input_count(&self) -> usize {
        self.circuit().inputs().len()
    }

    pub(crate) fn output_count(&self) -> usize {
        self.circuit().outputs().len()
    }
}
