//! The two stages of a Reed-Solomon decoder that are partial transforms.

mod slp;

use crate::names::describe_code;
use crate::{Design, Error, Fft, Form};
use cyclotome_circuit::{Builder, Operator, Proved, Search, Transform};
use cyclotome_codes::{Basis, Order, Params};

/// A stage of a decoder. Below, `b` is `alpha^prim`, and d is the degree of a position in a word.
///
/// ```
/// use cyclotome_codegen::{Budget, Form, Search, Stage, presets};
///
/// let mut search = Search::default();
/// search.budget = Budget::Effort(0);
/// let design = Stage::Syndromes.search(&presets::DVB, Form::Auto, &search)?;
/// assert_eq!(design.circuit().outputs().len(), 16);
/// # Ok::<(), cyclotome_codegen::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// From the n symbols as they are sent, to the word's values at `b^(fcr + j)` for j below
    /// `n - k`, in the conventional basis.
    Syndromes,
    /// From the locator's `(n - k) / 2 + 1` coefficients, lowest first, to its value at `b^-d` for
    /// each position in the order sent. That value is zero where there is an error.
    Chien,
}

impl Stage {
    /// Both stages.
    pub const ALL: &[Self] = &[Self::Syndromes, Self::Chien];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Syndromes => "syndromes",
            Self::Chien => "chien",
        }
    }

    /// The partial transform at its heart.
    pub fn transform(self, code: &Params) -> Result<Transform, Error> {
        let field = code.check()?;
        let root = code.root(field);
        let len = field.order_of(root).expect("the root is not zero") as usize;
        if len > Transform::MAX_LEN {
            return Err(Error::StageField { degree: field.degree() });
        }
        let whole = Transform::over(field, len)?.with_root(root.into())?;
        let first = code.fcr as usize % len;
        Ok(match self {
            // Roots that wrap round are no range, so they are picked from all the outputs.
            Self::Syndromes if first + code.parity() > len => whole.with_inputs(0..code.n)?,
            Self::Syndromes => {
                whole.with_inputs(0..code.n)?.with_outputs(first..first + code.parity())?
            }
            Self::Chien => {
                whole.inverse().with_inputs(0..code.parity() / 2 + 1)?.with_outputs(0..code.n)?
            }
        })
    }

    /// Finds a short circuit for this stage of `code`.
    pub fn search(self, code: &Params, form: Form, search: &Search) -> Result<Design, Error> {
        let fft = Fft::search(self.transform(code)?, form, search)?;
        let transform = fft.transform();
        let (inputs, outputs) = self.ports(code, transform);

        let mut builder = Builder::new(inputs.len());
        let mut by_degree = builder.inputs();
        for (&degree, node) in inputs.iter().zip(builder.inputs()) {
            by_degree[degree] = node;
        }
        let values = builder.embed(fft.circuit(), &by_degree);
        let ports =
            outputs.iter().map(|output| values[output - transform.outputs().start]).collect();

        Ok(Design {
            name: format!("rs{}_{}_{}", code.n, code.k, self.name()),
            description: self.description(code, transform),
            proved: Proved::new(builder.finish(ports), self.operator(code)?)?,
            shape: fft.shape(),
            is_network: false,
        })
    }

    /// What this stage of `code` computes: some rows and columns of a whole transform.
    #[doc(hidden)]
    pub fn operator(self, code: &Params) -> Result<Operator, Error> {
        let transform = self.transform(code)?;
        let (inputs, outputs) = self.ports(code, &transform);
        let len = transform.len();
        let whole = transform.with_inputs(0..len)?.with_outputs(0..len)?;
        let operator = Operator::from(&whole).select(outputs, inputs);
        if self == Self::Syndromes && code.basis != Basis::Conventional {
            return Ok(operator.converting(code.basis.to_element(whole.field())));
        }
        Ok(operator)
    }

    /// The transform's index for each of the stage's inputs, and for each of its outputs.
    fn ports(self, code: &Params, transform: &Transform) -> (Vec<usize>, Vec<usize>) {
        let degrees = (0..code.n).map(|position| code.degree_at(position)).collect();
        match self {
            Self::Syndromes => {
                let first = code.fcr as usize % transform.len();
                (degrees, (first..first + code.parity()).map(|j| j % transform.len()).collect())
            }
            Self::Chien => (transform.inputs().collect(), degrees),
        }
    }

    /// What it computes, in lines of words. `transform` is [`Stage::transform`]'s.
    #[doc(hidden)]
    pub fn description(self, code: &Params, transform: &Transform) -> Vec<String> {
        let Params { fcr, prim, .. } = *code;
        let order = if code.order == Order::HighFirst { "highest" } else { "lowest" };
        let basis = if code.basis == Basis::Conventional { "conventional" } else { "CCSDS dual" };
        let alpha = code.alpha.map_or("x".to_owned(), |alpha| format!("{alpha:#x}"));
        let code = describe_code(code, transform.field());
        match self {
            Self::Syndromes => vec![
                format!("The syndromes of {code}."),
                format!(
                    "Input i is symbol i as sent: {order} coefficient first, in the {basis} basis."
                ),
                format!(
                    "Output j is the word's value at {alpha}^({prim} * ({fcr} + j)), in the conventional basis."
                ),
            ],
            Self::Chien => vec![
                format!("The root search of {code}."),
                "Input j is the locator's coefficient of degree j, in the conventional basis."
                    .to_owned(),
                format!(
                    "Output i is zero if symbol i as sent ({order} coefficient first) is in error."
                ),
            ],
        }
    }
}
