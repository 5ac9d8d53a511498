//! Emitted Verilog, linted and simulated.

use crate::Shell;
use crate::c::DESIGNS;

const EMIT: &str = "--effort 0 --emit verilog -o design.v --testbench bench.v";
pub const SIMULATE: &str = "iverilog -g2005 -o simulation design.v bench.v; vvp -n simulation";

#[test]
#[ignore = "needs iverilog and verilator"]
fn every_design_is_clean_and_passes_its_bench() {
    let shell = Shell::new();
    for (design, pipeline) in
        DESIGNS.into_iter().flat_map(|design| [(design, ""), (design, "--pipeline 5")])
    {
        let summary = shell.json(&format!("cyclotome {design} {pipeline} {EMIT}"));
        let source = shell.text("design.v");
        assert_eq!(summary["gates"], source.matches(" ^ ").count(), "{design}");
        if let Some(latency) = summary["latency"].as_u64() {
            assert_eq!(latency, summary["depth"].as_u64().unwrap().div_ceil(5).max(1), "{design}");
            let registers =
                source.lines().filter(|line| line.starts_with("  reg ") && !line.contains('['));
            assert_eq!(summary["flip_flops"], registers.count() as u64 + latency, "{design}");
        }
        assert!(
            shell
                .run(&format!("verilator --lint-only -Wall design.v; {SIMULATE}"))
                .out
                .starts_with("PASS")
        );
    }
}

#[test]
#[ignore = "needs iverilog"]
fn the_bench_fails_when_one_wire_is_changed() {
    let shell = Shell::new();
    for pipeline in ["", "--pipeline 2"] {
        shell.run(&format!("cyclotome gen --len 15 {pipeline} {EMIT}"));
        let source = shell.text("design.v");
        shell.write("design.v", source.replacen("x[17]", "x[18]", 1));
        assert!(shell.exits(1, SIMULATE).out.contains("FAIL"));
    }
}

#[test]
#[ignore = "needs yosys"]
fn a_pipeline_is_synthesised_within_its_levels() {
    let shell = Shell::new();
    shell.run(&format!("cyclotome gen --len 15 --pipeline 3 {EMIT}"));
    let log = shell
        .run("yosys -p 'read_verilog design.v; proc; opt_clean; check -assert; ltp -noff'")
        .out;
    assert!(log.contains("(length=3)"), "{log}");
}
