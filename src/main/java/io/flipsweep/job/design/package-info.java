/** The job of design. Not API. */
@NullMarked
package io.flipsweep.job.design;

import org.jspecify.annotations.NullMarked;
