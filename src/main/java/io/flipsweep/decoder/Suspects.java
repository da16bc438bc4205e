package io.flipsweep.decoder;

import io.flipsweep.ensemble.Overlaps;

/**
 * The columns that may reach a threshold when few bits are wrong. A column's counter is at most the sum of its overlaps
 * with the wrong columns. If small overlaps alone cannot add up to the threshold, only the wrong columns and a few that
 * have a large overlap with one are left, and counting those is far cheaper than a pass.
 */
final class Suspects {
    private static final int SMALL = Overlaps.LARGE - 1;

    /** With more large overlaps to follow, a pass is as fast. */
    private static final int MOST = 1024;

    /** The columns that {@link #find} has found come first. */
    final int[] columns = new int[MOST];

    private final int r;

    /** For each column, by how much its large overlaps exceed small ones. All zero between calls. */
    private final int[] surplus;

    Suspects(int r, int blocks) {
        this.r = r;
        surplus = new int[r * blocks];
    }

    /** Returns how many columns may reach the threshold, or −1 if a pass must tell. */
    int find(Overlaps overlaps, int[] wrong, int count, int threshold) {
        int needed = threshold - SMALL * count;
        if (needed <= 0 || (long) count * (1 + mostLarge(overlaps)) > Math.min(MOST, surplus.length / 16)) {
            return -1;
        }
        int touched = 0;
        for (int i = 0; i < count; i++) {
            int a = wrong[i] / r;
            int position = wrong[i] - a * r;
            touched = add(wrong[i], needed, touched);
            for (int b = 0; b < overlaps.blocks(); b++) {
                int low = Math.min(a, b);
                int high = Math.max(a, b);
                for (int index = overlaps.atLeast(a, b, Overlaps.LARGE) - 1; index >= 0; index--) {
                    int difference = overlaps.largeDifference(low, high, index);
                    int other = a <= b ? position + difference - r : position - difference;
                    touched = add(
                            b * r + other + (r & other >> 31), overlaps.count(low, high, difference) - SMALL, touched);
                }
            }
        }
        int found = 0;
        for (int i = 0; i < touched; i++) {
            int column = columns[i];
            if (surplus[column] >= needed) {
                columns[found++] = column;
            }
            surplus[column] = 0;
        }
        return found;
    }

    private static int mostLarge(Overlaps overlaps) {
        int most = 0;
        for (int a = 0; a < overlaps.blocks(); a++) {
            int own = 0;
            for (int b = 0; b < overlaps.blocks(); b++) {
                own += overlaps.atLeast(a, b, Overlaps.LARGE);
            }
            most = Math.max(most, own);
        }
        return most;
    }

    private int add(int column, int amount, int touched) {
        boolean fresh = surplus[column] == 0;
        surplus[column] += amount;
        if (fresh) {
            columns[touched] = column;
        }
        return fresh ? touched + 1 : touched;
    }
}
