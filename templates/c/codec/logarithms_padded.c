// The powers of a primitive element, and their exponents, with each element as it is sent. A product
// needs no branch: the powers go round twice, and the exponent of zero points to the zeros after them.
static const @symbol@ @name@_powers[4 * @order@ + 1] = {
@powers@
};
static const @exponent@ @name@_logarithms[@order@ + 1] = {
@logarithms@
};

static @symbol@ @name@_multiply(@symbol@ a, @symbol@ b) {
    return @name@_powers[(uint_fast32_t)@name@_logarithms[a] + @name@_logarithms[b]];
}
