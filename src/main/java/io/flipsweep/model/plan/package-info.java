/** The model: what to sweep. Not API. */
@NullMarked
package io.flipsweep.model.plan;

import org.jspecify.annotations.NullMarked;
