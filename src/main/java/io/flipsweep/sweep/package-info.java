/** The API: {@link io.flipsweep.sweep.Flipsweep}. */
@NullMarked
package io.flipsweep.sweep;

import org.jspecify.annotations.NullMarked;
