/** Laws and random numbers. Not API. */
@NullMarked
package io.flipsweep.math;

import org.jspecify.annotations.NullMarked;
