//! Turns proved circuits into source code.

mod c;
mod c_codec;
mod label;
mod language;
mod rust;
mod streaming;
mod vectors;
mod verilog;

pub use label::Label;
pub use language::Language;

use crate::{
    Butterflies, CFunction, Core, Design, Error, Kernel, MatrixKernel, Multiplier, Netlist,
};

impl Butterflies {
    /// Rust source for a module.
    pub fn to_rust(&self, label: &Label) -> String {
        rust::butterflies(self, label)
    }
}

impl CFunction {
    /// One self-contained C99 file.
    pub fn to_c(&self, label: &Label) -> Result<String, Error> {
        c_codec::function(self, label)
    }

    /// A header that declares it.
    pub fn to_c_header(&self, label: &Label) -> Result<String, Error> {
        c_codec::header(self, label)
    }

    /// A C program that checks it against the code's definition.
    pub fn to_c_testbench(&self, label: &Label) -> Result<String, Error> {
        c_codec::testbench(self, label)
    }
}

impl Core {
    /// One file of Verilog-2005, with the top module first.
    pub fn to_verilog(&self, label: &Label) -> Result<String, Error> {
        streaming::modules(self, label)
    }

    /// A Verilog module that checks it against the definition, with stalls and a reset.
    pub fn to_testbench(&self, label: &Label) -> Result<String, Error> {
        streaming::testbench(self, label)
    }
}

impl Design {
    /// One self-contained C99 file.
    pub fn to_c(&self, label: &Label) -> Result<String, Error> {
        c::function(self, label)
    }

    /// A header that declares [`Design::to_c`]'s function.
    #[doc(hidden)]
    pub fn to_c_header(&self, label: &Label) -> Result<String, Error> {
        c::header(self, label)
    }

    /// A C program that checks [`Design::to_c`]'s function against the definition.
    pub fn to_c_testbench(&self, label: &Label) -> Result<String, Error> {
        c::testbench(self, label)
    }

    /// A Rust function from array to array. A transform's [`Kernel`](crate::Kernel) offers more.
    pub fn to_rust(&self, label: &Label) -> Result<String, Error> {
        rust::function(self, label)
    }
}

impl Kernel {
    /// Rust source for a module, or for `include!`, in a crate that depends on `cyclotome`.
    pub fn to_rust(&self, label: &Label) -> Result<String, Error> {
        self.to_rust_on(label, rust::RUNTIME)
    }

    /// The same, with another path to the runtime.
    #[doc(hidden)]
    pub fn to_rust_on(&self, label: &Label, runtime: &str) -> Result<String, Error> {
        rust::kernel(self, label, runtime)
    }
}

impl MatrixKernel {
    /// Rust source for a module, or for `include!`, in a crate that depends on `cyclotome`.
    pub fn to_rust(&self, label: &Label) -> Result<String, Error> {
        self.to_rust_on(label, rust::RUNTIME)
    }

    /// The same, with another path to the runtime.
    #[doc(hidden)]
    pub fn to_rust_on(&self, label: &Label, runtime: &str) -> Result<String, Error> {
        rust::matrix(self, label, runtime)
    }
}

impl Multiplier {
    /// Rust source for a module, or for `include!`, in a crate that depends on `cyclotome`.
    pub fn to_rust(&self, label: &Label) -> Result<String, Error> {
        self.to_rust_on(label, rust::RUNTIME)
    }

    /// The same, with another path to the runtime.
    #[doc(hidden)]
    pub fn to_rust_on(&self, label: &Label, runtime: &str) -> Result<String, Error> {
        Ok(rust::multiplier(self, label, runtime))
    }
}

impl Netlist {
    /// A Verilog-2005 module.
    pub fn to_verilog(&self, label: &Label) -> Result<String, Error> {
        verilog::module(self, label)
    }

    /// A Verilog module that checks [`Netlist::to_verilog`]'s against the definition.
    pub fn to_testbench(&self, label: &Label) -> Result<String, Error> {
        verilog::testbench(self, label)
    }
}
