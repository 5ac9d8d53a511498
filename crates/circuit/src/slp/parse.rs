//! Reads programs. Gates are kept as they were written, so the counts are the author's.

use super::program::{Mention, Program};
use super::{header::Header, names::Names};
use crate::{Gate, Node, ParseError};
use cyclotome_formats::program::{self, Layout, Name, Step};

/// Reads the one or more programs of a text. Each `# cyclotome-slp` line starts another.
///
/// It also reads bare assignments, NIST's circuit files, PLinOpt's programs, and programs that
/// work in place.
pub fn parse(text: &str) -> Result<Vec<Program>, ParseError> {
    let mut programs = Vec::new();
    let mut reader: Option<Reader<'_>> = None;
    program::read(text, |line, step| {
        if let Step::Begin(layout) = step {
            programs.extend(reader.take().map(|reader| reader.program));
            reader = Some(Reader::new(layout, line)?);
            return Ok(());
        }
        reader.as_mut().expect("every layout begins a program first").read(line, step)
    })?;
    programs.extend(reader.map(|reader| reader.program));
    if programs.is_empty() {
        return Err(ParseError::new(1, "there is no circuit; its lines look like `t0 = x1 + x2`"));
    }
    programs.iter().try_for_each(Program::check_temporaries)?;
    Ok(programs)
}

struct Reader<'a> {
    layout: Layout<'a>,
    program: Program,
    names: Names<'a>,
    /// The values of the expression that is being read.
    stack: Vec<Node>,
}

impl<'a> Reader<'a> {
    fn new(layout: Layout<'a>, line: usize) -> Result<Self, String> {
        let mut program = Program { last_line: line, ..Program::default() };
        match layout {
            Layout::Header(text) => {
                program.header = Some(Header::parse(text)?);
                program.header_line = text.to_owned();
            }
            Layout::Declared { inputs, outputs } => program.declared = Some((inputs, outputs)),
            Layout::Bare | Layout::Registers => {}
        }
        Ok(Self { layout, program, names: Names::default(), stack: Vec::new() })
    }

    fn read(&mut self, line: usize, step: Step<'a>) -> Result<(), String> {
        self.program.last_line = self.program.last_line.max(line);
        let value = match step {
            Step::Begin(_) => unreachable!("a new program has a new reader"),
            Step::Load(name) => self.load(name, line)?,
            Step::Add => {
                let right = self.pop();
                let left = self.pop();
                self.program.push_gate(Gate::Add(left, right))?
            }
            Step::Scale(constant) => {
                let factor = self.pop();
                self.program.push_gate(Gate::Mul(factor, constant))?
            }
            Step::Store(name) => return self.store(name, line),
            Step::Confirm(output) => return self.confirm(output, line),
        };
        self.stack.push(value);
        Ok(())
    }

    fn load(&mut self, name: Name<'a>, line: usize) -> Result<Node, String> {
        match (self.names.get(&name), &name) {
            (Some(node), _) => Ok(node),
            (None, Name::Zero) => Ok(Node::ZERO),
            (None, &Name::Input(index)) => {
                let node = self.program.push_input(Mention { index, line })?;
                self.names.set(name, node);
                Ok(node)
            }
            (None, _) if matches!(self.layout, Layout::Declared { .. }) => {
                Err(format!("{name} is needed here, but is neither an input nor assigned yet"))
            }
            (None, _) => {
                Err(format!("{name} is used before it is assigned; inputs are x0, x1 and so on"))
            }
        }
    }

    fn store(&mut self, name: Name<'a>, line: usize) -> Result<(), String> {
        let value = self.pop();
        let is_new = self.names.get(&name).is_none();
        match (&name, self.layout) {
            (Name::Zero, _) => return Err(format!("{name} cannot be assigned")),
            (_, Layout::Registers) => {}
            (&Name::Input(index), Layout::Bare) if is_new => {
                self.program.note_temporary(Mention { index, line });
            }
            (Name::Input(_), _) => return Err(format!("{name} cannot be assigned: it is taken")),
            _ if is_new => {}
            _ => return Err(format!("{name} is assigned twice; give each value its own name")),
        }
        if let Name::Output(index) = name {
            self.program.outputs.insert(index, (value, line));
        }
        self.names.set(name, value);
        Ok(())
    }

    fn confirm(&mut self, output: usize, line: usize) -> Result<(), String> {
        let value = self.pop();
        let &mut (labelled, label_line) =
            self.program.outputs.entry(output).or_insert((value, line));
        if labelled != value {
            return Err(format!("this row and line {label_line} disagree on where y{output} is"));
        }
        Ok(())
    }

    fn pop(&mut self) -> Node {
        self.stack.pop().expect("operands come before their operator")
    }
}
