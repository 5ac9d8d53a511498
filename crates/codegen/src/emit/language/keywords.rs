//! The words that each language keeps for itself.

use super::Language;

/// Rust's keywords of all editions.
const RUST: &str = "as async await break const continue crate dyn else enum extern false fn for if \
    impl in let loop match mod move mut pub ref return self Self static struct super trait true type \
    unsafe use where while abstract become box do final gen macro override priv try typeof unsized \
    virtual yield";

/// The keywords of C23 and C++23, with `main` and `std`.
const C: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch char class \
    co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue \
    decltype default delete do double dynamic_cast else enum explicit export extern false float for \
    friend goto if inline int long main mutable namespace new noexcept not not_eq nullptr operator or \
    or_eq private protected public register reinterpret_cast requires restrict return short signed \
    sizeof static static_assert static_cast std struct switch template this thread_local throw true \
    try typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile while \
    xor xor_eq linux unix NULL";

/// The functions of math.h and complex.h, each of which also has a name for each precision.
const C_MATH: &str = include_str!("libc_math.txt");
const C_PRECISIONS: [&str; 9] = ["", "f", "l", "f16", "f32", "f64", "f128", "f32x", "f64x"];

/// What else ISO C's headers, strings.h, unistd.h and fcntl.h declare, with GNU's additions. A
/// function of such a name clashes with the header, or replaces the library's in the linker.
const C_LIBRARY: &str = include_str!("libc_others.txt");

/// The keywords of Verilog-2005, and of SystemVerilog, which most tools take every file to be.
const VERILOG: &str = "accept_on alias always always_comb always_ff always_latch and assert assign \
    assume automatic before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez \
    cell chandle checker class clocking cmos config const constraint context continue cover \
    covergroup coverpoint cross deassign default defparam design disable dist do edge else end \
    endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface \
    endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask \
    enum event eventually expect export extends extern final first_match for force foreach forever \
    fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins \
    illegal_bins implements implies import incdir include initial inout input inside instance int \
    integer interconnect interface intersect join join_any join_none large let liblist library local \
    localparam logic longint macromodule matches medium modport module nand negedge nettype new \
    nexttime nmos nor noshowcancelled not notif0 notif1 null or output package packed parameter pmos \
    posedge primitive priority program property protected pull0 pull1 pulldown pullup \
    pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime \
    ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always \
    s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal showcancelled \
    signed small soft solve specify specparam static string strong strong0 strong1 struct super \
    supply0 supply1 sync_accept_on sync_reject_on table tagged task this throughout time \
    timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union \
    unique unique0 unsigned until until_with untyped use uwire var vectored virtual void wait \
    wait_order wand weak weak0 weak1 while wildcard wire with within wor xnor xor bool wreal";

/// Our modules' ports. Linters do not let a module be named after one of its signals.
const PORTS: &str = "x y clk rst in_valid out_valid valid";

pub(super) fn is_reserved(language: Language, name: &str) -> bool {
    let is_in = |list: &str| contains(list, name);
    match language {
        Language::Rust => is_in(RUST),
        Language::C => {
            let is_from_stdint =
                ["_t", "_MAX", "_MIN", "_WIDTH", "_C"].iter().any(|end| name.ends_with(end));
            let mut stems =
                C_PRECISIONS.iter().filter_map(|precision| name.strip_suffix(precision));
            let is_from_math = stems.any(|stem| contains(C_MATH, stem));
            is_in(C) || is_in(C_LIBRARY) || is_from_math || is_from_stdint || name.contains("__")
        }
        Language::Verilog => {
            let wire = name.strip_prefix(['t', 'x']).or(name.strip_prefix("unused"));
            let is_number = |rest: &str| rest.split('_').all(|part| part.parse::<u32>().is_ok());
            is_in(VERILOG) || is_in(PORTS) || wire.is_some_and(is_number)
        }
    }
}

fn contains(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|word| word == name)
}
