//! How the programs end, on qemu's Cortex-M4 board.

#![no_std]

use cortex_m_semihosting::debug::{EXIT_FAILURE, EXIT_SUCCESS, exit};

/// The exit code says whether the program worked.
pub fn stop(worked: Option<bool>) -> ! {
    loop {
        exit(if worked == Some(true) { EXIT_SUCCESS } else { EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    stop(None)
}
