// Below, the symbol at position n - 1 - d is the coefficient of z^d. A codeword then has the roots
// step^(first + j) for j below n - k, and an error at degree d has the locator step^d.
static const @symbol@ @name@_one = @one@;
static const @symbol@ @name@_step = @step@;
static const uint32_t @name@_first = @first@;

static @symbol@ @name@_inverse(@symbol@ element) {
    return @name@_power(element, @order@ - 1);
}

// The point at which the locator vanishes if the symbol of this degree is wrong.
static @symbol@ @name@_point(int degree) {
    return @name@_power(@name@_step, @order@ - (uint32_t)degree);
}

// The value of a polynomial that has `count` coefficients, `stride` apart, the lowest first.
static @symbol@ @name@_value(const @symbol@ *coefficients, int count, int stride, @symbol@ point) {
    @symbol@ value = 0;
    for (int i = count - 1; i >= 0; i--) {
        value = @name@_multiply(value, point) ^ coefficients[stride * i];
    }
    return value;
}

// The coefficient of z^degree in the product of two polynomials, the first of which has `count` terms.
static @symbol@ @name@_convolve(const @symbol@ *a, int count, const @symbol@ *b, int degree) {
    @symbol@ sum = 0;
    for (int i = 0; i < count; i++) {
        sum ^= @name@_multiply(a[i], b[degree - i]);
    }
    return sum;
}
