use crate::{Convolution, Error, Field, Method, Plan};
use num_prime::nt_funcs::is_prime64;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus as Rng};

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

fn field(p: u64, m: u32) -> Field {
    Field::new(p, m).unwrap()
}

fn plan(field: &Field, len: usize, method: Method) -> Plan {
    Plan::new(field, len, field.root_of_unity(len).unwrap(), method).unwrap()
}

/// Horner's rule, at one power of the root.
fn by_definition(field: &Field, word: &[u64], root: u64, k: usize) -> u64 {
    let point = field.pow(root, k as u64);
    word.iter().rev().fold(0, |sum, &symbol| field.add(field.mul(sum, point), symbol))
}

/// Every digit p - 1, every digit at either extreme once centred, and the alternations of those.
fn worst_words(field: &Field, len: usize) -> Vec<Vec<u64>> {
    let (p, ones) = (field.characteristic(), (field.size() - 1) / (field.characteristic() - 1));
    let pairs = [[p - 1; 2], [p - 1, 0], [p / 2; 2], [p / 2, p.div_ceil(2)]];
    pairs.iter().map(|pair| (0..len).map(|at| pair[at % 2] * ones).collect()).collect()
}

fn check(field: &Field, plan: &Plan, root: u64, word: &[u64], samples: usize) {
    let mut found = word.to_vec();
    plan.forward(&mut found).unwrap();
    for k in (0..word.len())
        .step_by(word.len().div_ceil(samples))
        .chain([word.len() / 2, word.len() - 1])
    {
        assert_eq!(
            found[k],
            by_definition(field, word, root, k),
            "{field} {plan} {} {k}",
            word.len()
        );
    }
}

#[test]
fn default_polynomials_are_the_least_primitive_ones() {
    let polys = [(2, 8), (2, 17), (3, 2), (3, 5), (5, 3), (7, 1)].map(|(p, m)| field(p, m).poly());
    assert_eq!(polys, [0x11d, 0x20009, 9 + 3 + 2, 243 + 6 + 1, 125 + 15 + 2, 7 + 2]);
    assert_eq!(
        [field(929, 1), field(GOLDILOCKS, 1), field(2, 1)].map(|f| f.primitive_element()),
        [3, 7, 1]
    );
    assert_eq!(field(3, 3).to_string(), "GF(3^3) modulo x^3 + 2x + 1 (34)");
}

#[test]
fn irreducible_polynomials_are_counted_by_gauss() {
    for (p, m, count) in [(2u64, 6, 9), (3, 4, 18), (3, 6, 116), (5, 3, 40), (7, 1, 7)] {
        let size = u128::from(p.pow(m));
        assert_eq!(
            (size..2 * size).filter(|&poly| Field::with_poly(p, m, poly).is_ok()).count(),
            count
        );
    }
}

#[test]
fn fields_of_every_size_obey_the_laws() {
    let rng = &mut Rng::seed_from_u64(1);
    for (p, m) in [
        (2, 1),
        (2, 16),
        (2, 63),
        (3, 40),
        (251, 2),
        (65521, 4),
        (4294967291, 2),
        (u64::MAX - 58, 1),
    ] {
        let field = field(p, m);
        for _ in 0..10 {
            let [a, b, c] = [(); 3].map(|()| rng.random_range(1..field.size()));
            assert_eq!(field.mul(a, field.sub(b, c)), field.sub(field.mul(b, a), field.mul(c, a)));
            assert_eq!(field.mul(a, field.inverse(a).unwrap()), 1);
        }
    }
}

#[test]
fn the_papers_two_cases_are_fused() {
    for (p, m, len, route) in
        [(3, 3, 26, "bluestein, fused in GF(3^6)"), (2, 5, 31, "bluestein, fused in GF(2^5)")]
    {
        let field = field(p, m);
        let plan = plan(&field, len, Method::Bluestein);
        assert_eq!(plan.to_string(), route);
        for one in 0..len {
            let word: Vec<u64> =
                (0..len).map(|at| u64::from(at == one) * (one as u64 + 1)).collect();
            check(&field, &plan, field.root_of_unity(len).unwrap(), &word, len);
        }
    }
}

