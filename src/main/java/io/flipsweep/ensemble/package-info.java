/** Where keys and errors come from. Not API. */
@NullMarked
package io.flipsweep.ensemble;

import org.jspecify.annotations.NullMarked;
