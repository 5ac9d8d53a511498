use super::*;
use cyclotome_circuit::prove_transform;
use cyclotome_circuit::{Budget, Cse};
use cyclotome_field::Gf2m;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

fn search(cse: Cse, effort: u32) -> Search {
    let mut search = Search::default();
    (search.cse, search.budget) = (cse, Budget::Effort(effort));
    search
}

fn quick(transform: Transform, form: Form, cse: Cse) -> Fft {
    Fft::search(transform, form, &search(cse, 0)).unwrap()
}

#[test]
fn the_papers_forms_have_its_multiplications_and_fewer_additions() {
    let paper = [
        (7, 6, 24),
        (15, 16, 74),
        (31, 54, 299),
        (63, 97, 759),
        (127, 216, 2576),
        (255, 586, 6736),
    ];
    for (len, multiplications, additions) in
        paper.into_iter().chain([(511, 1014, 23130), (1023, 2827, 75360)])
    {
        for form in [Form::Dcfft, Form::Scfft, Form::Icfft] {
            let counts = quick(Transform::new(len).unwrap(), form, Cse::Best).circuit().counts();
            assert_eq!(counts.multiplications, multiplications, "{len} {form}");
            // Short lengths need the walk to beat the paper, which the counts page shows.
            assert!(len < 127 || counts.additions <= additions, "{len} {form}");
            if len <= 255 {
                let counts =
                    quick(Transform::new(len).unwrap(), form, Cse::Fast).circuit().counts();
                assert_eq!(counts.multiplications, multiplications, "{len} {form}");
            }
        }
    }
}

#[test]
fn algorithm_2_reaches_the_papers_additions() {
    for (len, effort, additions) in [(7, 10, 24), (31, 10, 299), (63, 1, 759), (511, 0, 23130)] {
        let fft =
            Fft::search(Transform::new(len).unwrap(), Form::Dcfft, &search(Cse::Fast, effort))
                .unwrap();
        assert!(
            fft.circuit().counts().additions <= additions,
            "{len}: {:?}",
            fft.circuit().counts()
        );
    }
}

#[test]
fn algorithm_2_keeps_the_cheaper_binary_stage() {
    let (transform, fast) = (Transform::new(127).unwrap(), search(Cse::Fast, 0));
    let forced = |binary| Fft::search_with(transform.clone(), Form::Dcfft, binary, &fast).unwrap();
    let (whole, split) = (forced(BinaryStage::Whole), forced(BinaryStage::Split));
    assert_eq!(whole.binary_stage(), Some(BinaryStage::Whole));
    assert!(split.total_cost() < whole.total_cost());
    assert_eq!(quick(transform, Form::Dcfft, Cse::Fast).circuit(), split.circuit());
}

#[test]
fn partial_transforms_have_at_most_the_papers_multiplications() {
    for (len, outputs, most) in [(255, 32, 149), (511, 64, 345), (1023, 128, 824)] {
        let transform = Transform::new(len).unwrap().with_outputs(0..outputs).unwrap();
        for form in [Form::Scfft, Form::Auto] {
            let counts = quick(transform.clone(), form, Cse::Best).circuit().counts();
            assert!(counts.multiplications <= most, "{len} {form}: {counts:?}");
        }
        for binary in [BinaryStage::Whole, BinaryStage::Split] {
            let request = Request {
                transform: &transform,
                form: Form::Scfft,
                binary: Some(binary),
                search: &search(Cse::Fast, 0),
            };
            let layout = request.sketches().unwrap()[0].layout;
            let diagram = layout.diagram(&transform, &mut choices::Choices::default());
            assert!(diagram.fixed_counts().multiplications <= most, "{len} {binary}");
        }
    }
}

#[test]
fn nested_blocks_save_two_multiplications_for_each_coset() {
    for (len, degree, multiplications) in
        [(31, 5, 6 * 7), (31, 10, 6 * 7), (11, 10, 5 + 2 * 7), (127, 7, 18 * 10)]
    {
        let transform = Transform::over(Gf2m::with_degree(degree).unwrap(), len).unwrap();
        let effort = if len == 127 { 5 } else { 1 };
        let fft = Fft::search(transform, Form::Auto, &search(Cse::Best, effort)).unwrap();
        assert_eq!(fft.circuit().counts().multiplications, multiplications, "{len}");
    }
}

