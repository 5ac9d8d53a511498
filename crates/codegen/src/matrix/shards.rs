//! The parity of shards: a polynomial's values at k, k + 1 and so on, from those below k.

use crate::butterflies::{forward, inverse};
use cyclotome_circuit::{Builder, Circuit, Gf2m, Node};
use cyclotome_codes::shards::Shape;

/// The entries, by Lagrange's formula. Row j is for the point `k + j`.
pub fn lagrange(shape: Shape) -> impl Fn(usize, usize) -> u16 {
    let (field, k) = (shape.field(), shape.k());
    let product_at = |x: usize| {
        let others = (0..k).filter(|&point| point != x);
        others.fold(1, |product, point| field.mul(product, (x ^ point) as u16))
    };
    let products: Vec<u16> = (0..shape.n()).map(product_at).collect();
    move |row, column| {
        let denominator = field.mul(products[column], ((k + row) ^ column) as u16);
        field.mul(products[k + row], field.inverse(denominator).expect("the points differ"))
    }
}

/// The circuit of the truncated additive FFT.
pub fn by_additive_fft(shape: Shape) -> Circuit {
    let mut builder = Builder::new(shape.k());
    let data = builder.inputs();
    let points: Vec<u16> = (0..shape.n().next_power_of_two() as u16).collect();
    let values = extend(&mut builder, shape.field(), &points, &data);
    builder.finish(values[shape.k()..shape.n()].to_vec())
}

/// The values at all the points, of the polynomial of least degree that has `known` at the first few.
/// The points come in pairs that differ by one.
///
/// With `s = x^2 + x`, which is the same on both of a pair, the polynomial is `low(s) + x high(s)`.
/// Each whole pair gives a value of both, and those are enough for `high`. A last value that has no
/// partner then gives one more of `low`.
fn extend(builder: &mut Builder, field: Gf2m, points: &[u16], known: &[Node]) -> Vec<Node> {
    if let [constant] = known {
        return vec![*constant; points.len()];
    }
    let twiddles: Vec<u16> = points.iter().copied().step_by(2).collect();
    let (pairs, unpaired) = known.as_chunks();
    let split = |(&pair, &twiddle): (&[Node; 2], &u16)| inverse(builder, pair, twiddle).into();
    let (mut lows, highs): (Vec<Node>, Vec<Node>) = pairs.iter().zip(&twiddles).map(split).unzip();

    let images = scaled_images(field, &twiddles);
    let highs = extend(builder, field, &images, &highs);
    for &value in unpaired {
        let product = builder.mul(highs[pairs.len()], twiddles[pairs.len()]);
        lows.push(builder.add(value, product));
    }
    let lows = extend(builder, field, &images, &lows);

    let mut values = known.to_vec();
    values.extend(unpaired.iter().map(|&value| builder.add(value, highs[pairs.len()])));
    for pair in values.len() / 2..twiddles.len() {
        values.extend(forward(builder, [lows[pair], highs[pair]], twiddles[pair]));
    }
    values
}

/// `x^2 + x` at each point, scaled so that the second is one.
fn scaled_images(field: Gf2m, points: &[u16]) -> Vec<u16> {
    let image = |&x: &u16| field.mul(x, x) ^ x;
    let scale = points.get(1).and_then(|second| field.inverse(image(second))).unwrap_or(1);
    points.iter().map(|point| field.mul(scale, image(point))).collect()
}
