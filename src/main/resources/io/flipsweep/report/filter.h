/*
 * The key filter @name@.
 *
 * flipsweep_key_ok(h) returns 1 for a key to keep, and 0 for one to draw again. h holds the rows of each
 * block's first column: FLIPSWEEP_V distinct numbers under FLIPSWEEP_R for each block, in any order.
 * No branch and no address depends on h. It takes about @stack@ bytes of stack, and wipes its arrays.
 */
#define FLIPSWEEP_N0 @n0@

/* All ones if a < b, and else zero, for numbers under 2^31. */
static inline uint32_t flipsweep_under(uint32_t a, uint32_t b, uint32_t zero) {
    return 0u - (((a - b) >> 31) ^ zero);
}

static inline uint32_t flipsweep_lesser(uint32_t a, uint32_t b, uint32_t zero) {
    return b ^ ((a ^ b) & flipsweep_under(a, b, zero));
}

/* Batcher's odd-even merge sort, whose comparisons depend on the count alone. */
static inline void flipsweep_sort(uint32_t *x, uint32_t count, uint32_t zero) {
    for (uint32_t half = 1; half < count; half *= 2u) {
        for (uint32_t gap = half; gap > 0u; gap /= 2u) {
            for (uint32_t start = gap & (half - 1u); start + gap < count; start += 2u * gap) {
                if ((start ^ (start + gap)) >= 2u * half) {
                    continue;
                }
                for (uint32_t i = start; i < start + gap && i + gap < count; i++) {
                    uint32_t swap = (x[i] ^ x[i + gap]) & flipsweep_under(x[i + gap], x[i], zero);
                    x[i] ^= swap;
                    x[i + gap] ^= swap;
                }
            }
        }
    }
}

static inline void flipsweep_wipe(volatile uint32_t *x, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        x[i] = 0;
    }
}

static inline int flipsweep_key_ok(const uint32_t *h) {
    uint32_t zero = flipsweep_opaque;
    uint32_t differences[FLIPSWEEP_V * FLIPSWEEP_V];
    /* Entry k: the columns that share more than k rows with one of block a. */
    uint32_t columns[FLIPSWEEP_V];
    /* The most rows that a column shares with @z@ others, and with one fewer. */
    uint32_t mu = 0;
    uint32_t mu_fewer = 0;
    for (uint32_t a = 0; a < FLIPSWEEP_N0; a++) {
        flipsweep_wipe(columns, FLIPSWEEP_V);
        for (uint32_t b = 0; b < FLIPSWEEP_N0; b++) {
            uint32_t count = 0;
            for (uint32_t i = 0; i < FLIPSWEEP_V; i++) {
                for (uint32_t j = 0; j < FLIPSWEEP_V; j++) {
                    if (a != b || i != j) {
                        uint32_t one = h[a * FLIPSWEEP_V + i];
                        uint32_t other = h[b * FLIPSWEEP_V + j];
                        differences[count++] = one - other + (FLIPSWEEP_R & flipsweep_under(one, other, zero));
                    }
                }
            }
            flipsweep_sort(differences, count, zero);
            uint32_t repeats = 0;
            uint32_t before = FLIPSWEEP_R;
            for (uint32_t i = 0; i < count; i++) {
                repeats = (repeats + 1u) & flipsweep_under(differences[i] ^ before, 1u, zero);
                before = differences[i];
                for (uint32_t k = 0; k < FLIPSWEEP_V; k++) {
                    columns[k] -= flipsweep_under(repeats ^ k, 1u, zero);
                }
            }
        }
        uint32_t sum = 0;
        uint32_t sum_fewer = 0;
        for (uint32_t k = 0; k < FLIPSWEEP_V; k++) {
            sum += flipsweep_lesser(columns[k], @z@u, zero);
            sum_fewer += flipsweep_lesser(columns[k], @z@u - 1u, zero);
        }
        mu ^= sum ^ flipsweep_lesser(mu, sum, zero);
        mu_fewer ^= sum_fewer ^ flipsweep_lesser(mu_fewer, sum_fewer, zero);
    }
    flipsweep_wipe(differences, FLIPSWEEP_V * FLIPSWEEP_V);
    flipsweep_wipe(columns, FLIPSWEEP_V);
    return (int)(1u & @test@);
}

