// By shifts, as tables of logarithms would be many times the size of the code.
static @symbol@ @name@_multiply(@symbol@ a, @symbol@ b) {
    uint32_t product = 0;
    for (uint32_t shifted = a; b != 0; b >>= 1) {
        if (b & 1) {
            product ^= shifted;
        }
        shifted <<= 1;
        if (shifted > @order@) {
            shifted ^= @poly@;
        }
    }
    return (@symbol@)product;
}
