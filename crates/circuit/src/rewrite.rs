//! Circuits that are made from others.

use crate::builder::Builder;
use crate::circuit::{Circuit, Gate, Node};

impl Circuit {
    /// The same without trivial, repeated or unused gates.
    pub fn simplified(&self) -> Self {
        let mut builder = Builder::new(self.inputs);
        let outputs = builder.embed(self, &builder.inputs());
        builder.finish(outputs)
    }

    /// The circuit of the transposed matrix: every edge is reversed, so sums and fan-outs swap.
    /// It has the same multiplications, and the same additions if the matrix is square.
    pub fn transposed(&self) -> Self {
        let mut builder = Builder::new(self.outputs.len());
        let mut terms: Vec<Vec<Node>> = vec![Vec::new(); self.node_count()];
        for (output, input) in self.outputs.iter().zip(builder.inputs()) {
            terms[output.index()].push(input);
        }
        for (node, gate) in self.gates().rev() {
            let sum = builder.sum(terms[node.index()].drain(..));
            let term = match gate {
                Gate::Add(..) => sum,
                Gate::Mul(_, constant) => builder.mul(sum, constant),
            };
            gate.operands().for_each(|operand| terms[operand.index()].push(term));
        }
        let outputs = self.inputs().map(|input| builder.sum(terms[input.index()].drain(..)));
        let outputs = outputs.collect();
        builder.finish(outputs)
    }
}
