//! An XOR network, as a function over any `Copy + BitXor` type. It needs no crate.

use super::syntax::{Dialect, Source, number};
use crate::chunks::Chunks;
use crate::tuning;
use cyclotome_circuit::Circuit;
use quote::{format_ident, quote};

pub fn write(source: &mut Source, circuit: &Circuit, name: &str) {
    let (inputs, outputs) = (number(circuit.inputs().len()), number(circuit.outputs().len()));

    let Chunks { chunks, slots } = Chunks::new(circuit, tuning::chunks::NETWORK);
    let names: Vec<_> =
        (0..chunks.len()).map(|index| format_ident!("{name}_chunk_{index}")).collect();
    let (function, slots) = (format_ident!("{name}"), number(slots));
    let body = match &chunks[..] {
        [whole] => Dialect::ARRAYS.statements(whole),
        _ => quote! {
            let slots = &mut [x[0]; #slots];
            #(#names(&x, &mut y, slots);)*
        },
    };

    source.items(quote! {
        /// Computes `y = Mx` over GF(2). With an integer type, it does so in each bit at once.
        pub fn #function<T: Copy + core::ops::BitXor<Output = T>>(x: [T; #inputs]) -> [T; #outputs] {
            let mut y = [x[0]; #outputs];
            #body
            y
        }
    });
    for (name, chunk) in names.iter().zip(&chunks).filter(|_| chunks.len() > 1) {
        let body = Dialect::ARRAYS.statements(chunk);
        source.items(quote! {
            #[inline(never)]
            fn #name<T: Copy + core::ops::BitXor<Output = T>>(x: &[T; #inputs], y: &mut [T; #outputs], slots: &mut [T; #slots]) {
                #body
            }
        });
    }
}
