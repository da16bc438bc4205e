/** Code parameters, presets, matrices and their readers. Only {@code Code} and {@code BadInputException} are API. */
@NullMarked
package io.flipsweep.code;

import org.jspecify.annotations.NullMarked;
