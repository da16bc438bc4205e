package io.flipsweep.rare.ladder;

import org.apache.commons.math3.distribution.TDistribution;

/**
 * A sum of independent replicas' contributions.
 *
 * @param spread the root of the sum of their squares
 * @param error the standard error of the sum
 */
public record Sum(double value, double spread, double error) {
    public static final Sum ZERO = new Sum(0, 0, 0);

    /** With fewer effective replicas the tail is heavy, and the standard error means little. */
    public static final double LEAST_EFFECTIVE = 5;

    /** By Markov's inequality, an unbiased figure is over this many times the truth with a chance under 5%. */
    private static final double MARKOV = 20;

    /** The roots are kept in place of the squares, which could underflow. */
    public Sum plus(Sum other) {
        return new Sum(value + other.value, Math.hypot(spread, other.spread), Math.hypot(error, other.error));
    }

    /** (Σx)² / Σx². */
    public double effective() {
        return value == 0 ? 0 : value / spread * (value / spread);
    }

    /** The half-width of the 95% interval, in bits; NaN if too few replicas carry the sum. */
    public double bits() {
        if (effective() < LEAST_EFFECTIVE) {
            return Double.NaN;
        }
        double quantile = new TDistribution(null, effective() - 1).inverseCumulativeProbability(0.975);
        return quantile * error / value * Math.sqrt(effective() / (effective() - 1)) / Math.log(2);
    }

    /** A figure that the true sum exceeds with 95% confidence. */
    public double low() {
        return Double.isNaN(bits()) ? value / MARKOV : Math.max(value / MARKOV, value * Math.pow(2, -bits()));
    }
}
