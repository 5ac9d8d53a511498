//! Lays a transform out as a diagram: the cyclotomic FFT `F = A L f` of Trifonov and Fedorenko, in
//! which L is a block for each coset and A is binary.

use super::block::Block;
use super::blocks::{Blocks, Style};
use super::choices::{Choices, Question};
use super::diagram::{Diagram, Wire, ZERO};
use super::draft::Draft;
use super::shape::{BinaryStage, Form};
use super::stage::{Class, Shape, Stage};
use crate::numbers::{coprime_factors, permutations};
use crate::prime_factor;
use cyclotome_circuit::Transform;
use cyclotome_field::Gf2m;
use std::{collections::BTreeMap, rc::Rc};

/// The shape of a diagram, apart from its [`Choices`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub form: Form,
    pub style: Style,
    pub binary: BinaryStage,
    /// Whether the multiplications come last, which suits a transform with few outputs.
    pub is_transposed: bool,
}

impl Layout {
    pub fn diagram(self, transform: &Transform, choices: &mut Choices) -> Diagram {
        let direct =
            if self.is_transposed { transform.clone().transposed() } else { transform.clone() };
        let (len, field) = (direct.len(), direct.field());
        let draft = Draft::new(direct.inputs().len());
        let mut wires = vec![ZERO; len];
        wires[direct.inputs()].copy_from_slice(draft.inputs());
        let mut root = direct.power(1);
        if self.form == Form::Icfft {
            // Chen and Yan's Lemma 6: undoing a direct form is the symmetric form on negated indices.
            wires[1..].reverse();
            root = direct.power(len - 1);
        }

        let mut wiring = Wiring {
            layout: self,
            field,
            choices,
            draft,
            blocks: Blocks::new(field, direct.inputs().len() < len),
            stages: BTreeMap::new(),
        };
        let wires = match self.form {
            Form::Pfa => wiring.prime_factor(root, wires),
            _ => wiring.cyclotomic(root, &wires),
        };
        let mut outputs = wires[direct.outputs()].to_vec();
        if self.binary == BinaryStage::Whole {
            outputs = wiring.draft.merge_last_sums(&outputs);
        }
        let diagram = wiring.draft.finish(outputs);
        if self.is_transposed { diagram.transposed() } else { diagram }
    }
}

struct Wiring<'a> {
    layout: Layout,
    field: Gf2m,
    choices: &'a mut Choices,
    draft: Draft,
    blocks: Blocks,
    /// By points and degree.
    stages: BTreeMap<(usize, usize), Rc<Stage>>,
}

impl Wiring<'_> {
    /// Good and Thomas's FFT, over cyclotomic ones.
    fn prime_factor(&mut self, root: u16, mut wires: Vec<Wire>) -> Vec<Wire> {
        let len = wires.len();
        for points in self.factors(len) {
            let root = self.field.pow(root, prime_factor::exponent(len, points) as u64);
            for group in prime_factor::groups(len, points) {
                let inputs: Vec<Wire> = group.iter().map(|&row| wires[row]).collect();
                group
                    .iter()
                    .zip(self.cyclotomic(root, &inputs))
                    .for_each(|(&row, wire)| wires[row] = wire);
            }
        }
        wires
    }

    fn cyclotomic(&mut self, root: u16, inputs: &[Wire]) -> Vec<Wire> {
        let factors = if self.layout.binary == BinaryStage::Factored {
            self.factors(inputs.len())
        } else {
            vec![inputs.len()]
        };
        let bit = self.block(1);
        self.expand(root, inputs, &factors, 0, &bit).concat()
    }

    /// The part of the transform that comes from the inputs whose indices agree with a conjugate of
    /// `index` modulo all the factors but `factors`. It has coordinates in the basis of `block` for
    /// each residue of the output's index modulo the product of `factors`.
    fn expand(
        &mut self,
        root: u16,
        inputs: &[Wire],
        factors: &[usize],
        index: usize,
        block: &Rc<Block>,
    ) -> Vec<Vec<Wire>> {
        let (len, degree) = (inputs.len(), block.basis.len());
        let Some((&points, later)) = factors.split_first() else {
            let coset: Vec<Wire> =
                (0..degree).map(|turns| inputs[(index << turns) % len]).collect();
            return vec![block.evaluate(&mut self.draft, &coset)];
        };
        let stage = self.stage(points, self.field.pow(root, (len / points) as u64), block);
        let leader =
            |class: &Class| ((index + class.frequency * (len / points)) << class.turns) % len;
        let classes: Vec<_> = stage
            .classes
            .iter()
            .map(|c| self.expand(root, inputs, later, leader(c), &c.block))
            .collect();

        let residues: usize = later.iter().product();
        let mut expanded = vec![Vec::new(); residues * points];
        for residue in 0..residues {
            let wires: Vec<Wire> =
                classes.iter().flat_map(|class| &class[residue]).copied().collect();
            let wires =
                stage.factors.iter().fold(wires, |wires, factor| self.draft.sums(factor, &wires));
            for output in (residue..expanded.len()).step_by(residues) {
                expanded[output] = wires[output % points * degree..][..degree].to_vec();
            }
        }
        expanded
    }

    fn stage(&mut self, points: usize, root: u16, block: &Rc<Block>) -> Rc<Stage> {
        let degree = block.basis.len();
        if let Some(stage) = self.stages.get(&(points, degree)) {
            return stage.clone();
        }
        let shape = Shape { field: self.field, points, root, block: block.clone() };
        let classes = shape.classes().into_iter().map(|(frequency, size)| Class {
            frequency,
            turns: self.choices.answer(Question::Leader { points, degree, class: frequency }, size),
            block: self.block(size),
        });
        let classes = classes.collect();
        let is_factored = self.layout.binary == BinaryStage::Factored;
        let stage = Rc::new(if is_factored {
            shape.split(classes, self.choices)
        } else {
            shape.whole(classes)
        });
        self.stages.insert((points, degree), stage.clone());
        stage
    }

    fn block(&mut self, degree: usize) -> Rc<Block> {
        self.blocks.get(degree, self.layout.style, self.choices)
    }

    fn factors(&mut self, len: usize) -> Vec<usize> {
        self.choices.pick(Question::Order { len }, &permutations(&coprime_factors(len)))
    }
}
