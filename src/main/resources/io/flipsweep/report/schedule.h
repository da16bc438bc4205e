/*
 * Thresholds of the bit-flipping decoder @policy@, made by flipsweep (run @run@).
 *
 * Code: r = @r@, n = @n@, v = @v@, t = @t@
 * DFR:  @rate@
 * Keys: @caveat@
 *
 *   flipsweep_threshold(i, y, s)  the threshold of iteration i = 1..FLIPSWEEP_ITERATIONS
 *   flipsweep_th1(y)              that of the first
 *   flipsweep_th2(y, z0, z1)      that of the second, with s = z0 + z1
 *
 * y is the weight of the first syndrome and s that of the current one, both at most r. A bit flips when
 * its counter is at least the threshold.@masks@
 * No branch and no address depends on the inputs; as with all such code, check that your compiler keeps it so.
 */
#ifndef FLIPSWEEP_THRESHOLDS_H
#define FLIPSWEEP_THRESHOLDS_H

#include <stdint.h>

#define FLIPSWEEP_R @r@
#define FLIPSWEEP_N @n@
#define FLIPSWEEP_V @v@
#define FLIPSWEEP_T @t@
#define FLIPSWEEP_ITERATIONS @iterations@

/* Zero, but the compiler cannot know, and so cannot turn a mask back into a branch. */
static const volatile uint32_t flipsweep_opaque = 0;

@stairs@
static inline uint32_t flipsweep_threshold(uint32_t i, uint32_t y, uint32_t s) {
    uint32_t base = (i - 1u) * (FLIPSWEEP_R + 1u);
    uint32_t one = flipsweep_by_first(base + y);
    uint32_t other = flipsweep_by_current(base + s);
    return one ^ ((one ^ other) & (0u - (((one - other) >> 31) ^ flipsweep_opaque)));
}

static inline uint32_t flipsweep_th1(uint32_t y) {
    return flipsweep_threshold(1u, y, y);
}

static inline uint32_t flipsweep_th2(uint32_t y, uint32_t z0, uint32_t z1) {
    return flipsweep_threshold(2u, y, z0 + z1);
}

@filter@#endif