#[test]
fn every_method_matches_the_definition_in_any_field_and_root() {
    let rng = &mut Rng::seed_from_u64(2);
    let fields = [
        (2, 1),
        (3, 1),
        (2, 6),
        (3, 4),
        (5, 2),
        (7, 3),
        (13, 1),
        (929, 1),
        (2, 60),
        (3, 24),
        (65537, 2),
        (4294967291, 2),
        (GOLDILOCKS, 1),
    ];
    for (p, m) in fields {
        let size = u128::from(p.pow(m));
        let field =
            std::iter::repeat_with(|| Field::with_poly(p, m, rng.random_range(size..2 * size)))
                .flatten()
                .next()
                .unwrap();
        for len in (1..60).filter(|&len| (field.size() - 1).is_multiple_of(len as u64)) {
            let roots = (0..)
                .map(|_| field.pow(field.root_of_unity(len).unwrap(), rng.random_range(0..1000)));
            let root = roots.flat_map(|root| field.checked_root(len, Some(root))).next().unwrap();
            let word: Vec<u64> = (0..len).map(|_| rng.random_range(0..field.size())).collect();
            for method in [Method::Auto, Method::Bluestein, Method::Rader, Method::Direct] {
                match Plan::new(&field, len, root, method) {
                    Ok(plan) => check(&field, &plan, root, &word, 8),
                    Err(error) => {
                        assert!(error == Error::NotForRader(len) && !is_prime64(len as u64))
                    }
                }
            }
        }
    }
}

#[test]
fn the_worst_inputs_are_exact_on_both_sides_of_each_switch() {
    const LEN: usize = 256;
    // The greatest prime below a bound that has roots of order 2 * LEN, or the least above it.
    let prime_near = |bound: u64, step: i64| {
        let candidates = std::iter::successors(Some(bound / 512 * 512 + 1), |p| {
            p.checked_add_signed(512 * step)
        });
        field(candidates.skip(usize::from(step > 0)).find(|&p| is_prime64(p)).unwrap(), 1)
    };
    let route = |field: &Field| {
        plan(field, LEN, Method::Bluestein)
            .to_string()
            .replace(&field.characteristic().to_string(), "p")
    };
    let (mut low, mut routes) = (field(257, 1), Vec::new());
    while route(&low) != route(&field(GOLDILOCKS, 1)) {
        let (mut below, mut above) = (low.size(), GOLDILOCKS);
        while above - below > 512 {
            let middle = below + (above - below) / 2;
            *(if route(&prime_near(middle, 1)) == route(&low) { &mut below } else { &mut above }) =
                middle;
        }
        let sides =
            [if below < 7681 { low.clone() } else { prime_near(below, -1) }, prime_near(above, 1)];
        for (field, word) in sides
            .iter()
            .flat_map(|field| worst_words(field, LEN).into_iter().map(move |word| (field, word)))
        {
            check(
                field,
                &plan(field, LEN, Method::Bluestein),
                field.root_of_unity(LEN).unwrap(),
                &word,
                LEN,
            );
        }
        routes.push(route(&low));
        [_, low] = sides;
    }
    assert!(
        routes[0].contains("fused") && routes[1].contains("whole") && routes[3].ends_with("in 3"),
        "{routes:?}"
    );
}

#[test]
fn the_fused_procedure_is_exact_up_to_its_bound() {
    let fields = (3..20_000).filter(|&p| p % 16 == 1 && is_prime64(p)).map(|p| field(p, 1));
    let (fused, reduced): (Vec<_>, Vec<_>) =
        fields.partition(|f| plan(f, 8, Method::Bluestein).to_string().contains("fused"));
    for field in [&fused[fused.len() - 1], &reduced[0]] {
        for word in worst_words(field, 8) {
            check(
                field,
                &plan(field, 8, Method::Bluestein),
                field.root_of_unity(8).unwrap(),
                &word,
                8,
            );
        }
    }
}

#[test]
fn the_worst_inputs_are_exact_at_large_sizes() {
    for (p, m, len) in [(2, 16, 65535), (3, 8, 6560), (65537, 1, 65536), (GOLDILOCKS, 1, 1 << 16)] {
        let field = field(p, m);
        let plan = plan(&field, len, Method::Bluestein);
        for word in worst_words(&field, len) {
            check(&field, &plan, field.root_of_unity(len).unwrap(), &word, 3);
        }
    }
}

