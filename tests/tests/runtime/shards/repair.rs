use super::*;

fn check(code: &Shards, whole: &[Vec<u8>], lost: &[usize]) {
    let mut shards = with_losses(whole, lost);
    code.repair(&mut shards, lost).unwrap();
    assert!(shards == whole, "{code:?}, without {lost:?}");

    let mut given: Vec<_> = whole.iter().map(|shard| Some(&shard[..])).collect();
    lost.iter().for_each(|&shard| given[shard] = None);
    let missing = whole.iter().zip(&given).filter(|(_, given)| given.is_none());
    assert!(code.rebuild(&given).unwrap().iter().eq(missing.map(|(shard, _)| shard)));
}

#[test]
fn exhaustive_losses_of_small_shapes_are_repaired() {
    let rng = &mut crate::rng();
    let shapes = (1..=5).flat_map(|k| (1..=4).map(move |r| (k, r))).chain([(10, 4), (3, 9)]);
    for (k, r) in shapes {
        for matrix in MATRICES {
            let code = Shards::with_matrix(k, r, matrix).unwrap();
            let whole = stripe(&code, rng, 4);
            for set in (0..1u32 << (k + r)).filter(|set| set.count_ones() as usize <= r) {
                let lost: Vec<usize> = (0..k + r).filter(|shard| set >> shard & 1 == 1).collect();
                check(&code, &whole, &lost);
            }
        }
    }
}

#[test]
fn wide_shapes_of_any_size_are_repaired_after_scattered_losses_and_runs() {
    let rng = &mut crate::rng();
    for (matrix, most) in MATRICES.into_iter().zip([256, 256, 1200]) {
        for _ in 0..40 {
            let (code, len) = any_code(rng, matrix, most);
            let (n, whole) = (code.k() + code.r(), stripe(&code, rng, len));
            for count in [code.r(), rng.random_range(0..=code.r())] {
                check(&code, &whole, &shuffled(rng, n)[..count]);
                let first = rng.random_range(0..=n - count) & !7;
                check(&code, &whole, &Vec::from_iter(first..first + count));
            }
        }
    }
}

#[test]
fn wide_shapes_of_whole_subspaces_are_repaired_on_every_back_end() {
    let rng = &mut crate::rng();
    for matrix in MATRICES {
        for code in [8, 16, 32, 64, 128].into_iter().flat_map(|k| on_every_back_end(k, k, matrix)) {
            let (k, whole) = (code.k(), stripe(&code, rng, 10));
            check(&code, &whole, &Vec::from_iter(0..k));
            check(&code, &whole, &Vec::from_iter(k..2 * k));
            check(&code, &whole, &Vec::from_iter((0..2 * k).step_by(2)));
            check(&code, &whole, &Vec::from_iter((0..2 * k).filter(|shard| shard & 4 == 0)));
            check(&code, &whole, &shuffled(rng, 2 * k)[..k]);
        }
    }
}

#[test]
fn wide_shapes_at_the_limit_are_repaired_on_a_small_stack() {
    crate::on_a_small_stack(|| {
        let rng = &mut crate::rng();
        for (k, r) in [(32768, 32768), (65535, 1), (128, 128)] {
            let code = Shards::new(k, r).unwrap();
            check(&code, &stripe(&code, rng, 2), &shuffled(rng, k + r)[..r]);
        }
    });
}

#[test]
fn a_plan_outlives_its_code_and_serves_stripes_of_any_length_on_any_thread() {
    let code = Shards::new(10, 4).unwrap();
    let stripes = [1, 64, 5000].map(|len| stripe(&code, &mut crate::rng(), len));
    let plan = code.plan(&[11, 0, 11]).unwrap();
    drop(code);
    std::thread::scope(|scope| {
        for whole in &stripes {
            scope.spawn(|| {
                let mut shards = with_losses(whole, &[0, 11]);
                plan.repair(&mut shards).unwrap();
                assert_eq!(shards, *whole);
            });
        }
    });
}

#[test]
fn the_usual_calls_on_a_narrow_code_do_not_allocate() {
    let code = Shards::new(10, 4).unwrap();
    let plan = code.plan(&[1, 2]).unwrap();
    let mut shards = stripe(&code, &mut crate::rng(), 1000);
    let allocations = allocation_counter::measure(|| {
        let (data, parity) = shards.split_at_mut(10);
        code.encode(data, parity).unwrap();
        plan.repair(&mut shards).unwrap();
        assert!(code.correct(&mut shards, &[]).unwrap().is_empty());
    });
    assert_eq!(allocations.count_total, 0);
}
