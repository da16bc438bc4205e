/** The multicanonical sampler for random regular matrices. See docs/verify.md. Not API. */
@NullMarked
package io.flipsweep.rare.regular;

import org.jspecify.annotations.NullMarked;
