// The powers of a primitive element, and their exponents, with each element as it is sent.
static const @symbol@ @name@_powers[@order@] = {
@powers@
};
static const @symbol@ @name@_logarithms[@order@ + 1] = {
@logarithms@
};

static @symbol@ @name@_multiply(@symbol@ a, @symbol@ b) {
    if (a == 0 || b == 0) {
        return 0;
    }
    const uint_fast32_t exponent = (uint_fast32_t)@name@_logarithms[a] + @name@_logarithms[b];
    return @name@_powers[exponent >= @order@ ? exponent - @order@ : exponent];
}
