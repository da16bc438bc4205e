static inline uint32_t flipsweep_@name@(uint32_t x) {
    uint32_t zero = flipsweep_opaque;
    uint32_t sum = 0;
    for (uint32_t i = 0; i < @count@u; i++) {
        uint32_t below = (uint32_t)(((uint64_t)x - (uint64_t)flipsweep_@name@_keys[i]) >> 63);
        int32_t step = flipsweep_@name@_steps[i];
        sum += (uint32_t)step & ((below ^ zero) - 1u);
    }
    return sum;
}
