//! Ctrl-C, and the SIGTERM that job schedulers send.

use crate::{BINARY, Shell, bytes};
use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::{thread, time::Duration};

const SIGNALS: [i32; 2] = [2, 15];

fn start(shell: &Shell, arguments: &str) -> Child {
    let mut command = Command::new(BINARY);
    command.args(arguments.split(' ')).current_dir(shell.path(""));
    command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn wait_until(is_ready: impl Fn() -> bool) {
    for _ in 0..6000 {
        if is_ready() {
            return;
        }
        thread::sleep(Duration::from_millis(10));
    }
    panic!("the command never got there");
}

#[cfg(target_os = "linux")]
fn wait_for_a_search(child: &Child) {
    wait_until(|| {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(caught.trim(), 16).unwrap() >> 14 & 1 == 1
    });
}

#[test]
fn a_stopped_stream_leaves_the_old_file_and_names_its_own() {
    for signal in SIGNALS {
        let shell = Shell::new();
        shell.write("old", "precious");
        let mut child = start(&shell, "rs encode --code dvb -o old");
        child.stdin.as_mut().unwrap().write_all(&[0; 188]).unwrap();
        wait_until(|| shell.path("old.partial").metadata().is_ok_and(|file| file.len() == 204));
        shell.run(&format!("kill -{signal} {}", child.id()));
        // This closes its input too, as the death of the command before it would.
        let ran = child.wait_with_output().unwrap();
        assert_eq!(ran.status.signal(), Some(signal));
        assert!(String::from_utf8_lossy(&ran.stderr).contains("old.partial"));
        assert_eq!(shell.text("old"), "precious");
        assert_eq!(shell.files(), ["data.bin", "matrix.txt", "mds.txt", "old", "old.partial"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_stopped_search_writes_its_best_circuit() {
    for signal in SIGNALS {
        let shell = Shell::new();
        let mut child = start(&shell, "xor mds.txt --poly 0x11b --seconds 1000 -o best.slp");
        wait_for_a_search(&child);
        shell.run(&format!("kill -{signal} {}", child.id()));
        assert!(child.wait().unwrap().success());
        shell.run("cyclotome check best.slp --matrix mds.txt --poly 0x11b");
        assert_eq!(shell.files(), ["best.slp", "data.bin", "matrix.txt", "mds.txt"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_first_pass_says_that_it_waits_and_a_second_signal_quits() {
    let shell = Shell::new();
    let bits: Vec<u8> = bytes(2000 * 2000).iter().map(|byte| b'0' + (byte >> 7)).collect();
    shell.write("large.txt", bits.chunks(2000).collect::<Vec<_>>().join(&b'\n'));
    let mut child = start(&shell, "xor large.txt -o never.slp");
    wait_for_a_search(&child);
    shell.run(&format!("kill -INT {}", child.id()));
    let said = BufReader::new(child.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    shell.run(&format!("while kill -INT {} && ((++tries < 5)); do sleep 0.2; done", child.id()));
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(said.contains("Waiting for a first circuit") && said.contains("second"), "{said}");
    assert!(!shell.path("never.slp").exists());
}
