/** The HTML report and the C header. Not API. */
@NullMarked
package io.flipsweep.report;

import org.jspecify.annotations.NullMarked;
