//! `cyclotome-codegen`.

use crate::Plain;
use cyclotome_circuit::{ParseError, ProofError, SearchError, TransformError, slp::Program};
use cyclotome_codegen::{
    Basis, BitMatrix, Budget, Circuit, Cse, Design, Error, Fft, Form, Gf2m, Kernel, Label,
    Language, Multiplier, Netlist, Network, Operands, Order, Params, Search, Stage, Transform,
    kernel_name, presets,
};
use cyclotome_codes::ParamsError;
use std::fmt::{Debug, Display};
use std::num::NonZeroU32;

fn stage_type() {
    implements!(Stage: Plain, Clone, Copy, Debug, PartialEq, Eq);
    let _ = Stage::Syndromes;
    let _ = Stage::Chien;
    let _: fn(Stage) -> &'static str = Stage::name;
    let _: fn(Stage, &Params) -> Result<Transform, Error> = Stage::transform;
    let _: fn(Stage, &Params, Form, &Search) -> Result<Design, Error> = Stage::search;
    const _: &[Stage] = Stage::ALL;
}

fn design_type() {
    implements!(Design: Plain, Clone, Debug, From<&'static Fft>, From<&'static Network>);
    let _: fn(&Design) -> &str = Design::name;
    let _: fn(&Design) -> &Circuit = Design::circuit;
    let _: fn(&Design) -> Option<Form> = Design::form;
    let _: fn(&Design, &Label) -> Result<String, Error> = Design::to_c;
    let _: fn(&Design, &Label) -> Result<String, Error> = Design::to_c_testbench;
    let _: fn(&Design, &Label) -> Result<String, Error> = Design::to_rust;
}

fn label_type() {
    implements!(Label: Plain, Clone, Debug, Default);
    let _: fn(Label) -> Option<String> = |it| it.name;
    let _: fn(Label) -> Option<String> = |it| it.command;
}

fn language_type() {
    implements!(Language: Plain, Clone, Copy, Debug, PartialEq, Eq);
    let _ = Language::Rust;
    let _ = Language::C;
    let _ = Language::Verilog;
    let _: fn(Language, &str) -> Result<(), Error> = Language::check_name;
}

fn error_type() {
    implements!(Error: Plain, Clone, Debug, PartialEq, Eq, std::error::Error, Display, From<TransformError>, From<SearchError>, From<ParseError>, From<ProofError>, From<ParamsError>);
    let _: fn(TransformError) -> _ = Error::Transform;
    let _: fn(SearchError) -> _ = Error::Search;
    let _: fn(ParseError) -> _ = Error::Parse;
    let _: fn(ProofError) -> _ = Error::Proof;
    let _: fn(ParamsError) -> _ = Error::Code;
    let _ = |degree: u32| Error::StageField { degree };
    let _ = Error::NoTransform;
    let _: fn(usize) -> _ = Error::Words;
    let _ = |exponents: Vec<u32>, reason: &'static str| Error::Modulus { exponents, reason };
    let _ = Error::WrongMultiplier;
    let _ = Error::EmptyMatrix;
    let _ = |name: String, language: &'static str, reason: &'static str| Error::Name {
        name,
        language,
        reason,
    };
}

fn fft_type() {
    implements!(Fft: Plain, Clone, Debug);
    let _: fn(Transform, Form, &Search) -> Result<Fft, Error> = Fft::search;
    let _: fn(Transform, Circuit) -> Result<Fft, Error> = Fft::new;
    let _: fn(&str) -> Result<Fft, Error> = Fft::from_slp;
    let _: fn(Transform, &Program) -> Result<Fft, Error> = Fft::from_program;
    let _: fn(&Fft, &Search) -> Result<Fft, Error> = Fft::improved;
    let _: fn(&Fft) -> &Transform = Fft::transform;
    let _: fn(&Fft) -> &Circuit = Fft::circuit;
    let _: fn(&Fft) -> Option<Form> = Fft::form;
    let _: fn(&Fft) -> usize = Fft::total_cost;
    let _: fn(&Fft) -> String = Fft::to_slp;
}

fn form_type() {
    implements!(Form: Plain, Clone, Copy, Debug, Default, PartialEq, Eq, Display);
    let _ = Form::Auto;
    let _ = Form::Dcfft;
    let _ = Form::Scfft;
    let _ = Form::Icfft;
    let _ = Form::Tower;
    let _ = Form::Pfa;
    let _: fn(Form) -> &'static str = Form::name;
    const _: &[Form] = Form::ALL;
}

