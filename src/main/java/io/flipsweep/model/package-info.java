/** The two-iteration model of Annechini, Barenghi and Pelosi, free of Spark. See docs/method.md. Not API. */
@NullMarked
package io.flipsweep.model;

import org.jspecify.annotations.NullMarked;
