// For each line of a count, that many erasures and a word: prints the word's message encoded again, what
// the decoder returns, and what it leaves.
#include <stdio.h>
#include <string.h>

#include "decode.h"
#include "encode.h"

#define N DECODE_N

static void print(const SYMBOL *word) {
    for (int i = 0; i < N; i++) printf("%d ", word[i]);
}

int main(void) {
    static int count, erasures[2 * N + 2];
    static SYMBOL word[N], encoded[N];
    while (scanf("%d", &count) == 1) {
        for (int i = 0; i < count; i++) {
            if (scanf("%d", &erasures[i]) != 1) return 1;
        }
        for (int i = 0, symbol; i < N; i++) {
            if (scanf("%d", &symbol) != 1) return 1;
            word[i] = (SYMBOL)symbol;
        }
        memcpy(encoded, word, sizeof word);
        encode(encoded);
        print(encoded);
        if (decode(word, erasures, -1) != -1) return 1;
        printf("%d ", decode(word, count == 0 ? NULL : erasures, count));
        print(word);
        puts("");
    }
    return 0;
}
