//! The codec on SIMD vectors, in two shapes.
//!
//! On one word, the lanes are its positions or its roots. On many, each lane is a word; those tables
//! can be as large as the field, so they are built when a batch first needs them.

mod aes_divider;
mod bad_words;
mod batch_decoder;
mod batch_encoder;
mod batch_erasures;
mod batch_syndromes;
mod divider;
mod word_syndromes;

use crate::definition::Definition;
use crate::engine::{Batch, Engine, Words};
use crate::options::Method;
use crate::{spectrum, tuning};
use alloc::{boxed::Box, sync::Arc};
use batch_decoder::BatchDecoder;
use batch_encoder::BatchEncoder;
use batch_erasures::BatchErasures;
use batch_syndromes::BatchSyndromes;
use cyclotome_field::Shared;
use cyclotome_field::packed::{Factors, PackedField};
use cyclotome_kernel::Kernel;
use cyclotome_kernel::tile::{self, Group};
use cyclotome_locator::{Problem, Uncorrectable, lanes, word};
use cyclotome_simd::{Backend, Buffer, Lanes, Layout, Symbol, dispatch};
use divider::Divider;
use once_cell::race::OnceBox;
use word_syndromes::WordSyndromes;

pub type Handle<S> = Arc<dyn Engine<S>>;

/// A code's tables for one back end. A symbol of type `S` has `P` bytes.
struct Simd<L: Lanes, S: Symbol, const P: usize> {
    lanes: L,
    backend: Backend,
    kernels: &'static [&'static Kernel<S>],
    factors: Shared<Factors<P>>,

    divider: Divider<L, P>,
    word_syndromes: WordSyndromes<L, P>,
    word_decoder: word::Decoder<L, P>,

    batch_syndromes: OnceBox<BatchSyndromes<S, P>>,
    batch_encoder: OnceBox<BatchEncoder<S>>,
    by_forney: OnceBox<lanes::Decoder<L, S, P>>,
    by_transform: OnceBox<lanes::Decoder<L, S, P>>,
}

/// The engine for `backend`, unless the plain codec is as fast.
pub fn engine<S: Symbol, const P: usize>(
    code: &Definition<S>,
    kernels: &'static [&'static Kernel<S>],
    backend: Backend,
) -> Option<Handle<S>> {
    dispatch!(backend, |lanes: impl Lanes| Simd::<_, S, P>::build(lanes, backend, code, kernels))
}

impl<L: Lanes, S: Symbol, const P: usize> Simd<L, S, P> {
    const VECTOR: tuning::Vector =
        tuning::Vector { lanes: L::WIDTH, planes: P, has_affine_map: L::HAS_AFFINE_MAP };

