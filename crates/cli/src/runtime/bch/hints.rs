//! What may be wrong with the options, where the input looks odd or fails.

use cyclotome::bch::{Code, Params, presets};
use cyclotome_cli::message::warn;
use std::sync::Once;

/// Warns, once, of a one in the spare bits of some blocks, as a number in their low bits would have.
pub struct SpareBits {
    params: Params,
    /// Those that are in use, in each block.
    bits: usize,
    warning: Once,
}

impl SpareBits {
    pub fn after(bits: usize, code: &Code) -> Self {
        Self { params: *code.params(), bits, warning: Once::new() }
    }

    /// `fate` is what becomes of them.
    pub fn check(&self, blocks: &[u8], fate: &str) {
        let Self { params, bits, .. } = *self;
        let (bytes, in_last_byte) = (bits.div_ceil(8), bits % 8);
        if params.bit_order.first_with_a_spare_one(blocks, bits).is_some() {
            self.warning.call_once(|| {
                warn(format_args!(
                    "only the first {bits} bits of each {} are in use, but some of the others are set, \
                     and are {fate}; if it is a number, shift it up by {}",
                    8 * bytes,
                    8 - in_last_byte
                ));
            });
        }
    }
}

/// Whether the code's standard sends a bit of its own after each word.
pub fn has_extra_bit(params: &Params) -> bool {
    [presets::POCSAG, presets::P25_NID]
        .iter()
        .any(|it| it.with_bit_order(params.bit_order) == *params)
}

/// Another layout of bytes than ours, if the code has a usual one.
pub fn other_layout(code: &Code) -> Option<String> {
    let of_linux = code.linux_parity_bytes();
    if !code.params().data_bits.is_multiple_of(8) || has_extra_bit(code.params()) {
        return Some("if the parity starts at the bit after the data, give --packed".to_owned());
    }
    (of_linux != code.parity_bytes()).then(|| {
        format!(
            "Linux pads this code's parity to {of_linux} bytes, but a word here has only the first {}",
            code.parity_bytes()
        )
    })
}

/// What to check when no word decodes.
pub fn on_total_failure(params: &Params) -> &'static str {
    if presets::ALL.iter().any(|(_, it)| it.with_bit_order(params.bit_order) == *params) {
        "check the bit order, and take off what the standard adds, such as a mask"
    } else {
        "check the polynomial, t, the data's length and the bit order, and take off any mask"
    }
}
