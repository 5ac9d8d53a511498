//! The circuit files of NIST's circuit complexity project, known by `begin circuit`:
//!
//! ```text
//! begin circuit NAME
//! Inputs: x1:x3
//! Outputs: y1 y2
//! GateSyntax: GateName Output Inputs
//! begin SLP
//! XOR y1 x1 x2
//! EQUAL y2 x3
//! end SLP
//! end circuit
//! ```
//!
//! Inputs and outputs have any names, and are numbered in the order in which they are declared.

use super::{Layout, Name, Step, Take, name::identifier, statement};
use crate::MAX_SIDE;
use crate::text::{Lines, ParseError, quoted};
use std::collections::HashMap;

/// A short line can declare thousands of names, so the file's size does not bound the work.
const MOST_CIRCUITS: usize = 4096;

pub(super) fn is_opening(line: &str) -> bool {
    starts_with_words(line, ["begin", "circuit"]) || starts_with_words(line, ["begin", "slp"])
}

pub(super) fn read<'a>(lines: Lines<'a>, take: &mut impl Take<'a>) -> Result<(), ParseError> {
    let mut lines = lines.significant();
    let mut ports = Ports::default();
    let mut circuits = 0;
    // The line of a `begin circuit` whose gates have not come yet.
    let mut opening = None;
    while let Some((number, line)) = lines.next() {
        if starts_with_words(line, ["begin", "circuit"]) {
            opening = opening.or(Some(number));
        } else if starts_with_words(line, ["begin", "slp"]) {
            circuits += 1;
            if circuits > MOST_CIRCUITS {
                let message = format!("a file may hold at most {MOST_CIRCUITS} circuits");
                return Err(ParseError::new(number, message));
            }
            std::mem::take(&mut ports).read_gates(number, &mut lines, take)?;
            opening = None;
        } else {
            ports.read_declaration(line).map_err(ParseError::at(number))?;
        }
    }
    opening.map_or(Ok(()), |line| Err(ParseError::new(line, "this circuit has no `begin SLP`")))
}

/// The declared inputs and outputs.
#[derive(Default)]
struct Ports {
    inputs: HashMap<String, usize>,
    /// An input may be an output too, and an output may be listed twice.
    outputs: Vec<String>,
}

impl Ports {
    /// Other lines outside the gates are notes.
    fn read_declaration(&mut self, line: &str) -> Result<(), String> {
        let Some((key, value)) = line.split_once(':') else { return Ok(()) };
        match key.trim().to_ascii_lowercase().as_str() {
            "inputs" => for_each_name(value, |name| {
                let index = self.inputs.len();
                check_count(index)?;
                match self.inputs.insert(name.clone(), index) {
                    Some(_) => Err(format!("the input {} is declared twice", quoted(&name))),
                    None => Ok(()),
                }
            }),
            "outputs" => for_each_name(value, |name| {
                check_count(self.outputs.len())?;
                self.outputs.push(name);
                Ok(())
            }),
            "gatesyntax" if !starts_with_words(value, ["gatename", "output", "inputs"]) => {
                Err("only the syntax `GateName Output Inputs` is supported".to_owned())
            }
            _ => Ok(()),
        }
    }

    /// Reads from after `begin SLP`, which is on line `first`, to `end SLP`.
    fn read_gates<'a>(
        &self,
        first: usize,
        lines: &mut impl Iterator<Item = (usize, &'a str)>,
        take: &mut impl Take<'a>,
    ) -> Result<(), ParseError> {
        let (inputs, outputs) = (self.inputs.len(), self.outputs.len());
        if inputs == 0 || outputs == 0 {
            return Err(ParseError::new(first, "`Inputs:` and `Outputs:` must come before this"));
        }
        let layout = Layout::Declared { inputs, outputs };
        take(first, Step::Begin(layout)).map_err(ParseError::at(first))?;
        for (number, line) in lines {
            let mut emit = |step: Step<'a>| take(number, step);
            if starts_with_words(line, ["end", "slp"]) {
                return self.assign_outputs(&mut emit).map_err(ParseError::at(number));
            }
            self.read_gate(line, &mut emit).map_err(ParseError::at(number))?;
        }
        Err(ParseError::new(first, "these gates have no `end SLP`"))
    }

    fn read_gate<'a>(
        &self,
        line: &'a str,
        emit: &mut impl statement::Emit<'a>,
    ) -> Result<(), String> {
        let mut words = line.split_whitespace();
        let gate = words.next().unwrap_or_default();
        let target = self.name(words.next().unwrap_or_default())?;
        match (gate.to_ascii_uppercase().as_str(), words.clone().take(2).count()) {
            ("XOR", 2) | ("EQUAL", 1) => {}
            ("AND" | "NAND" | "OR" | "NOR" | "NOT" | "XNOR" | "MUX" | "NMUX", _) => {
                return Err(format!(
                    "{} is not a linear gate, and only those are supported",
                    quoted(gate)
                ));
            }
            _ => return Err(format!("{} is not `XOR t a b` or `EQUAL t a`", quoted(line))),
        }
        statement::sum(words.map(|word| self.name(word)), emit)?;
        emit(Step::Store(target))
    }

    fn assign_outputs<'a>(&self, emit: &mut impl statement::Emit<'a>) -> Result<(), String> {
        for (index, output) in self.outputs.iter().enumerate() {
            let input = self.inputs.get(output).copied().map(Name::Input);
            emit(Step::Load(input.unwrap_or_else(|| Name::Other(output.clone().into()))))?;
            emit(Step::Store(Name::Output(index)))?;
        }
        Ok(())
    }

    fn name<'a>(&self, word: &'a str) -> Result<Name<'a>, String> {
        if word == "0" {
            return Ok(Name::Zero);
        }
        let word = identifier(word)?;
        Ok(self.inputs.get(&*word).map_or(Name::Other(word), |&index| Name::Input(index)))
    }
}

/// Expands a list such as `c A0:A7 B7:B0`.
fn for_each_name(
    list: &str,
    mut take: impl FnMut(String) -> Result<(), String>,
) -> Result<(), String> {
    for item in list.split(|c: char| c == ',' || c.is_whitespace()).filter(|item| !item.is_empty())
    {
        let Some((first, last)) = item.split_once(':') else {
            take(identifier(item)?.into_owned())?;
            continue;
        };
        let bad = || format!("{} is not a range such as `x1:x8`", quoted(item));
        let (stem, first) = numbered(first).ok_or_else(bad)?;
        let (_, last) = numbered(last).filter(|last| last.0 == stem).ok_or_else(bad)?;
        for step in 0..=first.abs_diff(last) {
            let index = if first <= last { first + step } else { first - step };
            take(format!("{stem}{index}"))?;
        }
    }
    Ok(())
}

/// `x12` as `x` and 12.
fn numbered(word: &str) -> Option<(&str, usize)> {
    const LONGEST_STEM: usize = 64;
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_name = stem.len() <= LONGEST_STEM && identifier(stem).is_ok();
    is_name.then_some((stem, word[stem.len()..].parse().ok()?))
}

fn check_count(declared: usize) -> Result<(), String> {
    if declared == MAX_SIDE {
        return Err(format!("more than {MAX_SIDE} names are declared, which is the limit"));
    }
    Ok(())
}

fn starts_with_words<const N: usize>(line: &str, expected: [&str; N]) -> bool {
    let mut words = line.split_whitespace();
    expected.iter().all(|word| words.next().is_some_and(|next| next.eq_ignore_ascii_case(word)))
}
