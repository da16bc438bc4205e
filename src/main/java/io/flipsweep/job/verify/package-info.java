/** The job of verify on random regular matrices. Not API. */
@NullMarked
package io.flipsweep.job.verify;

import org.jspecify.annotations.NullMarked;
