/* Every function of the header that is ours, on good input and bad. */

#include "check.h"
#include <cyclotome.h>

#define CHECK_FAILS(call, status, cause) \
    CHECK((call) == (status) && strstr(cyclotome_last_error(), (cause)))

static cyclotome_rs *rs_named(const char *name) {
    cyclotome_rs_params params;
    cyclotome_rs *code;
    CHECK(cyclotome_rs_preset(name, &params) == CYCLOTOME_OK);
    CHECK(cyclotome_rs_new(&params, &code) == CYCLOTOME_OK);
    return code;
}

static void rs_one_word(void) {
    /* The mode message in the Aztec standard's example. */
    cyclotome_rs_params params = {.poly = 0x13, .fcr = 1, .n = 7, .k = 2};
    const uint8_t sent[7] = {0, 9, 12, 2, 3, 1, 9};
    uint8_t word[7] = {0, 9};
    size_t erased = 6, positions[5];
    cyclotome_rs *code;
    CHECK(cyclotome_rs_new(&params, &code) == CYCLOTOME_OK);
    CHECK(cyclotome_rs_encode(code, word, 7) == CYCLOTOME_OK && !memcmp(word, sent, 7));

    word[1] = word[4] = word[6] = 5;
    CHECK_FAILS(cyclotome_rs_decode(code, word, 7, &erased, 1, 1, NULL), CYCLOTOME_UNCORRECTABLE, "reach");
    CHECK(word[1] == 5);
    CHECK(cyclotome_rs_decode(code, word, 7, &erased, 1, CYCLOTOME_NO_LIMIT, positions) == 3);
    CHECK(!memcmp(word, sent, 7) && positions[0] == 1 && positions[1] == 4 && positions[2] == 6);

    erased = 7;
    CHECK_FAILS(cyclotome_rs_decode(code, word, 7, &erased, 1, 0, NULL), CYCLOTOME_BAD_POSITION, "7");
    CHECK_FAILS(cyclotome_rs_decode(code, word, 7, NULL, 1, 0, NULL), CYCLOTOME_BAD_POINTER, "erasures");
    CHECK_FAILS(cyclotome_rs_encode(code, word, 6), CYCLOTOME_BAD_LENGTH, "6");
    CHECK_FAILS(cyclotome_rs_encode(code, word, (size_t)-1), CYCLOTOME_BAD_LENGTH, "word");
    CHECK_FAILS(cyclotome_rs_encode(code, NULL, 7), CYCLOTOME_BAD_POINTER, "word");
    CHECK_FAILS(cyclotome_rs_encode(NULL, word, 7), CYCLOTOME_BAD_POINTER, "code");
    CHECK_FAILS(cyclotome_rs_encode_u16(code, NULL, 7), CYCLOTOME_BAD_PARAMS, "_u16");
    word[0] = 16;
    CHECK_FAILS(cyclotome_rs_encode(code, word, 7), CYCLOTOME_BAD_SYMBOL, "16");
    cyclotome_rs_free(code);

    params.order = CYCLOTOME_LOW_FIRST;
    CHECK(cyclotome_rs_new(&params, &code) == CYCLOTOME_OK);
    word[5] = 9, word[6] = 0;
    CHECK(cyclotome_rs_encode(code, word, 7) == CYCLOTOME_OK);
    for (int at = 0; at < 7; at++) CHECK(word[at] == sent[6 - at]);
    cyclotome_rs_free(code);

    params.order = 2;
    CHECK_FAILS(cyclotome_rs_new(&params, &code), CYCLOTOME_BAD_PARAMS, "order");
    CHECK(code == NULL);
    cyclotome_rs_free(code);
    CHECK_FAILS(cyclotome_rs_preset("dvd", &params), CYCLOTOME_BAD_PARAMS, "dvb");
    CHECK(cyclotome_rs_preset("qr", &params) == CYCLOTOME_OK);
    CHECK_FAILS(cyclotome_rs_new(&params, &code), CYCLOTOME_BAD_PARAMS, "k = 0");
    CHECK_FAILS(cyclotome_rs_new(&params, NULL), CYCLOTOME_BAD_POINTER, "code");
}

