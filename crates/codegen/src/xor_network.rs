//! A circuit for a binary matrix, ready to emit.

use crate::Error;
use cyclotome_circuit::{BitMatrix, Circuit, Proved, Search, slp};

/// A network of XORs that is proved to compute `y = Mx`.
///
/// ```
/// use cyclotome_codegen::{BitMatrix, Design, Label, Network, Search};
///
/// let parities = BitMatrix::from_fn(4, 4, |row, column| row != column);
/// let network = Network::search(parities, &Search::default())?;
/// assert_eq!(network.circuit().counts().additions, 6);
/// assert!(Design::from(&network).to_rust(&Label::default())?.contains("pub fn xor_network"));
/// # Ok::<(), cyclotome_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Network {
    matrix: BitMatrix,
    proved: Proved,
}

impl Network {
    /// The name of emitted code, unless it is given another.
    pub const NAME: &str = "xor_network";

    /// Finds a short circuit.
    pub fn search(matrix: BitMatrix, search: &Search) -> Result<Self, Error> {
        let circuit = search.minimise(&matrix)?;
        Self::new(matrix, circuit)
    }

    /// Proves a circuit from elsewhere.
    pub fn new(matrix: BitMatrix, circuit: Circuit) -> Result<Self, Error> {
        if matrix.row_count() == 0 || matrix.column_count() == 0 {
            return Err(Error::EmptyMatrix);
        }
        let proved = Proved::new(circuit.simplified(), matrix.clone().into())?;
        Ok(Self { matrix, proved })
    }

    /// What it computes.
    pub fn matrix(&self) -> &BitMatrix {
        &self.matrix
    }

    /// The circuit.
    pub fn circuit(&self) -> &Circuit {
        self.proved.circuit()
    }

    /// The circuit as text.
    pub fn to_slp(&self) -> String {
        slp::write_network(self.circuit())
    }

    pub(crate) fn proved(&self) -> &Proved {
        &self.proved
    }
}