#[test]
fn nested_blocks_are_pruned_and_transposed() {
    let whole = Transform::new(31).unwrap();
    for partial in [
        whole.clone().with_inputs(0..20),
        whole.clone().with_outputs(0..20),
        whole.with_outputs(1..2),
    ] {
        let partial = partial.unwrap();
        let nested = Fft::search(partial.clone(), Form::Tower, &search(Cse::Best, 1)).unwrap();
        assert!(nested.circuit().counts().multiplications <= 42);
    }
}

#[test]
fn the_default_effort_meets_the_smallest_targets() {
    for (len, total) in [(7, 54), (15, 158)] {
        let fft =
            Fft::search(Transform::new(len).unwrap(), Form::Auto, &Search::default()).unwrap();
        assert!(fft.total_cost() <= total, "{len}: {}", fft.total_cost());
    }
}

#[test]
fn every_length_has_a_proved_circuit() {
    for len in Transform::lengths() {
        let form = if len > 1023 { Form::Tower } else { Form::Auto };
        let fft = quick(Transform::new(len).unwrap(), form, Cse::Best);
        assert_eq!(fft.circuit().outputs().len(), len);
    }
}

#[test]
fn random_requests_have_proved_circuits() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(3);
    for _ in 0..150 {
        let Ok(field) = Gf2m::new(rng.random_range(2..1 << 17) >> rng.random_range(0..14)) else {
            continue;
        };
        for len in Transform::lengths()
            .filter(|&len| len < 100 && field.group_order().is_multiple_of(len as u32))
        {
            let mut transform = Transform::over(field, len).unwrap();
            let root = transform.power(rng.random_range(0..len));
            transform = transform.clone().with_root(root.into()).unwrap_or(transform.inverse());
            for _ in 0..rng.random_range(0..3) {
                let start = rng.random_range(0..len);
                transform = transform
                    .transposed()
                    .with_inputs(start..rng.random_range(start..len) + 1)
                    .unwrap();
            }
            let (form, cse) = (Form::ALL[rng.random_range(0..6)], Cse::ALL[rng.random_range(0..4)]);
            assert_eq!(quick(transform.clone(), form, cse).transform, transform);
        }
    }
}

#[test]
fn every_choice_gives_a_right_circuit() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(4);
    for (len, style) in [21, 33, 45, 73, 217]
        .into_iter()
        .flat_map(|len| [(len, blocks::Style::Tower), (len, blocks::Style::Convolution)])
    {
        let transform = Transform::new(len).unwrap();
        let layout = layout::Layout {
            form: Form::Tower,
            style,
            binary: BinaryStage::Factored,
            is_transposed: false,
        };
        let mut choices = choices::Choices::default();
        for _ in 0..12 {
            let diagram = layout.diagram(&transform, &mut choices);
            let minimise = |matrix| search(Cse::Paar, 0).minimise(matrix).unwrap();
            let circuit =
                diagram.assemble(&diagram.matrices.iter().map(minimise).collect::<Vec<_>>());
            assert_eq!(prove_transform(&circuit, &transform), Ok(()));
            choices = choices.mutated(&mut rng);
        }
    }
}

#[test]
fn the_least_depth_that_is_named_can_be_reached() {
    for (len, form) in [(7, Form::Auto), (15, Form::Scfft), (21, Form::Pfa), (63, Form::Auto)] {
        let bounded = |bound: u32| {
            let mut search = search(Cse::Best, u32::from(len < 20));
            search.max_depth = Some(bound);
            Fft::search(Transform::new(len).unwrap(), form, &search)
        };
        let Err(Error::Search(SearchError::TooShallow { least, .. })) = bounded(1) else {
            panic!("{len}")
        };
        assert!(bounded(least - 1).is_err());
        for bound in [least, least + 3] {
            assert!(bounded(bound).unwrap().circuit().depth() <= bound);
        }
    }
}

#[test]
fn the_least_depth_is_that_of_a_balanced_sum() {
    let bounded = |bound: u32| {
        let mut search = search(Cse::Best, 0);
        search.max_depth = Some(bound);
        Fft::search(Transform::new(31).unwrap(), Form::Auto, &search)
    };
    assert_eq!(bounded(4).unwrap_err(), SearchError::TooShallow { bound: 4, least: 5 }.into());
    assert_eq!(bounded(5).map(|fft| (fft.circuit().depth(), fft.form())), Ok((5, None)));
}

#[test]
fn the_thread_count_changes_nothing() {
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            Fft::search(Transform::new(21).unwrap(), Form::Auto, &search(Cse::Best, 1))
                .unwrap()
                .to_slp()
        })
    };
    assert_eq!(on(1), on(5));
}
