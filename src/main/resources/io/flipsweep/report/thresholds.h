/*
 * Thresholds of a two-iteration bit-flipping decoder, made by flipsweep (run @run@).
 *
 * Code: r = @r@, n = @n@, v = @v@, t = @t@
 * DFR:  @rate@
 * Keys: @caveat@
 * Size: @bytes@ bytes of tables, for @tiles@ tiles
 *
 *   flipsweep_th1(y)          the threshold of the first iteration
 *   flipsweep_th2(y, z0, z1)  the threshold of the second
 *
 * y is the weight of the first syndrome. After the first iteration, z0 checks are unsatisfied that
 * were satisfied before, and z1 that were not. A bit flips when its counter is at least the threshold.
 * Every input has a threshold. No branch and no address depends on the inputs; as with all such
 * code, check that your compiler keeps it so.
 */
#ifndef FLIPSWEEP_THRESHOLDS_H
#define FLIPSWEEP_THRESHOLDS_H

#include <stdint.h>

#define FLIPSWEEP_R @r@
#define FLIPSWEEP_N @n@
#define FLIPSWEEP_V @v@
#define FLIPSWEEP_T @t@
#define FLIPSWEEP_TABLE_BYTES @bytes@

/* Zero, but the compiler cannot know, and so cannot turn a mask back into a branch. */
static const volatile uint32_t flipsweep_opaque = 0;

@stairs@
static inline uint32_t flipsweep_th1(uint32_t y) {
    return flipsweep_first(y);
}

static inline uint32_t flipsweep_th2(uint32_t y, uint32_t z0, uint32_t z1) {
    uint32_t plane = 2u * flipsweep_layer(y) + ((z0 + z1) & 1u);
    return flipsweep_second((plane * @rows@u + flipsweep_row(z0)) * @columns@u + flipsweep_column(z1));
}

@filter@#endif
