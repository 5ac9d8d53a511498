//! Every kernel in generated/. They are found through its lookup, so a new one is tested too.

use crate::{on_a_small_stack, rng, transposed};
use cyclotome::kernels::{dft15, dft255, dft255_out0_32};
use cyclotome::{Backend, Dft, Field, Method, ShapeError};
use cyclotome_generated::lookup::{NARROW, WIDE};
use cyclotome_kernel::{Kernel, Spec};
use cyclotome_simd::Symbol;
use rand::RngExt;

/// Symbols with random bits above the field's degree too, which kernels must ignore.
pub fn random<S: Symbol>(len: usize) -> Vec<S> {
    let mut rng = rng();
    (0..len).map(|_| S::truncate(rng.random())).collect()
}

fn elements<S: Symbol>(spec: &Spec, symbols: &[S]) -> Vec<u16> {
    symbols.iter().map(|&symbol| symbol.into() & spec.field.group_order() as u16).collect()
}

fn by_definition(spec: &Spec, input: &[u16]) -> Vec<u16> {
    let value = |k: usize| {
        let point = spec.field.pow(spec.root, k as u64);
        let sum = input.iter().rev().fold(0, |sum, &term| spec.field.mul(sum, point) ^ term);
        spec.field.mul(sum, spec.field.pow(point, spec.inputs.start as u64))
    };
    spec.outputs.clone().map(value).collect()
}

fn straight_line<S: Symbol>(kernel: &Kernel<S>, input: &[S]) -> Vec<S> {
    let mut output = vec![S::default(); kernel.spec().outputs.len()];
    kernel.word_on(Backend::PORTABLE, input, &mut output);
    output
}

pub fn held_apart<S: Symbol>(table: &[S], rows: usize) -> Vec<Vec<S>> {
    let width = table.len() / rows;
    (0..rows).map(|row| table[row * width..][..width].to_vec()).collect()
}

pub fn matches_both_oracles<S: Symbol>(kernel: &Kernel<S>) {
    let spec = kernel.spec();
    let field = Field::with_poly(2, spec.field.degree(), spec.field.poly().into()).unwrap();
    let reference = Dft::builder(&field, spec.len).root(spec.root.into()).method(Method::Bluestein);
    let reference = reference.build().unwrap();
    for input in random::<S>(2 * spec.inputs.len()).chunks(spec.inputs.len()) {
        let found: Vec<u16> = straight_line(kernel, input).into_iter().map(Into::into).collect();
        assert_eq!(found, by_definition(spec, &elements(spec, input)), "{}", spec.name);

        for backend in Backend::available() {
            let mut output = vec![S::default(); spec.outputs.len()];
            kernel.word_on(backend, input, &mut output);
            assert_eq!(output, straight_line(kernel, input), "{} on {}", spec.name, backend.name());
        }

        let mut whole = vec![0; spec.len];
        whole[spec.inputs.clone()].copy_from_slice(&elements(spec, input));
        reference.forward(&mut whole).unwrap();
        assert_eq!(found, whole[spec.outputs.clone()], "{}", spec.name);
    }
}

#[test]
fn single_words_match_the_definition_and_bluestein() {
    assert!(NARROW.len() + WIDE.len() >= 8);
    NARROW.iter().for_each(|kernel| matches_both_oracles(kernel));
    WIDE.iter().for_each(|kernel| matches_both_oracles(kernel));
}

pub fn loops_match_the_straight_line<S: Symbol>(kernel: &Kernel<S>) {
    let spec = kernel.spec();
    let (ins, outs) = (spec.inputs.len(), spec.outputs.len());
    // The wider tables take the paths that work where the rows lie.
    let counts =
        [0, 1, 31, 33, 65].into_iter().chain([64, 192, 203].into_iter().filter(|_| S::PLANES == 1));
    let inputs = random::<S>(counts.clone().max().unwrap() * ins);
    let outputs: Vec<S> = inputs.chunks(ins).flat_map(|word| straight_line(kernel, word)).collect();

    for (backend, count) in Backend::available().flat_map(|b| counts.clone().map(move |c| (b, c))) {
        let case = format!("{} on {}, {count} words", spec.name, backend.name());
        let (forward, inverse) = (kernel.forward().on(backend), kernel.inverse().on(backend));
        let (words, spectra) = (&inputs[..count * ins], &outputs[..count * outs]);
        let (table, mut found) = (transposed(words, ins), vec![S::default(); spectra.len()]);

        forward.batch_into(words, &mut found).unwrap();
        assert!(found == spectra, "batch of {case}");
        forward.rows_into(&table, &mut found).unwrap();
        assert!(found == transposed(spectra, outs), "rows of {case}");
        let (rows, mut apart) = (held_apart(&table, ins), vec![vec![S::ZERO; count]; outs]);
        forward.slices_into(&rows, &mut apart).unwrap();
        assert!(apart.concat() == found, "slices of {case}");
        if [ins, outs] != [spec.len; 2] {
            continue;
        }

        let widened = |symbols: &[S]| symbols.iter().map(|&s| s.into()).collect::<Vec<u16>>();
        found.copy_from_slice(words);
        forward.batch(&mut found).unwrap();
        assert!(found == spectra, "batch in place of {case}");
        inverse.batch(&mut found).unwrap();
        assert!(widened(&found) == elements(spec, words), "inverse batch of {case}");

        found.copy_from_slice(&table);
        forward.rows(&mut found).unwrap();
        assert!(found == transposed(spectra, outs), "rows in place of {case}");
        inverse.rows(&mut found).unwrap();
        assert!(widened(&found) == elements(spec, &table), "inverse rows of {case}");

        inverse.slices(&mut apart).unwrap();
        assert!(apart.concat() == found, "inverse slices of {case}");
    }
}

