/** The Spark jobs. {@link io.flipsweep.sweep.Flipsweep} is the API; the other classes here serve the command line. */
@NullMarked
package io.flipsweep.sweep;

import org.jspecify.annotations.NullMarked;
