/** The jobs of optimize and evaluate. Not API. */
@NullMarked
package io.flipsweep.job.model;

import org.jspecify.annotations.NullMarked;