#[test]
fn narrow_loops_match_on_every_back_end_within_a_small_stack() {
    on_a_small_stack(|| NARROW.iter().for_each(|kernel| loops_match_the_straight_line(kernel)));
}

#[test]
fn wide_loops_match_on_every_back_end_within_a_small_stack() {
    on_a_small_stack(|| WIDE.iter().for_each(|kernel| loops_match_the_straight_line(kernel)));
}

#[test]
fn very_wide_tables_match_batches_within_a_small_stack() {
    on_a_small_stack(|| {
        for width in [2048, 4096 + 64, 8192 + 150] {
            let mut table = random::<u8>(255 * width);
            let mut words = transposed(&table, width);
            let mut first = vec![0; 32 * width];
            dft255_out0_32::forward_rows(&table, &mut first).unwrap();
            dft255::forward_batch(words.as_chunks_mut().0);
            dft255::forward_rows(&mut table).unwrap();
            assert!(transposed(&table, width) == words, "{width}");
            assert!(first == table[..32 * width], "{width}");
        }
    });
}

#[test]
fn a_table_may_have_any_alignment() {
    let mut room = random::<u8>(15 * 2048 + 64);
    for (backend, skip) in Backend::available().flat_map(|b| [0, 1, 16, 63].map(|s| (b, s))) {
        let table = &mut room[skip..][..15 * 2048];
        let mut words = transposed(table, 2048);
        dft15::forward_batch(words.as_chunks_mut().0);
        dft15::KERNEL.forward().on(backend).rows(table).unwrap();
        assert!(transposed(table, 2048) == words);
    }
}

#[test]
fn the_named_entry_points_agree() {
    let word: [u8; 255] = random(255).try_into().unwrap();
    let (mut spectrum, mut batch, mut column, mut first) = (word, [word], word, [[0; 32]; 3]);
    dft255::forward(&mut spectrum);
    dft255::forward_batch(&mut batch);
    dft255::forward_rows(&mut column).unwrap();
    let mut apart = word.map(|symbol| [symbol]);
    let mut first_apart = [[0]; 32];
    dft255_out0_32::forward_slices(&apart, &mut first_apart).unwrap();
    dft255::forward_slices(&mut apart).unwrap();
    assert_eq!([batch[0], column, apart.map(|[symbol]| symbol)], [spectrum; 3]);
    assert_eq!(first_apart, apart[..32]);

    dft255_out0_32::forward(&word, &mut first[0]);
    dft255_out0_32::forward_batch(&[word], &mut first[1..2]).unwrap();
    dft255_out0_32::forward_rows(&word, &mut first[2]).unwrap();
    assert!(first.iter().all(|first| *first == spectrum[..32]));

    dft255::inverse(&mut spectrum);
    dft255::inverse_batch(&mut batch);
    dft255::inverse_rows(&mut column).unwrap();
    dft255::inverse_slices(&mut apart).unwrap();
    assert_eq!([spectrum, batch[0], column, apart.map(|[symbol]| symbol)], [word; 4]);
    assert_eq!(dft255::FIELD.poly(), dft255::POLY);
}

#[test]
fn a_wrong_shape_is_refused_and_changes_nothing() {
    let mut table = [1; 31];
    let error = dft15::forward_rows(&mut table).unwrap_err();
    assert!(error.to_string().contains("a multiple of 15, such as 45"));
    assert_eq!(table, [1; 31]);
    let error = dft255_out0_32::forward_batch(&[[0; 255]; 2], &mut [[0; 32]]).unwrap_err();
    assert!(matches!(error, ShapeError::Mismatch { inputs: 2, outputs: 1, .. }));
}

#[test]
fn wrong_rows_are_refused_and_change_nothing() {
    for count in [0, 14, 16] {
        let mut rows = vec![vec![1; 70]; count];
        let error = dft15::forward_slices(&mut rows).unwrap_err();
        assert_eq!(error.to_string(), format!("there must be 15 rows, not {count}"));
        assert_eq!(rows, vec![vec![1; 70]; count]);
    }
    let mut rows = vec![vec![1; 70]; 15];
    rows[14].pop();
    let error = dft15::inverse_slices(&mut rows).unwrap_err();
    assert!(matches!(error, ShapeError::Unequal { slice: 14, found: 69, expected: 70, .. }));
    assert!(rows.concat().iter().all(|&symbol| symbol == 1));

    let mut first = vec![vec![1; 3]; 32];
    let error = dft255_out0_32::forward_slices(&[[2; 4]; 255], &mut first).unwrap_err();
    assert!(matches!(error, ShapeError::Unequal { slice: 255, found: 3, expected: 4, .. }));
    assert!(dft255_out0_32::forward_slices(&[[2; 3]; 255], &mut first[1..]).is_err());
    assert_eq!(first, [[1; 3]; 32]);
}
