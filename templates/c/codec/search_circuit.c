// The same, by the circuit where that is quicker. It takes no longer for more errors, but it has no room
// for the further terms that erasures allow.
static int @name@_choose_search(const @symbol@ *locator, int length, @symbol@ *degrees) {
    enum { n = @n@, shortest = @shortest_for_circuit@, longest = @radius@ };
    if (length < shortest || length > longest) {
        return @name@_search(locator, length, degrees);
    }
    @symbol@ values[n];
    @name@_chien(locator, values);
    int found = 0;
    for (int i = 0; i < n; i++) {
        // This has no branch, as no predictor could guess it.
        degrees[found] = (@symbol@)(n - 1 - i);
        found += values[i] == 0;
    }
    return found;
}
