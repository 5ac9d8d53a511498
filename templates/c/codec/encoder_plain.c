// The generator's coefficients, from the second highest down.
static const @symbol@ @name@_generator[@parity@] = {
@generator@
};

// A shift register divides the message by the generator, in the parity's own place.
void @name@(@symbol@ word[@n@]) {
    // From one coefficient to the next lower one is `stride` positions.
    enum { k = @k@, parity_len = @parity@, stride = @stride@ };
    const @symbol@ *message = &word[@highest@];
    @symbol@ *parity = &word[@highest@ + stride * k];

    for (int j = 0; j < parity_len; j++) {
        parity[stride * j] = 0;
    }
    for (int i = 0; i < k; i++) {
        const @symbol@ feedback = (message[stride * i] ^ parity[0]) & @order@;
        for (int j = 0; j < parity_len; j++) {
            const @symbol@ lower = j + 1 < parity_len ? parity[stride * (j + 1)] : 0;
            parity[stride * j] = lower ^ @name@_multiply(feedback, @name@_generator[j]);
        }
    }
}
