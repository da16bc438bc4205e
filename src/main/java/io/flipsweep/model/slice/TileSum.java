package io.flipsweep.model.slice;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * Adds up the tiles of a bucket's slices, as a binary tree over their order. So the sum is the same to the last bit
 * whether a task has added up a subtree, and left the other leaves empty, or not. Rows are in the order of their keys.
 */
public final class TileSum {
    private final RowCodec codec;
    private final Deque<List<double[]>> subtrees = new ArrayDeque<>();
    private int leaves;

    public TileSum(RowCodec codec) {
        this.codec = codec;
    }

    /** Adds the next slice. Its rows become the sum's own. */
    public void add(List<double[]> rows) {
        rows.forEach(codec::round);
        subtrees.push(rows);
        leaves++;
        for (int level = Integer.numberOfTrailingZeros(leaves); level > 0; level--) {
            join();
        }
    }

    /** Returns the sum, and starts again. */
    public List<double[]> drain() {
        while (subtrees.size() > 1) {
            join();
        }
        leaves = 0;
        return subtrees.isEmpty() ? List.of() : subtrees.pop();
    }

    private void join() {
        subtrees.push(merge(subtrees.pop(), subtrees.pop(), codec::round));
    }

    /** The sum of two lists, made of their own rows. */
    public static List<double[]> merge(List<double[]> some, List<double[]> more, Consumer<double[]> afterAdding) {
        List<double[]> sum = new ArrayList<>(Math.max(some.size(), more.size()));
        int next = 0;
        for (double[] row : some) {
            long key = CostRow.tileKey(row);
            while (next < more.size() && CostRow.tileKey(more.get(next)) < key) {
                sum.add(more.get(next++));
            }
            if (next < more.size() && CostRow.tileKey(more.get(next)) == key) {
                CostRow.add(row, more.get(next++));
                afterAdding.accept(row);
            }
            sum.add(row);
        }
        sum.addAll(more.subList(next, more.size()));
        return sum;
    }
}
