//! Hardware with AXI4-Stream ports: CRCs, and Reed-Solomon encoders and decoders.
//!
//! Each is a [`Blueprint`]: templates for its registers and control, and the linear maps between them.
//! A search then gives each map a proved network, and the result is a [`Core`].

mod bench;
mod crc;
mod decoder;
mod encoder;
mod framing;
mod part;

pub(crate) use bench::{Beat, Bench};
pub(crate) use part::Part;

use crate::{Error, Language, Netlist};
use cyclotome_circuit::Search;

/// A streaming module whose linear parts have no circuits yet.
#[derive(Clone, Debug)]
pub struct Blueprint {
    name: String,
    pub(crate) description: Vec<String>,
    /// The top module's comes first.
    pub(crate) templates: Vec<&'static str>,
    pub(crate) values: Vec<(&'static str, String)>,
    pub(crate) parts: Vec<Part>,
    figures: Figures,
    pub(crate) bench: Bench,
}

/// What a module takes, beside its linear parts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figures {
    /// The bits of its registers.
    pub flip_flops: usize,
    /// The clocks from a word's first beat in to its first beat out, or from a packet's last to its CRC.
    pub latency: usize,
    /// The bits of its delay line.
    pub ram_bits: usize,
    /// The bits of its tables of inverses.
    pub rom_bits: usize,
    /// The solvers of the key equation.
    pub solvers: usize,
    /// The products of two variables.
    pub multipliers: usize,
    /// The two-input ANDs and XORs of all those.
    pub multiplier_gates: usize,
}

/// A streaming module, with a proved network of XORs for each linear part.
#[derive(Clone, Debug)]
pub struct Core {
    pub(crate) blueprint: Blueprint,
    /// One for each of the blueprint's parts.
    pub(crate) networks: Vec<Netlist>,
}

impl Blueprint {
    /// The name of the top module, unless its [`Label`](crate::Label) gives another.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Linters do not let a module be named after one of its signals.
    pub fn check_name(&self, name: &str) -> Result<(), Error> {
        Language::Verilog.check_name_within(name, &self.templates)
    }

    /// Finds its networks. The search's depth bound is on the gates of each.
    pub fn search(self, search: &Search) -> Result<Core, Error> {
        let networks = part::search_all(&self.parts, search)?;
        Ok(Core { blueprint: self, networks })
    }

    /// The same module with one sum for each bit of each linear part, as a measure of the search.
    pub fn with_plain_matrices(self) -> Result<Core, Error> {
        let networks = self.parts.iter().map(Part::plain).collect::<Result<_, _>>()?;
        Ok(Core { blueprint: self, networks })
    }
}

impl Core {
    /// What it computes, in lines of words.
    pub fn description(&self) -> &[String] {
        &self.blueprint.description
    }

    /// What it takes beside its networks.
    pub fn figures(&self) -> &Figures {
        &self.blueprint.figures
    }

    /// The two-input XOR gates in all the copies of its networks.
    pub fn network_gates(&self) -> usize {
        let parts = self.blueprint.parts.iter().zip(&self.networks);
        parts.map(|(part, network)| part.copies * network.gates()).sum()
    }

    /// The gates on the longest path through any one network.
    pub fn depth(&self) -> u32 {
        self.networks.iter().map(Netlist::depth).max().unwrap_or(0)
    }
}

/// The bits of a counter that reaches `most`.
fn bits_for(most: usize) -> usize {
    (most + 1).next_power_of_two().ilog2() as usize
}

/// The flip-flops of some registers of one bit, by name.
fn flags<const N: usize>(_names: [&str; N]) -> usize {
    N
}

/// Numbers as a template's values.
fn numbers<const N: usize>(values: [(&'static str, usize); N]) -> Vec<(&'static str, String)> {
    values.into_iter().map(|(key, number)| (key, number.to_string())).collect()
}