static void rs_batch(size_t depth) {
    enum { N = 255, WORDS = 72, LEN = N * WORDS };
    cyclotome_rs *code = rs_named("ccsds-255-223-dual");
    uint8_t *words = random_bytes(LEN), *mask = calloc(LEN, 1);
    int *corrected = malloc(WORDS * sizeof *corrected);
    CHECK(cyclotome_rs_encode_batch(code, words, LEN, depth) == CYCLOTOME_OK);
    uint8_t *sent = copy_of(words, LEN), parity[32], first[N];
    for (size_t at = 0; at < N; at++) first[at] = words[at * depth];
    encode_rs_ccsds(first, parity, 0);
    CHECK(!memcmp(parity, first + 223, 32));

    /* Word i has i wrong symbols, which are erased if it is odd. */
    for (size_t word = 0; word < WORDS; word++)
        for (size_t wrong = 0; wrong < word; wrong++) {
            size_t at = word / depth * depth * N + 3 * wrong * depth + word % depth;
            words[at] ^= (uint8_t)(1 + below(255));
            mask[at] = word % 2 ? 0xff : 0;
        }
    uint8_t *received = copy_of(words, LEN);
    int failures = cyclotome_rs_decode_batch(code, words, LEN, depth, mask, CYCLOTOME_NO_LIMIT, corrected);
    for (size_t word = 0; word < WORDS; word++) {
        int is_within_reach = word <= (word % 2 ? 32 : 16);
        CHECK(corrected[word] == (is_within_reach ? (int)word : CYCLOTOME_UNCORRECTABLE));
        failures -= !is_within_reach;
        for (size_t symbol = 0; symbol < N; symbol++) {
            size_t at = word / depth * depth * N + symbol * depth + word % depth;
            CHECK(words[at] == (is_within_reach ? sent : received)[at]);
        }
    }
    CHECK(failures == 0);
    CHECK(cyclotome_rs_decode_batch(code, received, LEN, depth, NULL, 0, NULL) == WORDS - 1);
    CHECK(cyclotome_rs_decode_batch(code, NULL, 0, depth, NULL, 0, NULL) == 0);
    CHECK_FAILS(cyclotome_rs_encode_batch(code, words, LEN - 1, depth), CYCLOTOME_BAD_LENGTH, "whole");
    CHECK_FAILS(cyclotome_rs_encode_batch(code, words, LEN, 0), CYCLOTOME_BAD_LENGTH, "depth");
    CHECK(cyclotome_rs_encode_batch(code, words, LEN, (size_t)-1) == CYCLOTOME_BAD_LENGTH);
    free(words), free(mask), free(corrected), free(sent), free(received);
    cyclotome_rs_free(code);
}

static void rs_wide(void) {
    enum { N = 544, LEN = 2 * N };
    cyclotome_rs *code = rs_named("kp4");
    uint16_t words[LEN], sent[LEN];
    size_t position;
    int corrected[2];
    for (int at = 0; at < LEN; at++) words[at] = sent[at] = (uint16_t)below(1024);
    CHECK(cyclotome_rs_encode_batch_u16(code, sent, LEN, 1) == CYCLOTOME_OK);
    for (int at = 0; at < LEN; at += N) CHECK(cyclotome_rs_encode_u16(code, words + at, N) == CYCLOTOME_OK);
    CHECK(!memcmp(words, sent, sizeof sent));

    words[500] ^= 1000, words[N + 1] ^= 1, words[N + 2] ^= 1;
    CHECK(cyclotome_rs_decode_u16(code, words, N, NULL, 0, CYCLOTOME_NO_LIMIT, &position) == 1);
    CHECK(cyclotome_rs_decode_batch_u16(code, words, LEN, 1, NULL, CYCLOTOME_NO_LIMIT, corrected) == 0);
    CHECK(position == 500 && corrected[0] == 0 && corrected[1] == 2 && !memcmp(words, sent, sizeof sent));
    CHECK_FAILS(cyclotome_rs_encode(code, NULL, N), CYCLOTOME_BAD_PARAMS, "_u16");
    cyclotome_rs_free(code);
}

