/** The job of simulate. Not API. */
@NullMarked
package io.flipsweep.job.simulate;

import org.jspecify.annotations.NullMarked;
