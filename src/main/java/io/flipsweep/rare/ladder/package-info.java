/** Ladders: a particle method that measures any decoder on quasi-cyclic keys. See docs/real-keys.md. Not API. */
@NullMarked
package io.flipsweep.rare.ladder;

import org.jspecify.annotations.NullMarked;
