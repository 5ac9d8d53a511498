struct Entries;

impl v1::Matrix<@planes@, INPUTS, OUTPUTS> for Entries {
    type Symbol = Symbol;

    #[inline(always)]
    fn columns() -> &'static [Output; INPUTS] {
        &COLUMNS
    }

    #[inline(always)]
    fn factors() -> &'static v1::Factors<@planes@> {
        static FACTORS: v1::Factors<@planes@> = v1::Factors::new(FIELD);
        &FACTORS
    }
}

static FUSED: [v1::Pass; 1] = [v1::Pass::new(
    &v1::Fused::<Entries>::CODELET,
    &const { [v1::consecutive::<INPUTS>(0)] },
    &const { [v1::consecutive::<OUTPUTS>(INPUTS)] },
)];

const FUSED_ROUTE: v1::Route = v1::Route {
    rows: INPUTS + OUTPUTS,
    inputs: 0..INPUTS,
    outputs: INPUTS..INPUTS + OUTPUTS,
    passes: &FUSED,
};
