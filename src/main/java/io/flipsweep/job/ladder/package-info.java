/** The job of verify on quasi-cyclic keys. Not API. */
@NullMarked
package io.flipsweep.job.ladder;

import org.jspecify.annotations.NullMarked;
