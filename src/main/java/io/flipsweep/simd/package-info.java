/** The Vector API kernels and their scalar twins. No vector type leaves this package. Not API. */
@NullMarked
package io.flipsweep.simd;

import org.jspecify.annotations.NullMarked;
