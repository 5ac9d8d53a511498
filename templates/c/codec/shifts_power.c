static @symbol@ @name@_power(@symbol@ base, uint32_t exponent) {
    @symbol@ power = 1;
    for (; exponent != 0; exponent >>= 1) {
        if (exponent & 1) {
            power = @name@_multiply(power, base);
        }
        base = @name@_multiply(base, base);
    }
    return power;
}
