/// [`forward`] on each of `inputs`, a SIMD vector of them at a time.
///
/// # Errors
/// If there are not as many outputs as inputs. They are then unchanged.
pub fn forward_batch(inputs: &[Input], outputs: &mut [Output]) -> Result<(), v1::ShapeError> {
    KERNEL.forward().batch_into(inputs.as_flattened(), outputs.as_flattened_mut())
}

/// [`forward`] on each column of `input`, which has a row for each input, into that
/// column of `output`, which has a row for each output.
///
/// # Errors
/// If the tables are not whole columns, or differ in width. The output is then unchanged.
pub fn forward_rows(input: &[Symbol], output: &mut [Symbol]) -> Result<(), v1::ShapeError> {
    KERNEL.forward().rows_into(input, output)
}

/// [`forward_rows`] for rows that are held apart.
///
/// # Errors
/// If either has the wrong number of rows, or the rows differ in length. The outputs are then unchanged.
pub fn forward_slices(
    inputs: &[impl AsRef<[Symbol]>],
    outputs: &mut [impl AsMut<[Symbol]>],
) -> Result<(), v1::ShapeError> {
    KERNEL.forward().slices_into(inputs, outputs)
}
