/** Readers of matrix and key files. Not API. */
@NullMarked
package io.flipsweep.code.read;

import org.jspecify.annotations.NullMarked;
