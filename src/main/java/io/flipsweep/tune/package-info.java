/** Thresholds from trials. Not API. */
@NullMarked
package io.flipsweep.tune;

import org.jspecify.annotations.NullMarked;
