//! Multipliers of binary polynomials of a few words, and of the fields that they fill.

mod derive;
mod formula;
mod reduction;

pub(crate) use formula::Formula;
pub(crate) use reduction::{Fold, Reduction};

use crate::Error;
use cyclotome_circuit::{BitMatrix, Budget, Search, slp};
use cyclotome_formats::text::counted;

/// What a [`Multiplier`] multiplies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operands {
    words: usize,
    /// Exponents, highest first.
    modulus: Option<Vec<u32>>,
}

impl Operands {
    /// The most words, of 64 bits, in an operand.
    pub const MAX_WORDS: usize = 32;

    /// Polynomials of that many words.
    pub fn polynomials(words: usize) -> Result<Self, Error> {
        match words {
            1..=Self::MAX_WORDS => Ok(Self { words, modulus: None }),
            _ => Err(Error::Words(words)),
        }
    }

    /// Elements of the field modulo the irreducible trinomial or pentanomial with these exponents.
    pub fn field(exponents: &[u32]) -> Result<Self, Error> {
        let mut modulus = exponents.to_vec();
        modulus.sort_unstable_by(|a, b| b.cmp(a));
        let reason = match modulus[..] {
            [degree, ..] if degree as usize > 64 * Self::MAX_WORDS => {
                "its degree is above 2048, the limit for a kernel"
            }
            _ if modulus.windows(2).any(|pair| pair[0] == pair[1]) => "an exponent is repeated",
            _ if modulus.len() > 5 || modulus.len() < 3 => "it must have three or five terms",
            _ if !reduction::is_irreducible(&modulus) => "it is reducible",
            _ => {
                return Ok(Self {
                    words: modulus[0].div_ceil(64) as usize,
                    modulus: Some(modulus),
                });
            }
        };
        Err(Error::Modulus { exponents: modulus, reason })
    }

    /// The words in an operand.
    pub fn words(&self) -> usize {
        self.words
    }

    /// A field's exponents, highest first.
    pub fn modulus(&self) -> Option<&[u32]> {
        self.modulus.as_deref()
    }

    /// The name of its kernel: `koa3`, or `gf2_233_74`.
    pub fn name(&self) -> String {
        let Some(modulus) = &self.modulus else { return format!("koa{}", self.words) };
        modulus
            .iter()
            .filter(|&&exponent| exponent > 0)
            .fold("gf2".to_owned(), |name, exponent| format!("{name}_{exponent}"))
    }

    /// The operation, in one line of words.
    pub fn describe(&self) -> String {
        let Some(modulus) = &self.modulus else {
            return format!(
                "The product of two binary polynomials of {}.",
                counted(self.words, "word")
            );
        };
        let terms: Vec<_> = modulus
            .iter()
            .map(|&exponent| if exponent > 0 { format!("x^{exponent}") } else { "1".to_owned() })
            .collect();
        format!("The product in GF(2^{}) modulo {}.", modulus[0], terms.join(" + "))
    }
}

/// A proved, non-recursive Karatsuba multiplier, after Erdem.
///
/// ```
/// use cyclotome_codegen::{Label, Multiplier, Operands, Search};
///
/// let multiplier = Multiplier::search(Operands::field(&[127, 1, 0])?, &Search::default())?;
/// assert_eq!((multiplier.products(), multiplier.xors()), (3, 7));
/// assert!(multiplier.to_rust(&Label::default())?.contains("pub type Element"));
/// # Ok::<(), cyclotome_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Multiplier {
    operands: Operands,
    formula: Formula,
    reduction: Option<Reduction>,
}

impl Multiplier {
    /// Derives the formula, and minimises its XORs.
    pub fn search(operands: Operands, search: &Search) -> Result<Self, Error> {
        let minimised = |[sums, recombination]: &[BitMatrix; 2], search: &Search| {
            let (sums, recombination) = (search.minimise(sums)?, search.minimise(recombination)?);
            Ok::<_, Error>(Formula { sums, recombination })
        };
        // A brief search shows which candidate is worth the budget.
        let mut brief = search.clone();
        brief.budget = Budget::Effort(u32::from(search.budget != Budget::Effort(0)));
        let candidates = derive::candidates(operands.words);
        let xors = |matrices: &&[BitMatrix; 2]| {
            minimised(matrices, &brief).map_or(usize::MAX, |it| it.xors())
        };
        let best = match &candidates[..] {
            [only] => only,
            several => several.iter().min_by_key(xors).expect("there is a candidate"),
        };
        Self::new(operands, minimised(best, search)?)
    }

