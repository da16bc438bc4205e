/** {@code tune}: the judges of a search, and the fresh measurement of its winner. */
@NullMarked
package io.flipsweep.job.tune;

import org.jspecify.annotations.NullMarked;
