/** The model: the law of (z0, z1), and what is read off it. Not API. */
@NullMarked
package io.flipsweep.model.chain;

import org.jspecify.annotations.NullMarked;
