// Makes the locator, which is 1, vanish at the point of each erasure. Returns how many differ, or -1 if
// there are too many, or one is outside the word.
static int @name@_erasure_locator(@symbol@ *locator, const int *erasures, int count) {
    enum { n = @n@, parity_len = @parity@ };
    int length = 0;
    for (int i = 0; i < count; i++) {
        if (erasures[i] < 0 || erasures[i] >= n) {
            return -1;
        }
        const @symbol@ point = @name@_point(n - 1 - erasures[i]);
        if (@name@_value(locator, length + 1, 1, point) == 0) {
            continue;
        }
        if (length == parity_len) {
            return -1;
        }
        length++;
        const @symbol@ factor = @name@_inverse(point);
        for (int j = length; j > 0; j--) {
            locator[j] ^= @name@_multiply(locator[j - 1], factor);
        }
    }
    return length;
}

// Lengthens the locator of the erasures until it gives every syndrome. Returns its length, or -1 if that
// is past reach. At each step the discrepancy is how far it is from the next syndrome, and a multiple of
// an earlier locator, shifted up, cancels that.
static int @name@_berlekamp_massey(@symbol@ *locator, int erased, const @symbol@ *syndromes) {
    enum { parity_len = @parity@ };
    // The locator as it was before it last grew, `shift` steps ago, and the inverse of its discrepancy.
    @symbol@ earlier[parity_len + 1];
    @symbol@ scale = @name@_one;
    int shift = 0;
    for (int j = 0; j <= parity_len; j++) {
        earlier[j] = locator[j];
    }

    int length = erased;
    for (int step = erased; step < parity_len; step++) {
        shift++;
        const @symbol@ discrepancy = @name@_convolve(locator, length + 1, syndromes, step);
        if (discrepancy == 0) {
            continue;
        }
        const int grows = 2 * length <= step + erased;
        if (grows) {
            length = step + 1 + erased - length;
        }
        if (2 * length - erased > parity_len) {
            return -1;
        }
        // From the top down, so that `earlier` is read before it is replaced.
        const @symbol@ ratio = @name@_multiply(discrepancy, scale);
        for (int j = length; j >= 0; j--) {
            const @symbol@ old = locator[j];
            if (j >= shift) {
                locator[j] ^= @name@_multiply(earlier[j - shift], ratio);
            }
            if (grows) {
                earlier[j] = old;
            }
        }
        if (grows) {
            scale = @name@_inverse(discrepancy);
            shift = 0;
        }
    }
    return length;
}

// Whether every symbol is in the field, but for those that the locator of the erasures marks.
static int @name@_is_in_field(const @symbol@ *word, const @symbol@ *locator, int erased) {
    enum { n = @n@ };
    for (int i = 0; i < n; i++) {
        const int is_outside = (word[i] & @order@) != word[i];
        if (is_outside && @name@_value(locator, erased + 1, 1, @name@_point(n - 1 - i)) != 0) {
            return 0;
        }
    }
    return 1;
}

int @name@(@symbol@ word[@n@], const int *erasures, int count) {
    enum { n = @n@, parity_len = @parity@ };
    @symbol@ locator[parity_len + 1];
    for (int j = 0; j <= parity_len; j++) {
        locator[j] = j == 0 ? @name@_one : 0;
    }
    const int erased = @name@_erasure_locator(locator, erasures, count);
    if (count < 0 || erased < 0 || !@name@_is_in_field(word, locator, erased)) {
        return -1;
    }

    @symbol@ syndromes[parity_len];
    if (!@name@_syndromes(word, syndromes) && erased == 0) {
        return 0;
    }
    @symbol@ degrees[parity_len];
    const int length = @name@_berlekamp_massey(locator, erased, syndromes);
    if (length < 0 || @name@_@find_roots@(locator, length, degrees) != length) {
        return -1;
    }

    // The evaluator takes the syndromes' place. From the top down, no term needs one that is gone.
    @symbol@ *evaluator = syndromes;
    for (int j = length - 1; j >= 0; j--) {
        evaluator[j] = @name@_convolve(locator, j + 1, syndromes, j);
    }

    // Forney's formula: the error is z^first * evaluator(z), over the locator's odd terms.
    int changed = 0;
    for (int i = 0; i < length; i++) {
        const @symbol@ z = @name@_point(degrees[i]);
        const @symbol@ slope = @name@_value(locator + 1, (length + 1) / 2, 2, @name@_multiply(z, z));
        const @symbol@ odd_terms = @name@_multiply(slope, z);
        const @symbol@ value = @name@_value(evaluator, length, 1, z);
        const @symbol@ numerator = @name@_multiply(value, @name@_power(z, @name@_first));
        const @symbol@ error = @name@_multiply(numerator, @name@_inverse(odd_terms));

        @symbol@ *symbol = &word[n - 1 - degrees[i]];
        const @symbol@ right = (*symbol & @order@) ^ error;
        changed += right != *symbol;
        *symbol = right;
    }
    return changed;
}
