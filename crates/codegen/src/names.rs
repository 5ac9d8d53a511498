//! What a transform or a code is called, in code and in words.

use cyclotome_circuit::Transform;
use cyclotome_codes::Params;
use cyclotome_field::Gf2m;
use std::fmt::Write;

/// The name of a transform's kernel, which holds whatever changes its values: `dft255`,
/// `dft255_poly11b_root5_inv`, `dft255_in0_17_out0_32`.
pub fn kernel_name(transform: &Transform) -> String {
    let (len, field) = (transform.len(), transform.field());
    let mut name = format!("dft{len}");
    if Transform::new(len).map(|plain| plain.field()) != Ok(field) {
        _ = write!(name, "_poly{:x}", field.poly());
    }
    if Transform::over(field, len).map(|plain| plain.root()) != Ok(transform.root()) {
        _ = write!(name, "_root{:x}", transform.root());
    }
    if transform.is_inverse() {
        name += "_inv";
    }
    for (side, range) in [("in", transform.inputs()), ("out", transform.outputs())] {
        if range.len() < len {
            _ = write!(name, "_{side}{}_{}", range.start, range.end);
        }
    }
    name
}

/// A transform in one line of words.
pub fn describe(transform: &Transform) -> String {
    let direction = if transform.is_inverse() { "inverse " } else { "" };
    let mut text = format!(
        "The {direction}transform of length {} over {}, with root {:#x}",
        transform.len(),
        describe_field(transform.field()),
        transform.root()
    );
    if transform.is_partial() {
        _ = write!(
            text,
            ", from inputs {:?} to outputs {:?}",
            transform.inputs(),
            transform.outputs()
        );
    }
    text + "."
}

pub fn describe_field(field: Gf2m) -> String {
    format!("GF(2^{}) modulo {:#x}", field.degree(), field.poly())
}

/// A code in words. `field` is its own.
pub fn describe_code(code: &Params, field: Gf2m) -> String {
    let Params { n, k, fcr, prim, .. } = *code;
    let alpha = code.alpha.map_or(String::new(), |alpha| format!("alpha {alpha:#x}, "));
    format!("RS({n},{k}) over {}, with {alpha}fcr {fcr} and prim {prim}", describe_field(field))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_holds_whatever_changes_the_values() {
        let aes = Transform::over(Gf2m::new(0x11b).unwrap(), 255).unwrap();
        assert_eq!(
            kernel_name(&Transform::new(255).unwrap().with_outputs(0..32).unwrap()),
            "dft255_out0_32"
        );
        assert_eq!(kernel_name(&aes), "dft255_poly11b");
        let other = aes.with_root(5).unwrap().inverse().with_inputs(1..3).unwrap();
        assert_eq!(kernel_name(&other), "dft255_poly11b_root5_inv_in1_3");
    }
}
