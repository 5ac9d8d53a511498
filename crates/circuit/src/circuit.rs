//! The intermediate representation: a list of sums and constant multiples.

use std::collections::BTreeSet;

/// A value in a circuit: zero, then the inputs, then the gates, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(pub(crate) u32);

impl Node {
    /// The constant zero, which every circuit has.
    pub const ZERO: Self = Self(0);

    /// Its place among a circuit's [`Circuit::node_count`] nodes.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One operation on earlier nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gate {
    /// A sum, which is an XOR.
    Add(Node, Node),
    /// A product with a constant of the field.
    Mul(Node, u16),
}

impl Gate {
    /// The one or two nodes that it reads.
    pub fn operands(self) -> impl Iterator<Item = Node> {
        let (first, second) = match self {
            Self::Add(a, b) => (a, Some(b)),
            Self::Mul(a, _) => (a, None),
        };
        std::iter::once(first).chain(second)
    }

    /// The same operation on other nodes.
    pub(crate) fn map(self, rename: impl Fn(Node) -> Node) -> Self {
        match self {
            Self::Add(a, b) => Self::Add(rename(a), rename(b)),
            Self::Mul(a, constant) => Self::Mul(rename(a), constant),
        }
    }

    /// What it adds to the depth, which counts only additions.
    pub(crate) fn delay(self) -> u32 {
        matches!(self, Self::Add(..)).into()
    }
}

/// The size of a circuit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The products with constants.
    pub multiplications: usize,
    /// The sums of two nodes.
    pub additions: usize,
}

impl Counts {
    /// The total cost over GF(2^m), where a multiplication is worth 2m - 1 additions.
    pub fn total(self, m: u32) -> usize {
        (2 * m as usize).saturating_sub(1) * self.multiplications + self.additions
    }
}

/// A linear straight-line program. Make one with a [`Builder`](crate::Builder).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Circuit {
    pub(crate) inputs: usize,
    pub(crate) gates: Vec<Gate>,
    pub(crate) outputs: Vec<Node>,
}

impl Circuit {
    /// The input nodes.
    pub fn inputs(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        (1..self.inputs as u32 + 1).map(Node)
    }

    /// Each gate with its node, operands before their uses.
    pub fn gates(&self) -> impl DoubleEndedIterator<Item = (Node, Gate)> + ExactSizeIterator {
        let first = 1 + self.inputs;
        self.gates.iter().enumerate().map(move |(at, &gate)| (Node((first + at) as u32), gate))
    }

    /// The node of each output.
    pub fn outputs(&self) -> &[Node] {
        &self.outputs
    }

    /// The gate that computes `node`, unless it is zero or an input.
    pub fn gate(&self, node: Node) -> Option<Gate> {
        self.gates.get(node.index().checked_sub(1 + self.inputs)?).copied()
    }

    /// Which input `node` is, if any.
    pub fn input_of(&self, node: Node) -> Option<usize> {
        node.index().checked_sub(1).filter(|&input| input < self.inputs)
    }

    /// The number of nodes, zero and the inputs included.
    pub fn node_count(&self) -> usize {
        1 + self.inputs + self.gates.len()
    }

    /// The number of each kind of gate.
    pub fn counts(&self) -> Counts {
        let additions = self.gates.iter().filter(|gate| matches!(gate, Gate::Add(..))).count();
        Counts { multiplications: self.gates.len() - additions, additions }
    }

    /// The constants that it multiplies by.
    #[doc(hidden)]
    pub fn constants(&self) -> BTreeSet<u16> {
        let constant = |gate: &Gate| match *gate {
            Gate::Add(..) => None,
            Gate::Mul(_, constant) => Some(constant),
        };
        self.gates.iter().filter_map(constant).collect()
    }

    /// The additions on the longest path to an output.
    pub fn depth(&self) -> u32 {
        let depths = self.depths();
        self.outputs.iter().map(|output| depths[output.index()]).max().unwrap_or(0)
    }

    /// The additions on the longest path to each node.
    pub fn depths(&self) -> Vec<u32> {
        self.values(0, |_| 0, |a, b| a.max(b) + 1, |&depth, _| depth)
    }

    /// The value of every node, in any algebra that has the two operations.
    pub fn values<T>(
        &self,
        zero: T,
        input: impl FnMut(usize) -> T,
        mut add: impl FnMut(&T, &T) -> T,
        mut mul: impl FnMut(&T, u16) -> T,
    ) -> Vec<T> {
        let mut values = Vec::with_capacity(self.node_count());
        values.push(zero);
        values.extend((0..self.inputs).map(input));
        for gate in &self.gates {
            values.push(match *gate {
                Gate::Add(a, b) => add(&values[a.index()], &values[b.index()]),
                Gate::Mul(a, constant) => mul(&values[a.index()], constant),
            });
        }
        values
    }
}

impl AsMut<Circuit> for Circuit {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

impl AsRef<Circuit> for Circuit {
    fn as_ref(&self) -> &Self {
        self
    }
}
