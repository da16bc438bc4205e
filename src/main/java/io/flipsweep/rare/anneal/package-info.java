/** The waterfall by annealing: a walk among failures alone, from an ensemble where they are common to the true one. */
@NullMarked
package io.flipsweep.rare.anneal;

import org.jspecify.annotations.NullMarked;
