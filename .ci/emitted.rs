//! The library of a user's crate, whose modules `.ci/installation` has the command write.

pub mod dft85;
pub mod field;
pub mod network;
pub mod partial;
pub mod syndromes;

#[test]
fn they_all_run() {
    let word = core::array::from_fn(|at| at as u8);
    let mut words = [word; 70];
    dft85::forward_batch(&mut words);
    dft85::inverse(&mut words[69]);
    assert_eq!(words[69], word);

    let (input, mut alone, mut batch) = (core::array::from_fn(|at| at as u16), [0; 6], [[0; 6]]);
    partial::forward(&input, &mut alone);
    partial::forward_batch(&[input], &mut batch).unwrap();
    assert!(alone == batch[0] && alone != [0; 6]);

    let (mut last_is_wrong, mut values) = ([0; 19], [0; 10]);
    last_is_wrong[18] = 5;
    syndromes::rs19_9_syndromes(&last_is_wrong, &mut values);
    assert_eq!(values, [5; 10]);

    let element = field::Element::new([1, 2, 3, 4]).unwrap();
    assert_eq!(element * element.inverse().unwrap(), field::Element::ONE);
    assert_eq!(network::xor_network([1, 2, 4]), [3, 6]);
}
