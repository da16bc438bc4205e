/** Thresholds as data. Not API. */
@NullMarked
package io.flipsweep.threshold;

import org.jspecify.annotations.NullMarked;