static void bch(void) {
    cyclotome_bch_params params;
    cyclotome_bch *code;
    /* POCSAG's idle word is 0x7a89c197, with its last bit for even parity. */
    uint8_t data[3] = {0x7a, 0x89, 0xc0}, parity[2];
    size_t positions[2];
    CHECK(cyclotome_bch_preset("pocsag", &params) == CYCLOTOME_OK);
    CHECK(cyclotome_bch_new(&params, &code) == CYCLOTOME_OK && cyclotome_bch_parity_bytes(code) == 2);
    CHECK(cyclotome_bch_encode(code, data, 3, parity, 2) == CYCLOTOME_OK);
    CHECK((parity[0] << 2 | parity[1] >> 6) == 0x197 >> 1);
    data[0] ^= 0x40, parity[0] ^= 0x80;
    CHECK(cyclotome_bch_decode(code, data, 3, parity, 2, 1, NULL) == CYCLOTOME_UNCORRECTABLE);
    CHECK(cyclotome_bch_decode(code, data, 3, parity, 2, CYCLOTOME_NO_LIMIT, positions) == 2);
    CHECK(data[0] == 0x7a && positions[0] == 1 && positions[1] == 21);
    CHECK_FAILS(cyclotome_bch_encode(code, data, 2, parity, 2), CYCLOTOME_BAD_LENGTH, "21 data bits");
    cyclotome_bch_free(code);

    params = (cyclotome_bch_params){0x201b, 8, 4096, CYCLOTOME_LSB_FIRST};
    CHECK(cyclotome_bch_new(&params, &code) == CYCLOTOME_OK);
    uint8_t *page = random_bytes(3 * 512), *sent = copy_of(page, 3 * 512), *spare = malloc(3 * 13);
    int corrected[3];
    CHECK(cyclotome_bch_encode_batch(code, page, 3 * 512, spare, 3 * 13) == CYCLOTOME_OK);
    page[0] ^= 1;
    CHECK(cyclotome_bch_decode(code, page, 512, spare, 13, 1, positions) == 1 && positions[0] == 0);
    page[600] ^= 0xff, page[1100] ^= 0xff, page[1101] ^= 0xff;
    CHECK(cyclotome_bch_decode_batch(code, page, 3 * 512, spare, 3 * 13, CYCLOTOME_NO_LIMIT, corrected) == 1);
    CHECK(corrected[0] == 0 && corrected[1] == 8 && corrected[2] == CYCLOTOME_UNCORRECTABLE);
    CHECK(!memcmp(page, sent, 2 * 512));
    free(page), free(sent), free(spare);
    cyclotome_bch_free(code);

    params.t = 0;
    CHECK_FAILS(cyclotome_bch_new(&params, &code), CYCLOTOME_BAD_PARAMS, "t is 0");
}

