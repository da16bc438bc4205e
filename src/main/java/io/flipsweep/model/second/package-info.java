/** The model: the estimators of the second iteration. Not API. */
@NullMarked
package io.flipsweep.model.second;

import org.jspecify.annotations.NullMarked;
