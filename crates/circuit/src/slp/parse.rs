//! Reads programs. Gates are kept as they were written, so the counts are the author's.

use super::statement::{self, Expression, Name};
use super::{MAX_GATES, header::Header};
use crate::{Circuit, Gate, Node, ParseError, Transform, text};
use rustc_hash::FxHashMap;
use std::{collections::BTreeMap, ops::Range};

/// A program that has been read, and is not yet known to fit any matrix or transform.
#[derive(Clone, Debug, Default)]
pub struct Program {
    header: Option<Header>,
    /// Node i + 1 is step i.
    steps: Vec<Step>,
    /// The node of each output, and the line that assigns it.
    outputs: BTreeMap<usize, (Node, usize)>,
    last_line: usize,
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Input { index: usize, line: usize },
    Gate(Gate),
}

/// Reads the one or more programs of a text. Each `# cyclotome-slp` line starts another.
pub fn parse(text: &str) -> Result<Vec<Program>, ParseError> {
    let mut programs = Vec::new();
    let mut reader = Reader::default();
    for (number, line) in text::Lines::new(text) {
        let located = |message: String| ParseError::new(number, message);
        let statement = text::without_comment(line);
        if let Some(header) = Header::parse(line) {
            programs.extend(std::mem::take(&mut reader).finish());
            reader.program.header = Some(header.map_err(located)?);
        } else if statement.is_empty() {
            continue;
        } else {
            reader.read(statement, number).map_err(located)?;
        }
        reader.program.last_line = number;
    }
    programs.extend(reader.finish());
    if programs.is_empty() {
        return Err(ParseError::new(1, "there is no circuit; its lines look like `t0 = x1 + x2`"));
    }
    Ok(programs)
}

#[derive(Default)]
struct Reader<'a> {
    program: Program,
    nodes: FxHashMap<Name<'a>, Node>,
}

impl<'a> Reader<'a> {
    fn finish(self) -> Option<Program> {
        (self.program.last_line > 0).then_some(self.program)
    }

    fn read(&mut self, text: &'a str, line: usize) -> Result<(), String> {
        let (target, expression) = statement::parse(text)?;
        let mut value = None;
        match expression {
            Expression::Product(name, constant) => {
                let factor = self.node(name, line)?;
                value = Some(self.push(Step::Gate(Gate::Mul(factor, constant)))?);
            }
            Expression::Sum(names) => {
                for name in names {
                    let term = self.node(name, line)?;
                    let add = |sum: Node| self.push(Step::Gate(Gate::Add(sum, term)));
                    value = Some(value.map_or(Ok(term), add)?);
                }
            }
        }
        let value = value.unwrap_or(Node::ZERO);
        match target {
            Name::Zero | Name::Input(_) => return Err(format!("{target} cannot be assigned")),
            _ if self.nodes.contains_key(&target) => {
                return Err(format!("{target} is assigned twice; give each value its own name"));
            }
            Name::Output(index) => drop(self.program.outputs.insert(index, (value, line))),
            Name::Other(_) => {}
        }
        self.nodes.insert(target, value);
        Ok(())
    }

    fn node(&mut self, name: Name<'a>, line: usize) -> Result<Node, String> {
        match (self.nodes.get(&name), &name) {
            (Some(&node), _) => Ok(node),
            (None, Name::Zero) => Ok(Node::ZERO),
            (None, &Name::Input(index)) => {
                let node = self.push(Step::Input { index, line })?;
                self.nodes.insert(name, node);
                Ok(node)
            }
            _ => Err(format!("{name} is used before it is assigned; inputs are x0, x1 and so on")),
        }
    }

    fn push(&mut self, step: Step) -> Result<Node, String> {
        if self.program.steps.len() == MAX_GATES {
            return Err(format!("the circuit has more than {MAX_GATES} gates, which is the limit"));
        }
        self.program.steps.push(step);
        Ok(Node(self.program.steps.len() as u32))
    }
}

impl Program {
    /// The transform that its first line names.
    pub fn transform(&self) -> Option<&Transform> {
        match &self.header {
            Some(Header::Transform(transform)) => Some(transform),
            _ => None,
        }
    }

    /// The number of outputs that it assigns.
    pub fn output_count(&self) -> usize {
        self.outputs.len()
    }

    /// The circuit from the inputs `x<i>` to the outputs `y<k>` of these ranges.
    pub fn circuit(
        &self,
        inputs: Range<usize>,
        outputs: Range<usize>,
    ) -> Result<Circuit, ParseError> {
        let outside = |letter: char, index: usize, range: &Range<usize>, line: usize| {
            let (first, last) = (range.start, range.end.saturating_sub(1));
            let message =
                format!("`{letter}{index}` is not among {letter}{first} to {letter}{last}");
            ParseError::new(line, message)
        };
        let mut circuit = Circuit { inputs: inputs.len(), gates: Vec::new(), outputs: Vec::new() };
        let mut nodes = vec![Node::ZERO];
        for &step in &self.steps {
            nodes.push(match step {
                Step::Input { index, .. } if inputs.contains(&index) => {
                    Node((1 + index - inputs.start) as u32)
                }
                Step::Input { index, line } => return Err(outside('x', index, &inputs, line)),
                Step::Gate(gate) => {
                    circuit.gates.push(gate.map(|operand| nodes[operand.index()]));
                    Node(circuit.node_count() as u32 - 1)
                }
            });
        }
        if let Some((&index, &(_, line))) = self.outputs.iter().find(|o| !outputs.contains(o.0)) {
            return Err(outside('y', index, &outputs, line));
        }
        for index in outputs {
            let missing =
                || ParseError::new(self.last_line, format!("output y{index} is never assigned"));
            circuit.outputs.push(nodes[self.outputs.get(&index).ok_or_else(missing)?.0.index()]);
        }
        Ok(circuit)
    }
}
