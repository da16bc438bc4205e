/** One record for each table, whose components are its columns. Not API. */
@NullMarked
package io.flipsweep.result;

import org.jspecify.annotations.NullMarked;
