//! Hides GFNI and AVX-512 from this process.
//!
//! tape-reed-solomon can be built for AVX2, but then drops the FFTs that it runs on a real CPU of that
//! kind. So Linux is asked to trap CPUID while the standard library finds the features.

use std::arch::x86_64::{__cpuid_count, CpuidResult};
use std::{mem, ptr};

const ARCH_SET_CPUID: libc::c_int = 0x1012;
/// The bytes in the instruction.
const CPUID_LEN: i64 = 2;
/// The leaf of extended features, and the two bits there.
const FEATURES: u32 = 7;
const AVX512F_IN_EBX: u32 = 1 << 16;
const GFNI_IN_ECX: u32 = 1 << 8;

/// It does nothing where CPUID cannot be trapped.
pub fn as_avx2() {
    // SAFETY: the handler has the type that the flag asks for. Until the old one is back, the only
    // fault that can happen is that of CPUID.
    unsafe {
        let [mut new, mut old]: [libc::sigaction; 2] = mem::zeroed();
        new.sa_sigaction = answer as *const () as usize;
        new.sa_flags = libc::SA_SIGINFO;
        libc::sigaction(libc::SIGSEGV, &new, &mut old);
        allow_cpuid(false);
        std::hint::black_box(is_x86_feature_detected!("gfni"));
        allow_cpuid(true);
        libc::sigaction(libc::SIGSEGV, &old, ptr::null_mut());
    }
}

fn allow_cpuid(is_allowed: bool) {
    // SAFETY: it takes only numbers.
    unsafe { libc::syscall(libc::SYS_arch_prctl, ARCH_SET_CPUID, libc::c_ulong::from(is_allowed)) };
}

extern "C" fn answer(_: libc::c_int, _: *mut libc::siginfo_t, context: &mut libc::ucontext_t) {
    let registers = &mut context.uc_mcontext.gregs;
    let [leaf, subleaf] =
        [libc::REG_RAX, libc::REG_RCX].map(|name| registers[name as usize] as u32);
    allow_cpuid(true);
    let CpuidResult { eax, mut ebx, mut ecx, edx } = __cpuid_count(leaf, subleaf);
    allow_cpuid(false);
    if (leaf, subleaf) == (FEATURES, 0) {
        ebx &= !AVX512F_IN_EBX;
        ecx &= !GFNI_IN_ECX;
    }
    let names = [libc::REG_RAX, libc::REG_RBX, libc::REG_RCX, libc::REG_RDX];
    for (name, value) in names.into_iter().zip([eax, ebx, ecx, edx]) {
        registers[name as usize] = value.into();
    }
    registers[libc::REG_RIP as usize] += CPUID_LEN;
}
