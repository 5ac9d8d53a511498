//! Run under valgrind, this shows any branch or address in the multipliers that depends on their
//! operands, as it marks those undefined. With `--leak` it runs `int_mul`, which must be caught.

use cyclotome::karatsuba::fields::{Gf163, Gf233, Gf283, Gf409, Gf571};
use cyclotome::karatsuba::{BinaryField, int_mul, poly_mul};
use std::hint::black_box;

/// Tells valgrind that `value` is undefined. Without valgrind, it does nothing.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
fn conceal<T: ?Sized>(value: &mut T) {
    const MAKE_UNDEFINED: usize = 0x4d43_0001;
    let request = [MAKE_UNDEFINED, std::ptr::from_mut(value).addr(), size_of_val(value), 0, 0, 0];
    // SAFETY: this is valgrind's client request. The rotations add up to whole turns, so on a real
    // CPU it changes only the flags.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") request.as_ptr(), inout("rdx") 0usize => _, in("rdi") std::ptr::from_mut(value).cast::<u8>(),
        );
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn conceal<T: ?Sized>(_: &mut T) {
    panic!("the check is written for x86-64");
}

fn main() {
    let secret = |words: usize| {
        let mut secret = vec![3; words];
        conceal(&mut secret[..]);
        secret
    };
    if std::env::args().any(|argument| argument == "--leak") {
        return int_mul(&secret(64), &secret(64), black_box(&mut [0; 128]))
            .expect("the lengths agree");
    }
    for (a, b) in (1..=40).flat_map(|a| [(a, a), (a, 3), (100, a)]) {
        poly_mul(&secret(a), &secret(b), black_box(&mut vec![0; a + b]))
            .expect("the lengths agree");
    }

    macro_rules! elements {
        ($($field:ty),*) => {$(
            let mut element = <$field>::ONE;
            conceal(&mut element);
            black_box((element * element + element.square()).pow(&[12345]));
        )*};
    }
    elements!(Gf163, Gf233, Gf283, Gf409, Gf571);

    // A kernel, a sparse modulus and a dense one. The check that an operand is reduced reads only
    // its top word, which stays defined.
    for exponents in [&[233, 74, 0][..], &[239, 158, 0], &[127, 126, 0]] {
        let field = BinaryField::new(exponents).expect("a field");
        let (mut a, mut result) = (secret(field.words()), vec![0; field.words()]);
        a[field.words() - 1] = 1;
        field.mul(&a, &a, black_box(&mut result)).expect("an element");
        field.square(&a, black_box(&mut result)).expect("an element");
    }
}
