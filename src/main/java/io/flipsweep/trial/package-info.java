/** Counting trials. Not API. */
@NullMarked
package io.flipsweep.trial;

import org.jspecify.annotations.NullMarked;
