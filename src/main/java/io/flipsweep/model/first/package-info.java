/** The model: the syndrome weight, the first iteration, and a cell. Not API. */
@NullMarked
package io.flipsweep.model.first;

import org.jspecify.annotations.NullMarked;
