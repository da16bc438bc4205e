package io.flipsweep.rare.ladder;

import java.io.Serializable;

/**
 * A pair on which the decoder fails. Where the key is a user's, the three lists are empty, since errors that were
 * planted on a key give it away.
 *
 * @param wrong the bits that stay wrong
 * @param wrongBits their number
 * @param sharedRows the rows that two or more of their columns share
 */
public record Witness(int level, int[][] supports, int[] errors, int[] wrong, int wrongBits, int sharedRows)
        implements Serializable {}
