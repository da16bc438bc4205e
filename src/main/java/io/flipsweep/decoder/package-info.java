/** Bit-sliced passes over a matrix, which a schedule puts in order. Not API. */
@NullMarked
package io.flipsweep.decoder;

import org.jspecify.annotations.NullMarked;
