package io.flipsweep.rare.ladder;

import java.io.Serializable;

/**
 * What a ladder's pilot chose. Its figures steer the first replicas, and enter no result.
 *
 * @param strength how many times it took a stronger structure
 * @param anchor the level at which plain trials give the first crowd; 0 if none of them counted
 * @param tilt the bits by which each unit of margin raises a pair's weight
 */
public record Survey(int strength, int anchor, double tilt, Descent descent) implements Serializable {}