    fn build(
        lanes: L,
        backend: Backend,
        code: &Definition<S>,
        kernels: &'static [&'static Kernel<S>],
    ) -> Option<Handle<S>> {
        // Without a shuffle, vectors are no faster than tables of logarithms. The constant keeps
        // such a back end from being compiled.
        if const { !L::HAS_SHUFFLE } {
            return None;
        }
        Some(Arc::new(Self {
            lanes,
            backend,
            kernels,
            factors: Factors::of(lanes, code.logs().representation()),
            divider: Divider::new(lanes, code),
            word_syndromes: WordSyndromes::new(lanes, code),
            word_decoder: word::Decoder::new(lanes, &code.check),
            batch_syndromes: OnceBox::new(),
            batch_encoder: OnceBox::new(),
            by_forney: OnceBox::new(),
            by_transform: OnceBox::new(),
        }))
    }

    #[inline(always)]
    fn field<'a>(&'a self, code: &'a Definition<S>) -> PackedField<'a, L, S, P> {
        PackedField::new(self.lanes, code.logs(), &self.factors)
    }

    fn batch_syndromes(&self, code: &Definition<S>) -> &BatchSyndromes<S, P> {
        let build = || BatchSyndromes::new::<L>(code, self.kernels, self.backend);
        self.batch_syndromes.get_or_init(|| Box::new(build()))
    }

    fn locator(&self, code: &Definition<S>, method: Method) -> &lanes::Decoder<L, S, P> {
        if method != Method::Transform {
            let build = || lanes::Decoder::by_forney(self.lanes, &code.check);
            return self.by_forney.get_or_init(|| Box::new(build()));
        }
        self.by_transform.get_or_init(|| {
            let kernel = spectrum::adapter(code, self.kernels, code.logs().order());
            let (lanes, check) = (self.lanes, &code.check);
            Box::new(lanes::Decoder::by_transform(lanes, check, kernel.as_ref(), self.backend))
        })
    }

    fn is_clean(&self, code: &Definition<S>, words: &mut Words<'_, S>, word: usize) -> bool {
        let [spare, parity] = &mut [Buffer::EMPTY; 2];
        words.layout.with_column(words.symbols, word, spare, |word| {
            let (message, received) = code.split(word);
            let parity = parity.fit(received.len());
            self.parity(code, message, parity);
            parity == received
        })
    }

    /// The groups that have `fewest` words for each tile, and the words of the others.
    fn share_out(
        layout: Layout,
        fewest: usize,
    ) -> (impl Iterator<Item = Group> + Clone, impl Iterator<Item = usize>) {
        let suits_lanes = move |group: &Group| group.columns.len() / group.tile_count() >= fewest;
        let groups = tile::groups(layout, P, L::WIDTH);
        let others = groups.clone().filter(move |group| !suits_lanes(group));
        (groups.filter(suits_lanes), others.flat_map(|group| group.columns))
    }
}

impl<L: Lanes, S: Symbol, const P: usize> Engine<S> for Simd<L, S, P> {
    fn parity(&self, code: &Definition<S>, message: &[S], parity: &mut [S]) {
        self.divider.parity(self.field(code), code.params.order, message, parity);
    }

    fn solve(
        &self,
        code: &Definition<S>,
        remainder: &mut [S],
        problem: Problem<'_, S>,
    ) -> Result<(), Uncorrectable> {
        let field = self.field(code);
        self.word_decoder.solve(
            field,
            &code.check,
            problem,
            #[inline(always)]
            move |syndromes| self.word_syndromes.run(field, code, remainder, syndromes),
        )
    }

    fn encode_many(
        &self,
        code: &Definition<S>,
        mut words: Words<'_, S>,
        encode_alone: &mut dyn FnMut(&mut [S], usize),
    ) {
        let fewest =
            tuning::words_per_encoded_tile(&code.params, words.layout.depth(), Self::VECTOR);
        let (groups, others) = Self::share_out(words.layout, fewest);
        others.for_each(|word| encode_alone(words.symbols, word));
        if groups.clone().next().is_some() {
            let encoder = self.batch_encoder.get_or_init(|| Box::new(BatchEncoder::new(code)));
            encoder.run(self.field(code), code, self.batch_syndromes(code), &mut words, groups);
        }
    }

    fn decode_many(&self, code: &Definition<S>, mut batch: Batch<'_, S>) {
        let layout = batch.words.layout;
        let fewest = |is_clean: bool| {
            tuning::words_per_decoded_tile(&code.params, layout.depth(), Self::VECTOR, is_clean)
        };
        // Where the choice matters, one word stands for the rest.
        let undecided = Self::share_out(layout, fewest(true)).1.nth(fewest(false));
        let fewest =
            fewest(undecided.is_none_or(|word| self.is_clean(code, &mut batch.words, word)));
        let (groups, others) = Self::share_out(layout, fewest);
        batch.decode_one_by_one(others);
        if groups.clone().next().is_some() {
            let (field, syndromes_of) = (self.field(code), self.batch_syndromes(code));
            let locator = self.locator(code, batch.options.method);
            let erasures = &BatchErasures::new(code, layout, &batch.options);
            let batch = &mut batch;
            BatchDecoder { field, code, syndromes_of, locator, erasures, batch }.run(groups);
        }
    }
}
