/** {@code design --ensemble qc}. */
@NullMarked
package io.flipsweep.job.design.qc;

import org.jspecify.annotations.NullMarked;
