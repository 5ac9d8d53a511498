// Writes the word's syndromes, and returns whether any is not zero.
static int @name@_syndromes(const @symbol@ *word, @symbol@ *syndromes) {
    enum { parity_len = @parity@ };
    @name@_evaluate(word, syndromes);
    @symbol@ any = 0;
    for (int j = 0; j < parity_len; j++) {
        any |= syndromes[j];
    }
    return any != 0;
}

// Chien's search. Lists the degrees at whose points the locator vanishes, and returns how many.
static int @name@_search(const @symbol@ *locator, int length, @symbol@ *degrees) {
    enum { n = @n@ };
    const @symbol@ ratio = @name@_point(1);
    @symbol@ point = @name@_one;
    int found = 0;
    for (int degree = 0; degree < n && found < length; degree++) {
        if (@name@_value(locator, length + 1, 1, point) == 0) {
            degrees[found++] = (@symbol@)degree;
        }
        point = @name@_multiply(point, ratio);
    }
    return found;
}