static void shards(size_t k, size_t r, int matrix) {
    enum { LEN = 102 };
    size_t count = k + r, lost[2] = {k, 0}, wrong[1];
    uint8_t **all = malloc(count * sizeof *all), **sent = malloc(count * sizeof *sent);
    cyclotome_shards *code;
    cyclotome_shards_plan *plan;
    CHECK(cyclotome_shards_new(k, r, matrix, &code) == CYCLOTOME_OK);
    for (size_t at = 0; at < count; at++) all[at] = random_bytes(LEN);
    CHECK(cyclotome_shards_encode(code, all, count, LEN) == CYCLOTOME_OK);
    for (size_t at = 0; at < count; at++) sent[at] = copy_of(all[at], LEN);

    memset(all[0], 0, LEN), memset(all[k], 0, LEN);
    CHECK(cyclotome_shards_repair(code, all, count, LEN, lost, 2) == CYCLOTOME_OK);
    CHECK(cyclotome_shards_correct(code, all, count, LEN, NULL, 0, NULL) == 0);
    all[0][0] ^= 1, all[2][50] ^= 1;
    CHECK(cyclotome_shards_correct(code, all, count, LEN, lost, 2, wrong) == 1 && wrong[0] == 2);

    CHECK_FAILS(cyclotome_shards_encode(code, all, k, LEN), CYCLOTOME_BAD_LENGTH, "count");
    CHECK_FAILS(cyclotome_shards_repair(code, all, count, LEN, &count, 1), CYCLOTOME_BAD_POSITION, "range");
    size_t too_many[5] = {0, 1, 2, 3, 4};
    CHECK_FAILS(cyclotome_shards_plan_new(code, too_many, 5, &plan), CYCLOTOME_UNCORRECTABLE, "lost");

    CHECK(cyclotome_shards_plan_new(code, lost, 2, &plan) == CYCLOTOME_OK);
    cyclotome_shards_free(code);
    memset(all[0], 0, LEN);
    CHECK(cyclotome_shards_plan_repair(plan, all, count, LEN) == CYCLOTOME_OK);
    for (size_t at = 0; at < count; at++) {
        CHECK(!memcmp(all[at], sent[at], LEN));
        free(all[at]), free(sent[at]);
        all[at] = NULL;
    }
    CHECK_FAILS(cyclotome_shards_plan_repair(plan, all, count, LEN), CYCLOTOME_BAD_POINTER, "shard");
    cyclotome_shards_plan_free(plan);
    free(all), free(sent);
}

static void cauchy(void) {
    uint8_t bytes[3] = {2, 0, 0}, *all[3] = {bytes, bytes + 1, bytes + 2};
    cyclotome_shards *code;
    CHECK(cyclotome_shards_new(2, 1, CYCLOTOME_CAUCHY, &code) == CYCLOTOME_OK);
    CHECK(cyclotome_shards_encode(code, all, 3, 1) == CYCLOTOME_OK && bytes[2] == 1); /* 2 / (2 XOR 0) */
    cyclotome_shards_free(code);
    CHECK_FAILS(cyclotome_shards_new(300, 4, CYCLOTOME_CAUCHY, &code), CYCLOTOME_BAD_PARAMS, "256");
}

/* Programs have these numbers compiled in. */
static void statuses(void) {
    const int in_order[] = {CYCLOTOME_OK,         CYCLOTOME_UNCORRECTABLE, CYCLOTOME_BAD_POINTER,
                            CYCLOTOME_BAD_PARAMS, CYCLOTOME_BAD_LENGTH,    CYCLOTOME_BAD_SYMBOL,
                            CYCLOTOME_BAD_POSITION, CYCLOTOME_INTERNAL};
    for (int at = 0; at < 8; at++)
        CHECK(in_order[at] == -at && strcmp(cyclotome_strerror(-at), cyclotome_strerror(-99)));
    CHECK(!strcmp(cyclotome_last_error(), "") && strchr(cyclotome_version(), '.'));
}

/* libfec reads out of bounds on these. */
static void libfec_on_bad_input(void) {
    unsigned word[15] = {256};
    int outside[2] = {15, -1};
    void *code = init_rs_int(4, 0x13, 0, 1, 4, 0);
    CHECK(decode_rs_int(code, word, NULL, 0) == -1 && word[0] == 256);
    word[0] = 1;
    CHECK(decode_rs_int(code, word, outside, 1) == -1 && decode_rs_int(code, word, outside + 1, 1) == -1);
    CHECK(decode_rs_int(code, word, NULL, 1) == -1 && decode_rs_int(NULL, word, NULL, 0) == -1);
    CHECK(word[0] == 1 && decode_rs_ccsds(NULL, NULL, 0, -1) == -1 && !init_rs_int(17, 0x20009, 0, 1, 4, 0));
    CHECK(strstr(cyclotome_last_error(), "`symsize` is 17"));
    free_rs_int(code);
}

int main(void) {
    statuses();
    rs_one_word();
    rs_batch(1);
    rs_batch(4);
    rs_wide();
    bch();
    shards(10, 4, CYCLOTOME_VANDERMONDE);
    shards(300, 4, CYCLOTOME_DEFAULT_MATRIX);
    cauchy();
    libfec_on_bad_input();
    puts("PASS");
}
