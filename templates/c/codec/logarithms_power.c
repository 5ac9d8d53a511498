// The base is not zero.
static @symbol@ @name@_power(@symbol@ base, uint32_t exponent) {
    return @name@_powers[@name@_logarithms[base] * exponent % @order@];
}
