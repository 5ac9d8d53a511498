// Writes the word's syndromes, and returns whether any is not zero. They are those of its remainder.
static int @name@_syndromes(const @symbol@ *word, @symbol@ *syndromes) {
    enum { k = @k@, parity_len = @parity@ };
    @symbol@ remainder[1 + parity_len];
    remainder[0] = 0;
    @name@_divide(word, &remainder[1]);

    @symbol@ any = 0;
    for (int j = 0; j < parity_len; j++) {
        remainder[1 + j] ^= word[k + j] & @order@;
        any |= remainder[1 + j];
        syndromes[j] = 0;
    }
    if (any != 0) {
        @name@_evaluate(remainder, syndromes);
    }
    return any != 0;
}

// From the locator's term of degree j + 1 at one point, its values at the next @lanes@, as a block. This
// too is a sum of one row for each few bits.
static const uint64_t @name@_term_steps[@parity@][@symbol_pieces@][@rows@] = {
@term_steps@
};

// Chien's search, on a block of points at a time. Lists the degrees at whose points the locator
// vanishes, and returns how many.
static int @name@_search(const @symbol@ *locator, int length, @symbol@ *degrees) {
    enum { n = @n@, parity_len = @parity@, lanes = @lanes@, lane_bits = 64 / lanes };
    const uint64_t low_bits = UINT64_MAX / (UINT64_MAX >> (64 - lane_bits));
    const uint64_t high_bits = low_bits << (lane_bits - 1);

    // They begin at the point before that of degree 0.
    @symbol@ terms[parity_len];
    for (int j = 0; j < length; j++) {
        terms[j] = @name@_multiply(locator[j + 1], @name@_power(@name@_step, (uint32_t)j + 1));
    }

    int found = 0;
    for (int degree = 0; degree < n && found < length; degree += lanes) {
        uint64_t sums = low_bits * locator[0];
        for (int j = 0; j < length; j++) {
            const uint64_t (*const rows)[@rows@] = @name@_term_steps[j];
            const uint64_t values = @term_step@;
            terms[j] = (@symbol@)(values >> (64 - lane_bits));
            sums ^= values;
        }
        // Only a lane of zero can start a borrow.
        if (((sums - low_bits) & ~sums & high_bits) == 0) {
            continue;
        }
        for (int lane = 0; lane < lanes && degree + lane < n; lane++) {
            if ((@symbol@)(sums >> lane * lane_bits) == 0) {
                degrees[found++] = (@symbol@)(degree + lane);
            }
        }
    }
    return found;
}
