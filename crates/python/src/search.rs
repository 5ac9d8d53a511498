//! A search on a thread of its own, so that Python's main thread can still take signals.

use crate::errors::bad_input;
use cyclotome_circuit::{Circuit, Gate, Node, Progress};
use cyclotome_cli::{args::Emitted, hosted};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::ffi::OsString;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, OnceLock};
use std::thread;
use std::time::Duration;

/// A run of `cyclotome gen` or `cyclotome xor`, which starts at once.
#[pyclass(module = "cyclotome._native", frozen)]
pub struct Search {
    progress: Progress,
    receiver: Mutex<Receiver<anyhow::Result<Found>>>,
    /// It is kept, as a signal can keep Python from seeing it the first time.
    result: OnceLock<anyhow::Result<Found>>,
}

/// It becomes a dict.
#[derive(Clone, Default, IntoPyObject)]
struct Found {
    source: String,
    header: String,
    testbench: String,
    /// As JSON.
    summary: String,
    /// A network's XORs, each of two signals. The inputs are the first signals, and the gates follow.
    gates: Vec<(usize, usize)>,
    /// The signal of each output, unless that is always zero.
    outputs: Vec<Option<usize>>,
    /// A network as text.
    slp: String,
}

#[pymethods]
impl Search {
    #[new]
    fn new(command: String, options: Vec<OsString>) -> PyResult<Self> {
        let (progress, (sender, receiver)) = (Progress::default(), mpsc::channel());
        let watched = progress.clone();
        thread::Builder::new().spawn(move || _ = sender.send(run(&command, &options, watched)))?;
        Ok(Self { progress, receiver: Mutex::new(receiver), result: OnceLock::new() })
    }

    /// The result, or None if it has not come in so many milliseconds.
    fn wait(&self, py: Python<'_>, milliseconds: u64) -> PyResult<Option<Found>> {
        if self.result.get().is_none() {
            let receive = || {
                let receiver = self.receiver.lock().expect("nothing panics under this lock");
                receiver.recv_timeout(Duration::from_millis(milliseconds))
            };
            match py.detach(receive) {
                Ok(result) => _ = self.result.set(result),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("a bug in Cyclotome; see standard error"));
                }
            }
        }
        match self.result.get() {
            Some(Ok(found)) => Ok(Some(found.clone())),
            Some(Err(error)) => Err(bad_input(format!("{error:#}"))),
            None => Ok(None),
        }
    }

    /// Asks it to end with the best circuit that it has, once it has one.
    fn stop(&self) {
        self.progress.stop();
    }
}

fn run(command: &str, options: &[OsString], progress: Progress) -> anyhow::Result<Found> {
    if command == "gen" {
        return hosted::generate(options, progress).map(Found::from);
    }
    let (network, emitted) = hosted::xor(options, progress)?;
    Ok(Found { slp: network.to_slp(), ..Found::from(emitted).with_gates_of(network.circuit()) })
}

impl From<Emitted> for Found {
    fn from(Emitted { source, testbench, header, summary }: Emitted) -> Self {
        Self { source, header, testbench, summary: summary.json(), ..Self::default() }
    }
}

impl Found {
    fn with_gates_of(self, network: &Circuit) -> Self {
        // Node 0 is the constant zero, which no gate of a simplified circuit reads.
        let signal = |node: Node| node.index().checked_sub(1);
        let operands = |(_, gate): (Node, Gate)| match gate {
            Gate::Add(a, b) => signal(a).zip(signal(b)),
            Gate::Mul(..) => None,
        };
        let gates = network.gates().map(|gate| operands(gate).expect("it is an XOR of signals"));
        let outputs = network.outputs().iter().copied().map(signal);
        Self { gates: gates.collect(), outputs: outputs.collect(), ..self }
    }
}
