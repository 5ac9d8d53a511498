//! A program as it was written, and how it is fitted to a matrix or a transform.

use super::MAX_GATES;
use super::header::{self, Header};
use crate::{Circuit, Gate, Node, ParseError, Transform};
use cyclotome_formats::{program::too_many_gates, text::counted};
use std::{collections::BTreeMap, ops::Range};

/// A program that has been read, and is not yet known to fit any matrix or transform.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(super) header: Option<Header>,
    /// The header as it was written, with the keys that other crates read.
    pub(super) header_line: String,
    /// The numbers of inputs and of outputs, if it lists them by name.
    pub(super) declared: Option<(usize, usize)>,
    /// Node i + 1 comes from source i.
    pub(super) sources: Vec<Source>,
    pub(super) inputs: Vec<Mention>,
    /// The first by index of the temporaries that are called x, as inputs are.
    pub(super) least_temporary: Option<Mention>,
    /// The node of each output, and the line that assigns it.
    pub(super) outputs: BTreeMap<usize, (Node, usize)>,
    pub(super) last_line: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    /// A place in `Program::inputs`.
    Input(u32),
    Gate(Gate),
}

/// `x<index>`, and the line that first has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mention {
    pub index: usize,
    pub line: usize,
}

impl Program {
    /// The transform that its first line names.
    pub fn transform(&self) -> Option<&Transform> {
        self.header.as_ref()?.transform()
    }

    /// What `read` makes of a key's value on its first line, if the key is there.
    #[doc(hidden)]
    pub fn header_value<T>(
        &self,
        key: &str,
        read: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, String> {
        header::value(&self.header_line, key, read)
    }

    /// The number of outputs that it assigns.
    pub fn output_count(&self) -> usize {
        self.outputs.len()
    }

    /// The circuit from the inputs `x<i>` to the outputs `y<k>` of these ranges.
    ///
    /// Inputs and outputs that a program declares are taken in their order. One with no header may
    /// count from 1 where the ranges count from 0.
    pub fn circuit(
        &self,
        inputs: Range<usize>,
        outputs: Range<usize>,
    ) -> Result<Circuit, ParseError> {
        let (inputs, outputs) = self.own_ranges(inputs, outputs)?;
        if let Some(temporary) = self.least_temporary.filter(|x| x.index < inputs.end) {
            return Err(overwritten(temporary));
        }
        if let Some(input) = self.inputs.iter().find(|input| !inputs.contains(&input.index)) {
            return Err(outside('x', *input, &inputs));
        }
        if let Some((&index, &(_, line))) = self.outputs.iter().find(|o| !outputs.contains(o.0)) {
            return Err(outside('y', Mention { index, line }, &outputs));
        }

        let mut circuit = Circuit { inputs: inputs.len(), gates: Vec::new(), outputs: Vec::new() };
        let mut nodes = vec![Node::ZERO];
        for &source in &self.sources {
            nodes.push(match source {
                Source::Input(place) => {
                    Node((1 + self.inputs[place as usize].index - inputs.start) as u32)
                }
                Source::Gate(gate) => {
                    circuit.gates.push(gate.map(|operand| nodes[operand.index()]));
                    Node(circuit.node_count() as u32 - 1)
                }
            });
        }
        for index in outputs {
            let missing =
                || ParseError::new(self.last_line, format!("output y{index} is never assigned"));
            let (node, _) = self.outputs.get(&index).ok_or_else(missing)?;
            circuit.outputs.push(nodes[node.index()]);
        }
        Ok(circuit)
    }

    /// Whether its own names for these outputs are not `y<k>`, so that a message must say which
    /// it means.
    #[doc(hidden)]
    pub fn is_renumbered(&self, outputs: &Range<usize>) -> bool {
        self.declared.is_some() || self.counts_from_one(outputs)
    }

    fn counts_from_one(&self, outputs: &Range<usize>) -> bool {
        let may_count_from_one = self.header.is_none() && outputs.start == 0;
        may_count_from_one
            && !self.outputs.contains_key(&0)
            && self.outputs.contains_key(&outputs.end)
    }

    /// The indices that the program gives to these inputs and outputs.
    fn own_ranges(
        &self,
        inputs: Range<usize>,
        outputs: Range<usize>,
    ) -> Result<(Range<usize>, Range<usize>), ParseError> {
        if let Some(declared) = self.declared {
            if declared != (inputs.len(), outputs.len()) {
                let message = format!(
                    "the circuit declares {} and {}, but should have {} and {}",
                    counted(declared.0, "input"),
                    counted(declared.1, "output"),
                    inputs.len(),
                    outputs.len()
                );
                return Err(ParseError::new(self.last_line, message));
            }
            return Ok((0..inputs.len(), 0..outputs.len()));
        }
        if !self.counts_from_one(&outputs) {
            return Ok((inputs, outputs));
        }
        // The outputs settle it, since each must be assigned, while an input may go unused.
        let from_one = |range: Range<usize>| 1..range.end.saturating_add(1);
        let reads_x0 = self.inputs.iter().any(|input| input.index == 0);
        let inputs = if reads_x0 || inputs.start > 0 { inputs } else { from_one(inputs) };
        Ok((inputs, from_one(outputs)))
    }

    pub(super) fn push_gate(&mut self, gate: Gate) -> Result<Node, String> {
        if self.sources.len() - self.inputs.len() == MAX_GATES {
            return Err(too_many_gates());
        }
        Ok(self.push(Source::Gate(gate)))
    }

    fn push(&mut self, source: Source) -> Node {
        self.sources.push(source);
        Node(self.sources.len() as u32)
    }

    pub(super) fn push_input(&mut self, input: Mention) -> Result<Node, String> {
        if self.inputs.len() > MAX_GATES {
            return Err(format!("the circuit has more inputs than {MAX_GATES} gates can add"));
        }
        self.inputs.push(input);
        Ok(self.push(Source::Input(self.inputs.len() as u32 - 1)))
    }

    pub(super) fn note_temporary(&mut self, temporary: Mention) {
        self.least_temporary = Some(self.least_temporary.map_or(temporary, |x| x.min(temporary)));
    }

    /// Temporaries that are called x must be numbered after the inputs.
    pub(super) fn check_temporaries(&self) -> Result<(), ParseError> {
        match self.least_temporary {
            Some(temporary) if self.inputs.iter().any(|input| input.index > temporary.index) => {
                Err(overwritten(temporary))
            }
            _ => Ok(()),
        }
    }
}

fn overwritten(Mention { index, line }: Mention) -> ParseError {
    ParseError::new(line, format!("`x{index}` cannot be assigned: it is an input"))
}

fn outside(letter: char, Mention { index, line }: Mention, range: &Range<usize>) -> ParseError {
    let (first, last) = (range.start, range.end.saturating_sub(1));
    ParseError::new(
        line,
        format!("`{letter}{index}` is not among {letter}{first} to {letter}{last}"),
    )
}