    /// Reads and proves what [`Multiplier::to_slp`] wrote.
    pub fn from_slp(operands: Operands, text: &str) -> Result<Self, Error> {
        let [sums, recombination] = &slp::parse(text)?[..] else {
            return Err(Error::WrongMultiplier);
        };
        let (words, products) = (operands.words, sums.output_count());
        let formula = Formula {
            sums: sums.circuit(0..words, 0..products)?,
            recombination: recombination.circuit(0..2 * products, 0..2 * words)?,
        };
        Self::new(operands, formula)
    }

    /// What it multiplies.
    pub fn operands(&self) -> &Operands {
        &self.operands
    }

    /// The products of single words.
    pub fn products(&self) -> usize {
        self.formula.sums.outputs().len()
    }

    /// The XORs of single words, before any reduction.
    pub fn xors(&self) -> usize {
        self.formula.xors()
    }

    /// The formula as two programs: from an operand to the factors, and from the halves of their
    /// products, low then high, to the result.
    pub fn to_slp(&self) -> String {
        slp::write_network(&self.formula.sums) + &slp::write_network(&self.formula.recombination)
    }

    pub(crate) fn formula(&self) -> &Formula {
        &self.formula
    }

    pub(crate) fn reduction(&self) -> Option<&Reduction> {
        self.reduction.as_ref()
    }

    fn new(operands: Operands, formula: Formula) -> Result<Self, Error> {
        let reduction = operands.modulus().map(Reduction::new);
        let is_proved = formula.is_proved()
            && reduction.iter().zip(operands.modulus()).all(|(r, modulus)| r.is_proved(modulus));
        if is_proved {
            Ok(Self { operands, formula, reduction })
        } else {
            Err(Error::WrongMultiplier)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn search(operands: Operands, effort: u32) -> Multiplier {
        let mut search = Search::default();
        search.budget = Budget::Effort(effort);
        Multiplier::search(operands, &search).unwrap()
    }

    #[test]
    fn the_formulas_are_at_most_as_long_as_the_best_of_the_thesis() {
        for (words, products, xors) in [(2, 3, 7), (3, 6, 18), (4, 9, 38), (5, 14, 53), (6, 18, 72)]
        {
            let multiplier = search(Operands::polynomials(words).unwrap(), 2);
            assert_eq!(multiplier.products(), products);
            assert!(multiplier.xors() <= xors, "{words} words: {}", multiplier.xors());
        }
    }

    #[test]
    fn awkward_moduli_are_proved() {
        for modulus in
            [&[2, 1, 0][..], &[64, 4, 3, 1, 0], &[127, 126, 0], &[128, 7, 2, 1, 0], &[1279, 216, 0]]
        {
            assert_eq!(
                search(Operands::field(modulus).unwrap(), 0).operands().modulus(),
                Some(modulus)
            );
        }
        for modulus in
            [&[8, 1, 0][..], &[6, 5, 4, 1], &[233, 74, 74], &[2281, 715, 0], &[233, 0], &[6, 4, 0]]
        {
            assert!(matches!(Operands::field(modulus), Err(Error::Modulus { .. })), "{modulus:?}");
        }
    }

    #[test]
    fn a_corrupted_formula_is_refused() {
        let operands = Operands::polynomials(3).unwrap();
        let text = search(operands.clone(), 0).to_slp();
        assert!(Multiplier::from_slp(operands.clone(), &text).is_ok());
        assert_eq!(
            Multiplier::from_slp(operands, &text.replacen("x1", "x2", 1)).unwrap_err(),
            Error::WrongMultiplier
        );
    }
}