fn netlist_type() {
    implements!(Netlist: Plain, Clone, Debug);
    let _: fn(Design) -> Result<Netlist, Error> = Netlist::new;
    let _: fn(Netlist, NonZeroU32) -> Netlist = Netlist::pipelined;
    let _: fn(&Netlist) -> &Design = Netlist::design;
    let _: fn(&Netlist) -> usize = Netlist::gates;
    let _: fn(&Netlist) -> u32 = Netlist::depth;
    let _: fn(&Netlist) -> u32 = Netlist::latency;
    let _: fn(&Netlist) -> usize = Netlist::flip_flops;
    let _: fn(&Netlist, &Label) -> Result<String, Error> = Netlist::to_verilog;
    let _: fn(&Netlist, &Label) -> Result<String, Error> = Netlist::to_testbench;
    fn search(
        form: Form,
        search: &Search,
        design: impl Fn(Form, &Search) -> Result<Design, Error>,
    ) -> Result<Netlist, Error> {
        Netlist::search(form, search, design)
    }
}

fn multiplier_type() {
    implements!(Multiplier: Plain, Clone, Debug);
    let _: fn(Operands, &Search) -> Result<Multiplier, Error> = Multiplier::search;
    let _: fn(Operands, &str) -> Result<Multiplier, Error> = Multiplier::from_slp;
    let _: fn(&Multiplier) -> &Operands = Multiplier::operands;
    let _: fn(&Multiplier) -> usize = Multiplier::products;
    let _: fn(&Multiplier) -> usize = Multiplier::xors;
    let _: fn(&Multiplier) -> String = Multiplier::to_slp;
    let _: fn(&Multiplier, &Label) -> Result<String, Error> = Multiplier::to_rust;
}

fn operands_type() {
    implements!(Operands: Plain, Clone, Debug, PartialEq, Eq);
    let _: fn(usize) -> Result<Operands, Error> = Operands::polynomials;
    let _: fn(&[u32]) -> Result<Operands, Error> = Operands::field;
    let _: fn(&Operands) -> usize = Operands::words;
    let _: fn(&Operands) -> Option<&[u32]> = Operands::modulus;
    let _: fn(&Operands) -> String = Operands::name;
    let _: fn(&Operands) -> String = Operands::describe;
    const _: usize = Operands::MAX_WORDS;
}

fn kernel_type() {
    implements!(Kernel: Plain, Clone, Debug);
    let _: fn(Fft) -> Result<Kernel, Error> = Kernel::new;
    let _: fn(Fft, u32) -> Result<Kernel, Error> = Kernel::with_effort;
    let _: fn(&Kernel) -> &Fft = Kernel::fft;
    let _: fn(&Kernel, &Label) -> Result<String, Error> = Kernel::to_rust;
}

fn network_type() {
    implements!(Network: Plain, Clone, Debug);
    let _: fn(BitMatrix, &Search) -> Result<Network, Error> = Network::search;
    let _: fn(BitMatrix, Circuit) -> Result<Network, Error> = Network::new;
    let _: fn(&Network) -> &BitMatrix = Network::matrix;
    let _: fn(&Network) -> &Circuit = Network::circuit;
    let _: fn(&Network) -> String = Network::to_slp;
    const _: &str = Network::NAME;
}

fn functions() {
    let _: fn(&Transform) -> String = kernel_name;
}

fn re_exports() {
    same!(cyclotome_circuit::{Budget, Cse, Gf2m});
    same!(cyclotome_codes::{Basis, Order});
    const _: Params = presets::DVB;
}

fn binary_stage_type() {
    use cyclotome_codegen::BinaryStage;
    implements!(BinaryStage: Plain, Clone, Copy, Debug, PartialEq, Eq, Display);
    let _: [&'static str; 3] =
        [BinaryStage::Whole, BinaryStage::Split, BinaryStage::Factored].map(BinaryStage::name);
    const _: (&[BinaryStage], usize) = (BinaryStage::ALL, BinaryStage::MAX_WHOLE_LEN);
    let _: fn(Transform, Form, BinaryStage, &Search) -> Result<Fft, Error> = Fft::search_with;
    let _: fn(&Fft) -> Option<BinaryStage> = Fft::binary_stage;
    let _: fn(&Design) -> Option<BinaryStage> = Design::binary_stage;
    let _ = Error::WrongCodelet;
    variant!(Error::WholeStage { len: usize });
}
