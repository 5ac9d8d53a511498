//! How a function in C multiplies two variables.

use super::CFunction;
use crate::c_text::rows;
use crate::reed_solomon::{Definition, Optimize};
use crate::tuning::codec::SMALL_FIELD;
use cyclotome_templates::codec as templates;
use std::iter::successors;

/// From the smallest to the quickest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arithmetic {
    /// It knows only the conventional basis. The other is of a small field.
    Shifts,
    Logarithms,
    PaddedLogarithms,
}

impl Arithmetic {
    pub fn of(code: &Definition, optimize: Optimize) -> Self {
        match optimize {
            Optimize::Speed => Self::PaddedLogarithms,
            Optimize::Size if code.m() <= SMALL_FIELD => Self::Logarithms,
            Optimize::Size => Self::Shifts,
        }
    }

    pub fn add_multiply(self, code: &Definition, function: &mut CFunction) {
        let Definition { field, to_symbol, .. } = *code;
        if self == Self::Shifts {
            function.set("poly", format!("{:#x}", field.poly()));
            function.templates.push(templates::SHIFTS);
            return;
        }
        let (base, order) = (field.primitive_element(), field.group_order() as usize);
        let elements = successors(Some(1), |&power| Some(field.mul(power, base))).take(order);
        let mut powers: Vec<u16> = elements.map(|element| to_symbol.apply(element)).collect();
        let mut logarithms = vec![0; order + 1];
        for (exponent, &power) in powers.iter().enumerate() {
            logarithms[usize::from(power)] = exponent;
        }

        let symbol_bytes = code.m().div_ceil(8);
        if self == Self::Logarithms {
            function.table_bytes += (2 * order + 1) * symbol_bytes;
            function.templates.push(templates::LOGARITHMS);
        } else {
            powers = powers.repeat(2);
            logarithms[0] = 2 * order;
            let exponent_bytes = if 2 * order <= u16::MAX.into() { 2 } else { 4 };
            function.set("exponent", format!("uint{}_t", 8 * exponent_bytes));
            function.table_bytes += (4 * order + 1) * symbol_bytes + (order + 1) * exponent_bytes;
            function.templates.push(templates::LOGARITHMS_PADDED);
        }
        function.set("powers", rows(&powers));
        function.set("logarithms", rows(&logarithms));
    }

    /// The template of `power`.
    pub fn power(self) -> &'static str {
        if self == Self::Shifts { templates::SHIFTS_POWER } else { templates::LOGARITHMS_POWER }
    }
}
