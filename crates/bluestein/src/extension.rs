//! Where a root of unity has its square root: in its own field, or else in GF(p^2m).
//!
//! The primitive element g is no square, so if h is its minimal polynomial then `h(z^2)` is
//! irreducible, and z is a square root of g in the field that it defines.

use crate::field::{Field, Ring};

/// A field that has the square root, and the way there and back.
pub struct Extension {
    pub ring: Ring,
    pub square_root: u64,
    /// The images of the powers of x, unless it is the field itself.
    images: Option<Vec<u64>>,
    field: Field,
}

impl Extension {
    /// The degree over GF(p) of the one for a root of order `len`, if it has fewer than 2^64 elements.
    pub fn degree(field: &Field, len: usize) -> Option<usize> {
        let (size, m) = (field.size(), field.ring().m);
        let has_it = len % 2 == 1 || ((size - 1) / len as u64).is_multiple_of(2);
        if has_it { Some(m) } else { size.checked_mul(size).map(|_| 2 * m) }
    }

    /// [`Extension::degree`] must have one.
    pub fn new(field: &Field, len: usize, root: u64) -> Self {
        let (ring, generator) = (field.ring(), field.primitive_element());
        let own = |square_root: u64| Self {
            ring: ring.clone(),
            square_root,
            images: None,
            field: field.clone(),
        };
        if len % 2 == 1 {
            return own(field.pow(root, len.div_ceil(2) as u64));
        }
        let step = (ring.size - 1) / len as u64;
        let log = step
            * field.powers(field.pow(generator, step)).take_while(|&power| power != root).count()
                as u64;
        if step.is_multiple_of(2) {
            return own(field.pow(generator, log / 2));
        }
        // Digit i of a polynomial in g is digit 2i of the same in z.
        let coordinates = in_powers_of_generator(field);
        let images: Vec<u64> = coordinates
            .iter()
            .map(|row| row.iter().rev().fold(0, |sum, digit| sum * ring.p * ring.p + digit))
            .collect();
        let plain = Ring::new(ring.p, 2 * ring.m, u128::from(ring.size).pow(2));
        let mut extension =
            Self { ring: plain, square_root: 0, images: Some(images), field: field.clone() };
        let top = extension.embed(field.sub(0, field.pow(generator, ring.m as u64)));
        extension.ring = Ring::new(ring.p, 2 * ring.m, extension.ring.poly + u128::from(top));
        extension.square_root = extension.ring.pow(extension.ring.x(), log);
        extension
    }

    pub fn embed(&self, element: u64) -> u64 {
        let Some(images) = &self.images else { return element };
        self.field
            .ring()
            .digits(element)
            .zip(images)
            .fold(0, |sum, (digit, &image)| self.ring.add_multiple(sum, digit, image))
    }

    /// Undoes [`Extension::embed`].
    pub fn project(&self, element: u64) -> u64 {
        if self.images.is_none() {
            return element;
        }
        let terms = self
            .ring
            .digits(element)
            .step_by(2)
            .zip(self.field.powers(self.field.primitive_element()));
        terms.fold(0, |sum, (digit, power)| self.field.ring().add_multiple(sum, digit, power))
    }
}

/// Each power of x below m as a polynomial in the primitive element, by Gauss and Jordan.
fn in_powers_of_generator(field: &Field) -> Vec<Vec<u64>> {
    let (ring, m) = (field.ring(), field.ring().m);
    let row = |(i, power): (usize, u64)| {
        ring.digits(power).chain((0..m).map(|j| u64::from(i == j))).collect()
    };
    let mut rows: Vec<Vec<u64>> =
        field.powers(field.primitive_element()).take(m).enumerate().map(row).collect();
    for column in 0..m {
        let found = (column..m)
            .find(|&row| rows[row][column] != 0)
            .expect("a primitive element's powers are a basis");
        rows.swap(column, found);
        let scale = field.pow(rows[column][column], ring.p - 2);
        let pivot: Vec<u64> =
            rows[column].iter().map(|&entry| ring.digit_mul_add(entry, scale, 0)).collect();
        for row in &mut rows {
            let factor = ring.p - row[column];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(entry, &term)| *entry = ring.digit_mul_add(factor, term, *entry));
        }
        rows[column] = pivot;
    }
    rows.into_iter().map(|row| row[m..].to_vec()).collect()
}
