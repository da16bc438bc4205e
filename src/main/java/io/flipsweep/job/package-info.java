/** Running tasks on Spark. Not API. */
@NullMarked
package io.flipsweep.job;

import org.jspecify.annotations.NullMarked;
