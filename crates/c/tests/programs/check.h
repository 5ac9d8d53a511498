/* What the test programs share. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), exit(1)))

/* A seeded number below `bound`, by Marsaglia's xorshift. */
static inline unsigned below(unsigned bound) {
    static unsigned long long state = 1;
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return (unsigned)(state >> 32) % bound;
}

/* It is on the heap, and has just this size, so that valgrind sees any overrun. */
static inline void *random_bytes(size_t count) {
    unsigned char *bytes = malloc(count);
    for (size_t at = 0; at < count; at++) bytes[at] = (unsigned char)below(256);
    return bytes;
}

static inline void *copy_of(const void *bytes, size_t count) {
    return memcpy(malloc(count), bytes, count);
}
