/**
 * The multicanonical sampler that measures a two-iteration failure rate, free of Spark. See docs/verify.md. Not API.
 */
@NullMarked
package io.flipsweep.rare;

import org.jspecify.annotations.NullMarked;
