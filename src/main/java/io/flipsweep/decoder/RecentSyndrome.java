package io.flipsweep.decoder;

import io.flipsweep.simd.Words;

/**
 * The last first syndrome, in the packing of {@link CirculantDecoder}, and the errors that it belongs to. A sampler
 * changes an error or an element of the key at a time, and updating this is cheaper than adding all columns anew.
 */
final class RecentSyndrome {
    private final int r;
    private final CirculantLayout layout;
    private final byte[] bytes;
    private int[] errors = new int[0];
    private int count = -1;

    RecentSyndrome(CirculantLayout layout, int r, int span) {
        this.r = r;
        this.layout = layout;
        bytes = new byte[span];
    }

    void forget() {
        count = -1;
    }

    /** Follows the coming or going of a row of a block. */
    void toggle(int block, int row) {
        for (int k = 0; k < count; k++) {
            int position = errors[k] - block * r;
            if (position >= 0 && position < r) {
                int check = position + row - r;
                layout.toggle(bytes, check + (r & check >> 31));
            }
        }
    }

    /** Lists the columns by which some errors differ from its own. Returns their number, or −1 if that does not pay. */
    int differences(int[] others, int otherCount, int[] columns) {
        int found = count == otherCount ? 0 : -1;
        for (int k = 0; k < otherCount && found >= 0; k++) {
            if (errors[k] != others[k]) {
                if (found + 2 > columns.length) {
                    return -1;
                }
                columns[found++] = errors[k];
                columns[found++] = others[k];
            }
        }
        return found;
    }

    /** Adds itself to the syndrome of those differences. */
    void addTo(byte[] syndrome) {
        Words.xor(syndrome, bytes, 0, bytes.length);
    }

    void remember(byte[] syndrome, int[] newErrors, int newCount) {
        System.arraycopy(syndrome, 0, bytes, 0, bytes.length);
        errors = errors.length < newCount ? new int[newCount] : errors;
        System.arraycopy(newErrors, 0, errors, 0, newCount);
        count = newCount;
    }
}
