/** The model: sweeping one slice of the grid. Not API. */
@NullMarked
package io.flipsweep.model.slice;

import org.jspecify.annotations.NullMarked;
