/* A program for libfec, which prints all that it can see of words within reach. Its argument is the
 * number of random codes. */

#include "check.h"
#include <fec.h>

typedef enum { CHAR, INT, CONVENTIONAL, DUAL } Kind;

typedef struct {
    Kind kind;
    void *rs;
    int m, roots, pad;
} Code;

static void encode(const Code *code, unsigned *word, int k) {
    if (code->kind == INT) {
        encode_rs_int(code->rs, word, word + k);
        return;
    }
    unsigned char *data = malloc(k), *parity = malloc(code->roots);
    for (int at = 0; at < k; at++) data[at] = (unsigned char)word[at];
    if (code->kind == CHAR) encode_rs_char(code->rs, data, parity);
    else (code->kind == DUAL ? encode_rs_ccsds : encode_rs_8)(data, parity, code->pad);
    for (int at = 0; at < code->roots; at++) word[k + at] = parity[at];
    free(data), free(parity);
}

static int decode(const Code *code, unsigned *word, int n, int *list, int erasures) {
    if (code->kind == INT) return decode_rs_int(code->rs, word, list, erasures);
    unsigned char *data = malloc(n);
    for (int at = 0; at < n; at++) data[at] = (unsigned char)word[at];
    int count = code->kind == CHAR
        ? decode_rs_char(code->rs, data, list, erasures)
        : (code->kind == DUAL ? decode_rs_ccsds : decode_rs_8)(data, list, erasures, code->pad);
    for (int at = 0; at < n; at++) word[at] = data[at];
    free(data);
    return count;
}

static void try_a_word(const Code *code) {
    int size = 1 << code->m, n = size - 1 - code->pad, k = n - code->roots;
    unsigned *word = malloc(n * sizeof *word);
    for (int at = 0; at < k; at++) word[at] = below(size);
    encode(code, word, k);
    for (int at = k; at < n; at++) printf("%x ", word[at]);
    unsigned *sent = copy_of(word, n * sizeof *word);

    int erasures = below(2) ? below(code->roots + 1) : 0;
    int errors = below((code->roots - erasures) / 2 + 1);
    int *list = calloc(code->roots, sizeof *list);
    char *is_taken = calloc(n, 1);
    for (int done = 0; done < erasures + errors; done++) {
        int at;
        do at = below(n);
        while (is_taken[at]);
        is_taken[at] = 1;
        if (done < erasures) list[done] = at;
        if (done >= erasures || below(4)) word[at] ^= 1 + below(size - 1);
    }
    printf("| %d |", decode(code, word, n, erasures || below(2) ? list : NULL, erasures));
    for (int at = 0; at < code->roots; at++) printf(" %d", list[at]);
    puts("");
    CHECK(!memcmp(word, sent, n * sizeof *word));
    free(word), free(sent), free(list), free(is_taken);
}

static int gcd(int a, int b) {
    return b ? gcd(b, a % b) : a;
}

static void try_a_code(Kind kind) {
    static const int polys[] = {7,     0xb,   0x13,   0x25,   0x43,   0x89,   0x11d,  0x211,
                                0x409, 0x805, 0x1053, 0x201b, 0x4443, 0x8003, 0x1100b};
    Code code = {kind, NULL, 8, 32, below(2) ? below(223) : 0};
    if (kind == CHAR || kind == INT) {
        code.m = 2 + below(kind == CHAR ? 7 : 15);
        int order = (1 << code.m) - 1, prim, fcr = below(order < 255 ? order + 1 : 256);
        do prim = below(2) ? 1 : 1 + below(order < 50 ? order : 50);
        while (gcd(prim, order) != 1);
        int n = 2 + below(order < 600 ? order - 1 : 600);
        code.roots = 1 + below(n < 40 ? n - 1 : 40);
        code.pad = order - n;
        /* Some programs leave out the leading term. */
        int poly = polys[code.m - 2] & (below(4) ? -1 : order);
        code.rs = (kind == CHAR ? init_rs_char : init_rs_int)(code.m, poly, fcr, prim, code.roots, code.pad);
        CHECK(code.rs);
    }
    for (int words = 0; words < 4; words++) try_a_word(&code);
    if (code.rs) (kind == CHAR ? free_rs_char : free_rs_int)(code.rs);
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    for (int codes = 0; codes < atoi(argv[1]); codes++) try_a_code((Kind)(codes % 4));
    for (int at = 0; at < 256; at++) printf("%x %x\n", Taltab[at], Tal1tab[at]);

    static const int edges[][6] = {
        {8, 0x11d, 255, 1, 4, 0}, {8, 0x11d, 256, 1, 4, 0}, {8, 0x11d, -1, 1, 4, 0}, {8, 0x11d, 0, 0, 4, 0},
        {8, 0x11d, 0, 256, 4, 0}, {8, 0x11d, 0, 1, 4, 250}, {8, 0x11d, 0, 1, 4, 251}, {8, 0x11d, 0, 1, 4, -1},
        {8, 0x11d, 0, 1, 255, 0}, {8, 0x11d, 0, 1, -1, 0},  {8, 0x11d, 0, 1, 0, 0},   {9, 0x211, 0, 1, 4, 0},
        {4, 0x11d, 0, 1, 4, 0},   {-1, 0x11d, 0, 1, 4, 0}};
    for (size_t at = 0; at < sizeof edges / sizeof *edges; at++) {
        const int *given = edges[at];
        void *rs = init_rs_char(given[0], given[1], given[2], given[3], given[4], given[5]);
        printf("%d\n", rs != NULL);
        if (rs) free_rs_char(rs);
    }
    unsigned char word[255] = {0};
    printf("%d %d\n", decode_rs_8(word, NULL, 0, 223), decode_rs_8(word, NULL, 0, -1));
}
