/** What people type and read. Not API. */
@NullMarked
package io.flipsweep.text;

import org.jspecify.annotations.NullMarked;
