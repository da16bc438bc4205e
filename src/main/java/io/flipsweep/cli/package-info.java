/** The command line: one class for each verb. See docs/command-line.md. Not API. */
@NullMarked
package io.flipsweep.cli;

import org.jspecify.annotations.NullMarked;
