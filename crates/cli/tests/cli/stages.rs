//! A decoder's stages in C and Verilog, on damaged words from our own codec.

use crate::{Shell, c::GCC, verilog::SIMULATE};
use cyclotome::rs::{Code, Options, Order, Params, Workspace, presets};

/// The outputs of a stage in each language, which must agree.
fn outputs(code: &str, stage: &str, m: usize, inputs: &[u16], count: usize) -> Vec<u16> {
    let (shell, generate) =
        (Shell::new(), format!("cyclotome gen {code} --stage {stage} --effort 0 --name stage"));
    let list = inputs.iter().map(u16::to_string).collect::<Vec<_>>().join(",");
    let (bits, symbols) =
        (m.next_multiple_of(8), inputs.iter().rev().map(|symbol| format!("{m}'d{symbol}")));
    shell.write(
        "main.c",
        format!(
            "#include <stdio.h>\n#include \"stage.c\"\nint main(void) {{
            uint{bits}_t in[] = {{{list}}}, out[{count}];
            stage(in, out);
            for (int i = 0; i < {count}; i++) printf(\"%d\\n\", out[i]);
        }}\n"
        ),
    );
    shell.write(
        "bench.v",
        format!(
            "module bench; wire [{m}*{count}-1:0] y; integer i;
            stage under_test (.x({{{}}}), .y(y));
            initial #1 for (i = 0; i < {count}; i = i + 1) $display(\"%0d\", y[{m}*i +: {m}]);
        endmodule\n",
            symbols.collect::<Vec<_>>().join(",")
        ),
    );
    let from_c = shell.run(&format!("{generate} --emit c -o stage.c; {GCC} main.c; ./a.out")).out;
    assert_eq!(
        shell.run(&format!("{generate} --emit verilog -o design.v; {SIMULATE}")).out,
        from_c
    );
    from_c.lines().map(|line| line.parse().unwrap()).collect()
}

fn check(options: &str, params: Params) {
    let (code, field) = (Code::<u16>::new(params).unwrap(), params.check().unwrap());
    let (m, mut workspace) = (field.degree() as usize, Workspace::new());
    let mut sent: Vec<u16> =
        crate::bytes(params.n).into_iter().map(|byte| u16::from(byte) % (1 << m)).collect();
    code.encode(&mut sent).unwrap();
    let (errors, mut received) = ([(1, 5), (params.n - 4, 9)], sent.clone());
    errors.iter().for_each(|&(position, error)| received[position] ^= error);
    code.decode_with(&mut received.clone(), &Options::new(), &mut workspace).unwrap();

    // The codeword adds nothing to the syndromes, so they follow from the errors alone.
    let locator_of = |position| field.pow(params.root(field), params.degree_at(position) as u64);
    let syndrome = |j: u64| {
        let term = |&(position, error): &(usize, u16)| {
            field.mul(
                params.basis.to_element(field).apply(error),
                field.pow(locator_of(position), u64::from(params.fcr) + j),
            )
        };
        term(&errors[0]) ^ term(&errors[1])
    };
    let expected: Vec<u16> = (0..params.parity() as u64).map(syndrome).collect();
    assert_eq!(outputs(options, "syndromes", m, &received, params.parity()), expected);

    let [a, b] = errors.map(|(position, _)| locator_of(position));
    let mut locator = vec![1, a ^ b, field.mul(a, b)];
    locator.resize(params.parity() / 2 + 1, 0);
    let values = outputs(options, "chien", m, &locator, params.n);
    assert!((0..params.n).filter(|&position| values[position] == 0).eq(workspace.positions()));
}

#[test]
#[ignore = "needs gcc and iverilog"]
fn ccsds_in_its_dual_basis() {
    check("--code ccsds-255-223-dual", presets::CCSDS_255_223_DUAL);
}

#[test]
#[ignore = "needs gcc and iverilog"]
fn shortened_and_mirrored_codes() {
    check("--code dvb -k 40", presets::DVB.shortened(40));
    check("--code kr4 -n 30", presets::KR4.shortened(16));
    let wrapping = Params::new(0x19, 13, 12, 7).with_prim(2).with_order(Order::LowFirst);
    check("--poly 0x19 --fcr 13 -n 12 -k 7 --prim 2 --order low-first", wrapping);
    check("--poly 0x1f --alpha 3 --fcr 1 -n 12 -k 7", Params::new(0x1f, 1, 12, 7).with_alpha(3));
    check("--poly 0x43 --fcr 20 -n 19 -k 15 --prim 3", Params::new(0x43, 20, 19, 15).with_prim(3));
}

#[test]
fn a_stages_own_circuit_checks() {
    let shell = Shell::new();
    for code in [
        "--code aztec-4 -n 12 -k 6",
        "--poly 0x19 --fcr 13 --prim 7 -n 9 -k 5 --order low-first",
        "--poly 0x1f --alpha 2 --fcr 1 -n 5 -k 3",
    ] {
        for stage in ["syndromes", "chien"] {
            let options = format!("{code} --stage {stage}");
            let made =
                shell.json(&format!("cyclotome gen {options} --effort 0 --emit slp -o s.slp"));
            assert_eq!(shell.json("cyclotome check s.slp")["total"], made["total"]);
            // A first line without the code leaves it to the options.
            shell.run(&format!("sed '1s/ stage=.*//' s.slp | cyclotome check {options}"));
            shell.exits(1, "sed 's/x1\\b/x2/' s.slp | cyclotome check");
        }
    }
    shell.exits(1, "cyclotome check s.slp --code aztec-4 -n 9 -k 5 --stage chien");
    shell.refuses("sed '1s/ fcr=1 / /' s.slp | cyclotome check", "no `fcr`");
}
