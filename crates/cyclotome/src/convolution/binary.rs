//! Products of polynomials over GF(2^m), on SIMD vectors.
//!
//! Short operands go by the definition. Long ones are cut into pieces, as a field has only so many
//! points. Each piece is evaluated once, and each sum of products of pieces is interpolated once.

use crate::binary::{Combiner, narrowed, widened, with_slack};
use crate::tuning::{DIRECT_RUN, POINTWISE_WORK, additive_work};
use core::iter::repeat_n;
use cyclotome_additive::AdditiveFft;
use cyclotome_bluestein::{Error, Method, Symbol};
use cyclotome_field::{Gf2m, Slices};
use cyclotome_simd::Backend;
use std::{vec, vec::Vec};

/// The cheapest way to a product, among those that a method allows.
pub struct Choice {
    field: Gf2m,
    operands: [usize; 2],
    /// The length of the additive FFT, if it takes one.
    points: Option<usize>,
    /// In products of one symbol on vectors.
    pub work: f64,
}

impl Choice {
    pub fn new(field: Gf2m, operands: [usize; 2], method: Method) -> Self {
        let direct =
            Self { field, operands, points: None, work: operands[0] as f64 * operands[1] as f64 };
        let additive = (1..=field.degree()).map(|bits| {
            let points = 1 << bits;
            let [a, b] = operands.map(|len| len.div_ceil(points / 2) as f64);
            let transforms = (a + b) * additive_work(points, points / 2) as f64
                + (a + b - 1.0) * additive_work(points, points) as f64;
            let work = transforms + a * b * (POINTWISE_WORK * (points + DIRECT_RUN)) as f64;
            Self { field, operands, points: Some(points), work }
        });
        let direct = [direct].into_iter().filter(|_| method != Method::Additive);
        let allowed = direct.chain(additive.filter(|_| method != Method::Direct));
        allowed.min_by(|a, b| a.work.total_cmp(&b.work)).expect("a method allows one way at least")
    }

    /// A run holds the operands' values, which are twice as long, and the product.
    pub fn check_memory(&self) -> Result<(), Error> {
        let symbols = self.operands[0] as u128 + self.operands[1] as u128;
        cyclotome_bluestein::check_memory(3 * symbols * u128::from(self.field.degree().div_ceil(8)))
    }
}

/// The plan, for symbols `K` of `P` bytes.
pub struct Binary<K, const P: usize> {
    way: Way<P>,
    symbols: core::marker::PhantomData<K>,
}

enum Way<const P: usize> {
    Direct(Combiner<P>),
    Additive(AdditiveFft, Slices),
}

impl<K: cyclotome_simd::Symbol, const P: usize> Binary<K, P> {
    pub fn new(choice: &Choice, backend: Backend) -> Result<Self, Error> {
        choice.check_memory()?;
        let way = match choice.points {
            None => Way::Direct(Combiner::new(choice.field, backend)),
            Some(points) => {
                let fft = AdditiveFft::new(choice.field, points).expect("the field has that many");
                Way::Additive(fft.on(backend), choice.field.on(backend))
            }
        };
        Ok(Self { way, symbols: core::marker::PhantomData })
    }

    pub fn method(&self) -> Method {
        match self.way {
            Way::Direct(_) => Method::Direct,
            Way::Additive(..) => Method::Additive,
        }
    }

    /// Multiplies checked operands. A product that is too short for all the terms wraps round.
    pub fn apply<S: Symbol>(&self, a: &[S], b: &[S], product: &mut [S]) {
        let mut whole: Vec<K> = match &self.way {
            Way::Direct(combiner) if a.len() <= b.len() => directly(combiner, a, b),
            Way::Direct(combiner) => directly(combiner, b, a),
            Way::Additive(fft, field) => by_values(fft, *field, a, b),
        };
        let (low, wrapped) = whole[..a.len() + b.len() - 1].split_at_mut(product.len());
        add(wrapped, low);
        for (symbol, &term) in product.iter_mut().zip(&*low) {
            *symbol = widened(term);
        }
    }
}

/// With `short` reversed, and `long` between zeros, term j of the product is the sum of
/// `reversed[k] * padded[k + j]`. Each run of terms leaves out the k that would meet only zeros.
fn directly<S: Symbol, K: cyclotome_simd::Symbol, const P: usize>(
    combiner: &Combiner<P>,
    short: &[S],
    long: &[S],
) -> Vec<K> {
    let mut reversed: Vec<K> = narrowed(short).collect();
    reversed.reverse();
    let margin = short.len() - 1;
    let zeros = || repeat_n(K::ZERO, margin);
    let padded = with_slack(zeros().chain(narrowed(long)).chain(zeros()));

    let mut product = vec![K::ZERO; margin + long.len()];
    for (index, terms) in product.chunks_mut(DIRECT_RUN).enumerate() {
        let first = index * DIRECT_RUN;
        let start = margin.saturating_sub(first + terms.len() - 1);
        let end = short.len().min(margin + long.len() - first);
        combiner.combine(&reversed[start..end], &padded[start + first..], 1, terms);
    }
    product
}

fn by_values<S: Symbol, K: cyclotome_simd::Symbol>(
    fft: &AdditiveFft,
    field: Slices,
    a: &[S],
    b: &[S],
) -> Vec<K> {
    const FITS: &str = "the slices have the plan's length";
    let (points, piece_len) = (fft.len(), fft.len() / 2);
    let values_of = |operand: &[S]| {
        let mut values: Vec<K> = Vec::with_capacity(operand.len().div_ceil(piece_len) * points);
        for piece in operand.chunks(piece_len) {
            let start = values.len();
            values.extend(narrowed::<S, K>(piece));
            values.resize(start + points, K::ZERO);
            fft.evaluate(&mut values[start..]).expect(FITS);
        }
        values
    };
    let (a, b) = (values_of(a), values_of(b));
    let (a_pieces, b_pieces) = (a.len() / points, b.len() / points);

    let mut product = vec![K::ZERO; (a_pieces + b_pieces) * piece_len];
    let (mut sum, mut term) = (vec![K::ZERO; points], vec![K::ZERO; points]);
    for place in 0..a_pieces + b_pieces - 1 {
        sum.fill(K::ZERO);
        for i in place.saturating_sub(b_pieces - 1)..a_pieces.min(place + 1) {
            let (left, right) = (&a[i * points..][..points], &b[(place - i) * points..][..points]);
            field.mul(left, right, &mut term).expect(FITS);
            add(&term, &mut sum);
        }
        fft.interpolate(&mut sum).expect(FITS);
        add(&sum, &mut product[place * piece_len..]);
    }
    product
}

fn add<K: cyclotome_simd::Symbol>(terms: &[K], sums: &mut [K]) {
    sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum ^= term);
}