#[test]
fn convolutions_match_the_schoolbook() {
    let rng = &mut Rng::seed_from_u64(3);
    for (p, m) in [(2, 1), (2, 8), (3, 5), (929, 1), (1 << 31 | 11, 2), (u64::MAX - 58, 1)] {
        let field = field(p, m);
        for (a, b) in [(1, 1), (1, 9), (17, 17), (40, 23)] {
            let [a, b] = [a, b]
                .map(|len| (0..len).map(|_| rng.random_range(0..field.size())).collect::<Vec<_>>());
            let linear = (Convolution::linear(&field, a.len(), b.len()), a.len() + b.len() - 1);
            let cyclic =
                (a.len() == b.len()).then(|| (Convolution::cyclic(&field, a.len()), a.len()));
            for (plan, len) in [linear].into_iter().chain(cyclic) {
                let (mut expected, mut found) = (vec![0; len], vec![0; len]);
                for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
                    expected[(i + j) % len] =
                        field.add(expected[(i + j) % len], field.mul(a[i], b[j]));
                }
                plan.unwrap().apply(&a, &b, &mut found).unwrap();
                assert_eq!(found, expected, "{field}");
            }
        }
    }
}

#[test]
fn the_greatest_sums_of_a_convolution_are_exact() {
    const LEN: usize = 4096;
    // Each of these has limbs that just fit, with one, two and three to a digit.
    let limbs = |p: u64| Convolution::cyclic(&field(p, 1), LEN).unwrap().packing.limbs();
    let primes: Vec<u64> =
        (8..64).map(|bits| (0..1u64 << bits).rev().find(|&p| is_prime64(p)).unwrap()).collect();
    for &p in primes.windows(2).filter(|pair| limbs(pair[0]) < limbs(pair[1])).flatten() {
        let (field, mut found) = (field(p, 1), vec![0; LEN]);
        for word in worst_words(&field, LEN) {
            Convolution::cyclic(&field, LEN).unwrap().apply(&word, &word, &mut found).unwrap();
            let pair =
                |k: usize| field.add(field.mul(word[0], word[k]), field.mul(word[1], word[1 - k]));
            assert!(
                found
                    .iter()
                    .enumerate()
                    .all(|(k, &sum)| sum == field.mul(pair(k % 2), LEN as u64 / 2)),
                "{p}"
            );
        }
    }
}

#[test]
fn bad_requests_are_named() {
    assert_eq!(Field::new(6, 2), Err(Error::NotPrime(6)));
    assert_eq!(Field::new(2, 64), Err(Error::Size { p: 2, m: 64 }));
    assert_eq!(Field::new(3, 0), Err(Error::Size { p: 3, m: 0 }));
    assert_eq!(Field::with_poly(3, 2, 11), Err(Error::Reducible { poly: 11, p: 3, example: 14 }));
    assert_eq!(Field::with_poly(3, 2, 20), Err(Error::Degree { poly: 20, p: 3, m: 2 }));
    assert_eq!(
        field(3, 5).root_of_unity(100),
        Err(Error::NotADivisor { len: 100, order: 242, nearest: vec![22, 121] })
    );
    assert_eq!(
        field(2, 8).checked_root(255, Some(8)),
        Err(Error::Root { root: 8, len: 255, example: 2 })
    );
    assert!(matches!(
        Plan::new(&field(GOLDILOCKS, 1), 1 << 30, 1, Method::Bluestein),
        Err(Error::TooLarge { .. })
    ));
    assert!(matches!(
        Convolution::linear(&field(2, 1), usize::MAX, usize::MAX),
        Err(Error::TooLarge { .. })
    ));
    assert_eq!(
        field(3, 2).check_symbols(&[1u8, 9]),
        Err(Error::Symbol { position: 1, symbol: 9, size: 9 })
    );
    assert_eq!(field(257, 1).check_symbols(&[1u8]), Err(Error::SymbolType { size: 257, bits: 8 }));
}
