//! Erasure coding of shards.

use crate::choice::Choices;
use crate::pointers::{self, Results};
use crate::status::{CYCLOTOME_BAD_LENGTH, Failure, Result, boundary};
use cyclotome::shards::{self, Matrix, Plan};
use std::ffi::c_int;

/// Vandermonde's matrix up to 256 shards in all, and Leopard's above.
pub const CYCLOTOME_DEFAULT_MATRIX: c_int = 0;
/// The parity of Backblaze's and klauspost's libraries, for up to 256 shards.
pub const CYCLOTOME_VANDERMONDE: c_int = 1;
/// That of ISA-L's `gf_gen_cauchy1_matrix`, for up to 256 shards.
pub const CYCLOTOME_CAUCHY: c_int = 2;
/// That of the crate reed-solomon-simd, for shards of even length.
pub const CYCLOTOME_LEOPARD16: c_int = 3;

const MATRICES: Choices<Option<Matrix>> = Choices(&[
    (CYCLOTOME_DEFAULT_MATRIX, None),
    (CYCLOTOME_VANDERMONDE, Some(Matrix::Vandermonde)),
    (CYCLOTOME_CAUCHY, Some(Matrix::Cauchy)),
    (CYCLOTOME_LEOPARD16, Some(Matrix::Leopard16)),
]);

/// An erasure code with k data shards and r parity shards, of which any k give back the rest.
///
/// A call takes `count` = k + r pointers, the data first, each to `len` bytes with any alignment. To
/// repair or correct them counts as writing them all, so no two may overlap or be in use elsewhere.
pub struct Shards(shards::Shards);

/// The repair of one pattern of losses, prepared for any number of stripes.
pub struct ShardsPlan {
    plan: Plan,
    count: usize,
}

/// Makes a code, and sets `*code` to it, or on failure to null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_shards_new(
    k: usize,
    r: usize,
    matrix: c_int,
    code: *mut *mut Shards,
) -> c_int {
    let make = || {
        let matrix = MATRICES.value("matrix", matrix)?.unwrap_or(Matrix::for_counts(k, r));
        Ok(Shards(shards::Shards::with_matrix(k, r, matrix)?))
    };
    // SAFETY: the header's contract.
    boundary(|| unsafe { pointers::create("code", code, make) })
}

/// Frees a code. It may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_shards_free(code: *mut Shards) {
    // SAFETY: the header's contract.
    unsafe { pointers::free(code) }
}

/// Overwrites the last r shards with the parity of the first k, which it only reads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_shards_encode(
    code: *const Shards,
    shards: *const *mut u8,
    count: usize,
    len: usize,
) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        let Shards(code) = pointers::one("code", code)?;
        let (data, parity) = list(shards, count, code.k() + code.r())?.split_at(code.k());
        let data = data.iter().map(|&shard| pointers::many("shards[i]", shard, len));
        code.encode(&data.collect::<Result<Vec<_>>>()?, &mut writable(parity, len)?)?;
        Ok(0)
    })
}

/// Overwrites up to r shards, whose indices `lost` lists, with what they should be. It trusts the others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_shards_repair(
    code: *const Shards,
    shards: *const *mut u8,
    count: usize,
    len: usize,
    lost: *const usize,
    lost_count: usize,
) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        let Shards(code) = pointers::one("code", code)?;
        let mut shards = writable(list(shards, count, code.k() + code.r())?, len)?;
        code.repair(&mut shards, pointers::many("lost", lost, lost_count)?)?;
        Ok(0)
    })
}

/// Repairs the lost shards, and also finds and mends any that are wrong, if 2 * wrong + lost <= r.
///
/// It returns the number that were wrong. `wrong` is null, or has room for r / 2, and gets their indices,
/// ascending.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_shards_correct(
    code: *const Shards,
    shards: *const *mut u8,
    count: usize,
    len: usize,
    lost: *const usize,
    lost_count: usize,
    wrong: *mut usize,
) -> c_int {
    // SAFETY: the header's contract. No more than r / 2 shards are found wrong.
    boundary(|| unsafe {
        let Shards(code) = pointers::one("code", code)?;
        let mut shards = writable(list(shards, count, code.k() + code.r())?, len)?;
        let wrong = Results::optional("wrong", wrong)?;
        let found = code.correct(&mut shards, pointers::many("lost", lost, lost_count)?)?;
        wrong.write(found.iter().copied());
        Ok(found.len())
    })
}

/// Prepares a repair, and sets `*plan` to it, or on failure to null. It may outlive the code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_shards_plan_new(
    code: *const Shards,
    lost: *const usize,
    lost_count: usize,
    plan: *mut *mut ShardsPlan,
) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        pointers::create("plan", plan, || {
            let Shards(code) = pointers::one("code", code)?;
            let plan = code.plan(pointers::many("lost", lost, lost_count)?)?;
            Ok(ShardsPlan { plan, count: code.k() + code.r() })
        })
    })
}

/// Frees a plan. It may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_shards_plan_free(plan: *mut ShardsPlan) {
    // SAFETY: the header's contract.
    unsafe { pointers::free(plan) }
}

/// `cyclotome_shards_repair`, for the losses that the plan was made for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cyclotome_shards_plan_repair(
    plan: *const ShardsPlan,
    shards: *const *mut u8,
    count: usize,
    len: usize,
) -> c_int {
    // SAFETY: the header's contract.
    boundary(|| unsafe {
        let ShardsPlan { plan, count: expected } = pointers::one("plan", plan)?;
        plan.repair(&mut writable(list(shards, count, *expected)?, len)?)?;
        Ok(0)
    })
}

/// The pointers to all of a code's shards.
unsafe fn list<'a>(shards: *const *mut u8, count: usize, expected: usize) -> Result<&'a [*mut u8]> {
    if count != expected {
        let cause = format!("the code has {expected} shards in all, but `count` is {count}");
        return Err(Failure::new(CYCLOTOME_BAD_LENGTH, cause));
    }
    // SAFETY: the header's contract.
    unsafe { pointers::many("shards", shards, count) }
}

unsafe fn writable<'a>(shards: &[*mut u8], len: usize) -> Result<Vec<&'a mut [u8]>> {
    // SAFETY: the header's contract, by which no two overlap.
    shards.iter().map(|&shard| unsafe { pointers::many_mut("shards[i]", shard, len) }).collect()
}
