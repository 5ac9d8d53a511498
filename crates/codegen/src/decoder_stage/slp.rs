//! A stage as text. Its first line names the stage and the code, so that it can be checked.

use super::Stage;
use crate::Design;
use cyclotome_circuit::slp::{self, Program};
use cyclotome_codes::{Order, Params};
use cyclotome_formats::text::number;
use std::fmt::Write;

#[doc(hidden)]
impl Stage {
    /// The text of `design`, which is this stage of `code` and converts no basis.
    pub fn to_slp(self, code: &Params, design: &Design) -> String {
        let Params { poly, fcr, prim, n, k, order, .. } = *code;
        let (stage, order) = (self.name(), order.name());
        let alpha = code.alpha.map_or(String::new(), |alpha| format!(" alpha={alpha:#x}"));
        let mut rest_of_head = format!(
            " stage={stage} poly={poly:#x}{alpha} fcr={fcr} prim={prim} n={n} k={k} order={order}\n"
        );
        for line in design.description() {
            _ = writeln!(rest_of_head, "# {line}");
        }
        slp::write_network(design.circuit()).replacen('\n', &rest_of_head, 1)
    }

    /// The stage and the code that a program's first line names, if it names one.
    pub fn named_by(program: &Program) -> Result<Option<(Self, Params)>, String> {
        let named_stage = |name: &str| Self::ALL.iter().copied().find(|stage| stage.name() == name);
        let Some(stage) = program.header_value("stage", named_stage)? else { return Ok(None) };
        let order = required(program, "order", |name| {
            [Order::HighFirst, Order::LowFirst].into_iter().find(|order| order.name() == name)
        })?;
        let read_whole = |text: &str| u32::try_from(number(text)?).ok();
        let whole = |key: &str| required(program, key, read_whole);
        let mut code =
            Params::new(whole("poly")?, whole("fcr")?, whole("n")? as usize, whole("k")? as usize);
        code.alpha = program.header_value("alpha", read_whole)?;
        Ok(Some((stage, code.with_prim(whole("prim")?).with_order(order))))
    }
}

fn required<T>(
    program: &Program,
    key: &str,
    read: impl Fn(&str) -> Option<T>,
) -> Result<T, String> {
    program.header_value(key, read)?.ok_or_else(|| format!("the first line has no `{key}`"))
}
