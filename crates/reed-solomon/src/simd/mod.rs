//! The codec on SIMD vectors, in two shapes.
//!
//! On one word, the lanes are its positions or its roots. On many, each lane is a word; those tables
//! can be as large as the field, so they are built when a batch first needs them.

mod batch_decoder;
mod batch_encoder;
mod batch_syndromes;
mod divider;
mod word_syndromes;

use crate::definition::Definition;
use crate::engine::{Batch, Engine, Words};
use crate::tuning;
use alloc::{boxed::Box, sync::Arc};
use batch_decoder::BatchDecoder;
use batch_encoder::BatchEncoder;
use batch_syndromes::BatchSyndromes;
use cyclotome_field::Shared;
use cyclotome_field::packed::{Factors, PackedField};
use cyclotome_kernel::Kernel;
use cyclotome_locator::{Problem, Uncorrectable, lanes::MAX_SYNDROMES, word};
use cyclotome_simd::{Backend, Lanes, Symbol, dispatch};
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
    batch_decoder: OnceBox<BatchDecoder<L, S, P>>,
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
            batch_decoder: OnceBox::new(),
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

    fn suits(&self, code: &Definition<S>, words: usize) -> bool {
        code.check.syndrome_count() <= MAX_SYNDROMES && tuning::suits_lanes(words, L::WIDTH)
    }

    fn encode_many(&self, code: &Definition<S>, words: Words<'_, S>) {
        let encoder = self.batch_encoder.get_or_init(|| Box::new(BatchEncoder::new(code)));
        encoder.run(self.field(code), self.batch_syndromes(code), words);
    }

    fn decode_many(&self, code: &Definition<S>, batch: Batch<'_, '_, S>) {
        let decoder =
            self.batch_decoder.get_or_init(|| Box::new(BatchDecoder::new(self.lanes, code)));
        decoder.run(self.field(code), self.batch_syndromes(code), batch);
    }
}
