/** The decoders, one to a file. Not API. */
@NullMarked
package io.flipsweep.policy;

import org.jspecify.annotations.NullMarked;
