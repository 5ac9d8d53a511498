// Times NTL's product of two polynomials. Reads `p m poly len` and then both; prints a version,
// nanoseconds and the result.

#include <NTL/lzz_pEX.h>
#include <NTL/version.h>

#include <algorithm>
#include <chrono>
#include <iostream>

using namespace NTL;

static long p, m;

static long next() {
    long number;
    std::cin >> number;
    return number;
}

static zz_pX from_digits(long number) {
    zz_pX digits;
    for (long at = 0; number != 0; at++, number /= p) SetCoeff(digits, at, number % p);
    return digits;
}

static void read(zz_p &element) { element = next(); }
static void read(zz_pE &element) { conv(element, from_digits(next())); }
static long number_of(const zz_p &element) { return rep(element); }

static long number_of(const zz_pE &element) {
    long number = 0;
    for (long at = m - 1; at >= 0; at--) number = number * p + rep(coeff(rep(element), at));
    return number;
}

template <typename Polynomial> static void run(long len) {
    Polynomial operands[2], product;
    for (Polynomial &operand : operands) {
        operand.SetLength(len);
        for (long at = 0; at < len; at++) read(operand[at]);
        operand.normalize();
    }
    auto best = std::chrono::nanoseconds::max();
    for (int sample = 0; sample < 30; sample++) {
        const auto start = std::chrono::steady_clock::now();
        mul(product, operands[0], operands[1]);
        best = std::min<std::chrono::nanoseconds>(best, std::chrono::steady_clock::now() - start);
    }
    std::cout << NTL_VERSION << ' ' << best.count();
    for (long at = 0; at < 2 * len - 1; at++) std::cout << ' ' << number_of(coeff(product, at));
}

int main() {
    p = next(), m = next();
    zz_p::init(p);
    zz_pE::init(from_digits(next()));
    m == 1 ? run<zz_pX>(next()) : run<zz_pEX>(next());
}
