/** The results folder: tables, schemas, run ids and checkpoints. See docs/tables.md. Not API. */
@NullMarked
package io.flipsweep.store;

import org.jspecify.annotations.NullMarked;
