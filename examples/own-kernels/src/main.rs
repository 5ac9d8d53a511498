//! Runs a kernel that the command wrote, and one that build.rs writes.

// From `cyclotome gen --len 9 -o src/dft9.rs`.
mod dft9;

mod dft21 {
    include!(concat!(env!("OUT_DIR"), "/dft21.rs"));
}

fn main() {
    // The transform of x lists the powers of the root.
    let mut word = [0; dft9::LEN];
    word[1] = 1;
    dft9::forward(&mut word);
    assert_eq!(word[..2], [1, dft9::ROOT]);

    let mut words = vec![[0; dft21::LEN]; 100];
    words.iter_mut().for_each(|word| word[1] = 1);
    dft21::forward_batch(&mut words);
    assert!(words.iter().all(|word| word[..2] == [1, dft21::ROOT]));
    println!("both kernels ran, the batch on {}", cyclotome::Backend::active().name());
}
