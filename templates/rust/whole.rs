/// Replaces `word` with its transform. Bits above the field's degree are ignored.
pub fn forward(word: &mut [Symbol; LEN]) {
    if !(HAS_FOUR_STEP && KERNEL.try_in_place(v1::Backend::active(), word)) {
        let input = *word;
        straight_line(&input, word);
    }
}

/// Undoes [`forward`].
pub fn inverse(word: &mut [Symbol; LEN]) {
    forward(word);
    word[1..].reverse();
}

/// [`forward`] on each of `words`, a SIMD vector of them at a time.
pub fn forward_batch(words: &mut [[Symbol; LEN]]) {
    KERNEL.forward().words(words);
}

/// Undoes [`forward_batch`].
pub fn inverse_batch(words: &mut [[Symbol; LEN]]) {
    KERNEL.inverse().words(words);
}

/// [`forward`] on each column of `table`, which is [`LEN`] equal rows, one after another.
///
/// # Errors
/// If the table's length is no multiple of [`LEN`]. It is then unchanged.
pub fn forward_rows(table: &mut [Symbol]) -> Result<(), v1::ShapeError> {
    KERNEL.forward().rows(table)
}

/// Undoes [`forward_rows`].
///
/// # Errors
/// If the table's length is no multiple of [`LEN`]. It is then unchanged.
pub fn inverse_rows(table: &mut [Symbol]) -> Result<(), v1::ShapeError> {
    KERNEL.inverse().rows(table)
}

/// [`forward`] on each column of [`LEN`] rows that are held apart.
///
/// # Errors
/// If there are not [`LEN`] rows, or they differ in length. They are then unchanged.
pub fn forward_slices(rows: &mut [impl AsMut<[Symbol]>]) -> Result<(), v1::ShapeError> {
    KERNEL.forward().slices(rows)
}

/// Undoes [`forward_slices`].
///
/// # Errors
/// If there are not [`LEN`] rows, or they differ in length. They are then unchanged.
pub fn inverse_slices(rows: &mut [impl AsMut<[Symbol]>]) -> Result<(), v1::ShapeError> {
    KERNEL.inverse().slices(rows)
}
