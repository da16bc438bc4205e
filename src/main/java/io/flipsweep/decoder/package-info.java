/** Decoders, threshold policies and Monte Carlo trials, free of Spark. See docs/simulation.md. Not API. */
@NullMarked
package io.flipsweep.decoder;

import org.jspecify.annotations.NullMarked;
