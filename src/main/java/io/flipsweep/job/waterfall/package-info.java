/** The job that measures the DFR of any number of iterations on random regular matrices. */
@NullMarked
package io.flipsweep.job.waterfall;

import org.jspecify.annotations.NullMarked;
