/** A code or a matrix. Code and BadInputException are API; the rest is not. */
@NullMarked
package io.flipsweep.code;

import org.jspecify.annotations.NullMarked;
