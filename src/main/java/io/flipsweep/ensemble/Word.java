package io.flipsweep.ensemble;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.CodeChoice;
import io.flipsweep.math.Counting;
import io.flipsweep.math.Rng;
import java.util.Arrays;

/** The patterns of a quasi-cyclic code that have a light syndrome. Each is made of supports of blocks, placed in blocks. */
public enum Word {
    /** Two blocks' supports, each in the other's place. */
    CODEWORD(2),
    /** A block's support in its own place. */
    NEAR_CODEWORD(1),
    /** The sum of two near-codewords. */
    NEAR_CODEWORD_PAIR(2),
    /** A block's support in another's place. */
    HALF_CODEWORD(1);

    private final int supports;

    Word(int supports) {
        this.supports = supports;
    }

    /** ln of the mean number of these words with which a uniform error has an overlap, at most. */
    double logDensity(CodeChoice code, int overlap) {
        double n = code.n();
        double others = n / code.r() - 1;
        double count = switch (this) {
            case CODEWORD -> n * others / 2;
            case NEAR_CODEWORD -> n;
            case NEAR_CODEWORD_PAIR -> n * (n - 1) / 2;
            case HALF_CODEWORD -> n * others;
        };
        return Math.log(count) + Counting.logHypergeometric(code.n(), supports * code.v(), code.t(), overlap);
    }

    /** A source of errors of which exactly so many lie in a random word. A pair that is too light for them is drawn again. */
    ErrorSource source(CodeChoice code, int overlap) {
        boolean[] taken = new boolean[code.n()];
        int[] room = new int[supports * code.v()];
        return (rng, key, errors) -> {
            int[] word = draw(rng, key, room, taken);
            for (int tries = 0; word.length < overlap; tries++) {
                if (tries > 1_000_000) {
                    throw new BadInputException(
                            "no sum of two near-codewords of this key has " + overlap + " ones: plant fewer");
                }
                word = draw(rng, key, room, taken);
            }
            PlantedErrors.plant(rng, word, overlap, taken, errors);
        };
    }

    private int[] draw(Rng rng, Key key, int[] word, boolean[] taken) {
        int block = rng.nextInt(key.blocks());
        int shift = rng.nextInt(key.r());
        int other = this == NEAR_CODEWORD
                ? block
                : this == NEAR_CODEWORD_PAIR
                        ? rng.nextInt(key.blocks())
                        : (block + 1 + rng.nextInt(key.blocks() - 1)) % key.blocks();
        if (this != NEAR_CODEWORD_PAIR) {
            place(key, other, block, shift, word, 0);
            if (this == CODEWORD) {
                place(key, block, other, shift, word, key.v());
            }
            return word;
        }
        place(key, block, block, shift, word, 0);
        place(key, other, other, rng.nextInt(key.r()), word, key.v());
        for (int position : word) {
            taken[position] = !taken[position];
        }
        int[] sum = Arrays.stream(word).filter(position -> taken[position]).toArray();
        for (int position : sum) {
            taken[position] = false;
        }
        return sum;
    }

    private static void place(Key key, int support, int block, int shift, int[] word, int at) {
        for (int k = 0; k < key.v(); k++) {
            word[at + k] = block * key.r() + (key.support(support)[k] + shift) % key.r();
        }
    }
}
