// A block is @lanes@ symbols in 64 bits, the highest coefficient in the low bits. Its product with
// z^@parity@, modulo the generator, is linear in those bits: so it is a sum of one row for each few.
static const uint64_t @name@_reductions[@block_pieces@][@rows@][@blocks@] = {
@reductions@
};

// Divides a message by the generator, a block at a time. Its coefficients are `stride` apart, from the
// highest, and so are those of the remainder.
static void @name@_divide(const @symbol@ *message, @symbol@ *remainder) {
    enum { k = @k@, parity_len = @parity@, stride = @stride@ };
    enum { lanes = @lanes@, lane_bits = 64 / lanes, block_count = @blocks@ };
    const uint64_t (*const rows)[@rows@][block_count] = @name@_reductions;

    // The first block has zeros in front, so that the last one is whole.
    int taken = 0;
    uint64_t block = 0;
    for (; taken <= (k - 1) % lanes; taken++) {
        block = block >> lane_bits | (uint64_t)message[stride * taken] << (64 - lane_bits);
    }

    // An initialiser would call memset, which firmware may not have.
    uint64_t blocks[block_count + 1];
    for (int i = 0; i <= block_count; i++) {
        blocks[i] = 0;
    }

    for (;; taken += lanes) {
        const uint64_t feedback = blocks[0] ^ block;
        for (int i = 0; i < block_count; i++) {
            blocks[i] = blocks[i + 1]
@reduction@;
        }
        if (taken == k) {
            break;
        }
        const @symbol@ *next = &message[stride * taken];
        block = @load@;
    }

    for (int j = 0; j < parity_len; j++) {
        remainder[stride * j] = (@symbol@)(blocks[j / lanes] >> j % lanes * lane_bits);
    }
}
