// The values at the code's roots of a polynomial that has its highest coefficient first.
static void @name@_evaluate(const @symbol@ *coefficients, @symbol@ *values) {
    enum { count = @evaluated@, parity_len = @parity@ };
    @symbol@ root = @name@_power(@name@_step, @name@_first);
    for (int j = 0; j < parity_len; j++) {
        @symbol@ value = 0;
        for (int i = 0; i < count; i++) {
            value = @name@_multiply(value, root) ^ (coefficients[i] & @order@);
        }
        values[j] = value;
        root = @name@_multiply(root, @name@_step);
    }
}
