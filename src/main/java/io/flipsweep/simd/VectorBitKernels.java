package io.flipsweep.simd;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * {@link BitKernels} on the Vector API. The adders are written out in full, since a vector that is passed to a method
 * which the JIT does not inline is put on the heap.
 */
final class VectorBitKernels implements BitKernels {
    private static final VectorSpecies<Byte> SPECIES =
            ByteVector.SPECIES_PREFERRED.length() > BYTES ? ByteVector.SPECIES_512 : ByteVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> WORDS = SPECIES.withLanes(long.class);
    private static final int WIDTH = SPECIES.length();

    /**
     * The vectors' own class, to which each is cast before it is stored. The JIT otherwise learns it from the profile of
     * intoArray. If it compiles a kernel before that has one, the vectors go on the heap, for good and at a fifth of the speed.
     */
    private static final Class<? extends ByteVector> EXACT =
            ByteVector.zero(SPECIES).getClass();

    @Override
    public void parity(byte[] source, int[] offsets, int from, int count, int items, int span, byte[] out, int outAt) {
        for (int item = 0; item < items; item++) {
            int at = 0;
            for (; at + 4 * WIDTH <= span; at += 4 * WIDTH) {
                parityOfFour(source, at, offsets, from + item * count, count, out, outAt + item * span + at);
            }
            for (; at < span; at += WIDTH) {
                parityOfVector(source, at, offsets, from + item * count, count, out, outAt + item * span + at);
            }
        }
    }

    /** Four neighbouring vectors share each offset and its cache lines. */
    private static void parityOfFour(byte[] source, int at, int[] offsets, int from, int count, byte[] out, int to) {
        ByteVector a = ByteVector.zero(SPECIES);
        ByteVector b = a;
        ByteVector c = a;
        ByteVector d = a;
        for (int k = from; k < from + count; k++) {
            int start = offsets[k] + at;
            a = a.lanewise(XOR, ByteVector.fromArray(SPECIES, source, start));
            b = b.lanewise(XOR, ByteVector.fromArray(SPECIES, source, start + WIDTH));
            c = c.lanewise(XOR, ByteVector.fromArray(SPECIES, source, start + 2 * WIDTH));
            d = d.lanewise(XOR, ByteVector.fromArray(SPECIES, source, start + 3 * WIDTH));
        }
        EXACT.cast(a).intoArray(out, to);
        EXACT.cast(b).intoArray(out, to + WIDTH);
        EXACT.cast(c).intoArray(out, to + 2 * WIDTH);
        EXACT.cast(d).intoArray(out, to + 3 * WIDTH);
    }

    private static void parityOfVector(byte[] source, int at, int[] offsets, int from, int count, byte[] out, int to) {
        ByteVector even = ByteVector.zero(SPECIES);
        ByteVector odd = even;
        for (int k = from; k < from + count; k += 4) {
            even = even.lanewise(XOR, ByteVector.fromArray(SPECIES, source, offsets[k] + at))
                    .lanewise(XOR, ByteVector.fromArray(SPECIES, source, offsets[k + 1] + at));
            odd = odd.lanewise(XOR, ByteVector.fromArray(SPECIES, source, offsets[k + 2] + at))
                    .lanewise(XOR, ByteVector.fromArray(SPECIES, source, offsets[k + 3] + at));
        }
        EXACT.cast(even.lanewise(XOR, odd)).intoArray(out, to);
    }

    @Override
    public void atLeast(
            byte[] source,
            int[] offsets,
            int from,
            int count,
            int items,
            int span,
            byte[] bias,
            int biasAt,
            byte[] out,
            int outAt) {
        for (int item = 0; item < items; item++) {
            for (int at = 0; at < span; at += WIDTH) {
                count(
                        source,
                        at,
                        offsets,
                        from + item * count,
                        count,
                        bias,
                        biasAt,
                        out,
                        outAt + item * span + at,
                        null);
            }
        }
    }

    @Override
    public void atLeastInBlocks(
            Blocks blocks, byte[] bias, byte[] out, byte @Nullable [] above, byte @Nullable [] within) {
        int count = blocks.count();
        for (int item = 0; item < blocks.items(); item++) {
            for (int at = 0, to = item * blocks.span(); at < blocks.length(); at += WIDTH, to += WIDTH) {
                long any = within == null ? 1 : 0;
                for (int word = 0; within != null && word < WIDTH; word += Long.BYTES) {
                    any |= Words.get(within, to + word);
                }
                if (any != 0) {
                    count(blocks.source(), at, blocks.offsets(), item * count, count, bias, 0, out, to, above);
                }
            }
        }
    }

    private static void count(
            byte[] source,
            int at,
            int[] offsets,
            int from,
            int count,
            byte[] bias,
            int biasAt,
            byte[] out,
            int to,
            byte @Nullable [] above) {
        int biasOf = biasAt + (at & (BYTES - 1));
        if (count < TINY) {
            countTiny(source, at, offsets, from, count, bias, biasOf, out, to, above);
        } else if (count < 128) {
            countShort(source, at, offsets, from, count, bias, biasOf, out, to, above);
        } else {
            countVector(source, at, offsets, from, count, bias, biasOf, out, to, above);
        }
    }

    /** A carry-save adder tree on counters that start at the bias, so that reaching the threshold is an overflow. The planes then hold the excess over it. */
    private static void countVector(
            byte[] source,
            int at,
            int[] offsets,
            int from,
            int count,
            byte[] bias,
            int biasAt,
            byte[] out,
            int to,
            byte @Nullable [] above) {
        ByteVector p0 = ByteVector.fromArray(SPECIES, bias, biasAt);
        ByteVector p1 = ByteVector.fromArray(SPECIES, bias, biasAt + BYTES);
        ByteVector p2 = ByteVector.fromArray(SPECIES, bias, biasAt + 2 * BYTES);
        ByteVector p3 = ByteVector.fromArray(SPECIES, bias, biasAt + 3 * BYTES);
        ByteVector p4 = ByteVector.fromArray(SPECIES, bias, biasAt + 4 * BYTES);
        ByteVector p5 = ByteVector.fromArray(SPECIES, bias, biasAt + 5 * BYTES);
        ByteVector p6 = ByteVector.fromArray(SPECIES, bias, biasAt + 6 * BYTES);
        ByteVector p7 = ByteVector.fromArray(SPECIES, bias, biasAt + 7 * BYTES);
        ByteVector p8 = ByteVector.fromArray(SPECIES, bias, biasAt + 8 * BYTES);
        ByteVector reached = ByteVector.zero(SPECIES);
        for (int k = from; k < from + count; k += 2 * GROUP) {
            ByteVector a = ByteVector.fromArray(SPECIES, source, offsets[k] + at);
            ByteVector b = ByteVector.fromArray(SPECIES, source, offsets[k + 1] + at);
            ByteVector odd = a.lanewise(XOR, b);
            ByteVector twos = a.and(b).or(p0.and(odd));
            p0 = p0.lanewise(XOR, odd);
            a = ByteVector.fromArray(SPECIES, source, offsets[k + 2] + at);
            b = ByteVector.fromArray(SPECIES, source, offsets[k + 3] + at);
            odd = a.lanewise(XOR, b);
            ByteVector moreTwos = a.and(b).or(p0.and(odd));
            p0 = p0.lanewise(XOR, odd);
            odd = twos.lanewise(XOR, moreTwos);
            ByteVector fours = twos.and(moreTwos).or(p1.and(odd));
            p1 = p1.lanewise(XOR, odd);
            a = ByteVector.fromArray(SPECIES, source, offsets[k + 4] + at);
            b = ByteVector.fromArray(SPECIES, source, offsets[k + 5] + at);
            odd = a.lanewise(XOR, b);
            twos = a.and(b).or(p0.and(odd));
            p0 = p0.lanewise(XOR, odd);
            a = ByteVector.fromArray(SPECIES, source, offsets[k + 6] + at);
            b = ByteVector.fromArray(SPECIES, source, offsets[k + 7] + at);
            odd = a.lanewise(XOR, b);
            moreTwos = a.and(b).or(p0.and(odd));
            p0 = p0.lanewise(XOR, odd);
            odd = twos.lanewise(XOR, moreTwos);
            ByteVector moreFours = twos.and(moreTwos).or(p1.and(odd));
            p1 = p1.lanewise(XOR, odd);
            odd = fours.lanewise(XOR, moreFours);
            ByteVector carry = fours.and(moreFours).or(p2.and(odd));
            p2 = p2.lanewise(XOR, odd);
            ByteVector next = carry.and(p3);
            p3 = p3.lanewise(XOR, carry);
            carry = next.and(p4);
            p4 = p4.lanewise(XOR, next);
            next = carry.and(p5);
            p5 = p5.lanewise(XOR, carry);
            carry = next.and(p6);
            p6 = p6.lanewise(XOR, next);
            next = carry.and(p7);
            p7 = p7.lanewise(XOR, carry);
            reached = reached.or(next.and(p8));
            p8 = p8.lanewise(XOR, next);
        }
        EXACT.cast(reached).intoArray(out, to);
        if (above != null) {
            EXACT.cast(p0.and(p1)
                            .or(p2)
                            .or(p3)
                            .or(p4)
                            .or(p5)
                            .or(p6)
                            .or(p7)
                            .or(p8)
                            .and(reached))
                    .intoArray(above, to);
        }
    }

    /** The same for under 128 strips, which overflow seven planes at most once. Those fit the registers of AVX2. */
    private static void countShort(
            byte[] source,
            int at,
            int[] offsets,
            int from,
            int count,
            byte[] bias,
            int biasAt,
            byte[] out,
            int to,
            byte @Nullable [] above) {
        ByteVector p0 = ByteVector.fromArray(SPECIES, bias, biasAt);
        ByteVector p1 = ByteVector.fromArray(SPECIES, bias, biasAt + BYTES);
        ByteVector p2 = ByteVector.fromArray(SPECIES, bias, biasAt + 2 * BYTES);
        ByteVector p3 = ByteVector.fromArray(SPECIES, bias, biasAt + 3 * BYTES);
        ByteVector p4 = ByteVector.fromArray(SPECIES, bias, biasAt + 4 * BYTES);
        ByteVector p5 = ByteVector.fromArray(SPECIES, bias, biasAt + 5 * BYTES);
        ByteVector p6 = ByteVector.fromArray(SPECIES, bias, biasAt + 6 * BYTES);
        ByteVector reached = ByteVector.zero(SPECIES);
        for (int k = from; k < from + count; k += 2 * GROUP) {
            ByteVector a = ByteVector.fromArray(SPECIES, source, offsets[k] + at);
            ByteVector b = ByteVector.fromArray(SPECIES, source, offsets[k + 1] + at);
            ByteVector odd = a.lanewise(XOR, b);
            ByteVector twos = a.and(b).or(p0.and(odd));
            p0 = p0.lanewise(XOR, odd);
            a = ByteVector.fromArray(SPECIES, source, offsets[k + 2] + at);
            b = ByteVector.fromArray(SPECIES, source, offsets[k + 3] + at);
            odd = a.lanewise(XOR, b);
            ByteVector moreTwos = a.and(b).or(p0.and(odd));
            p0 = p0.lanewise(XOR, odd);
            odd = twos.lanewise(XOR, moreTwos);
            ByteVector fours = twos.and(moreTwos).or(p1.and(odd));
            p1 = p1.lanewise(XOR, odd);
            a = ByteVector.fromArray(SPECIES, source, offsets[k + 4] + at);
            b = ByteVector.fromArray(SPECIES, source, offsets[k + 5] + at);
            odd = a.lanewise(XOR, b);
            twos = a.and(b).or(p0.and(odd));
            p0 = p0.lanewise(XOR, odd);
            a = ByteVector.fromArray(SPECIES, source, offsets[k + 6] + at);
            b = ByteVector.fromArray(SPECIES, source, offsets[k + 7] + at);
            odd = a.lanewise(XOR, b);
            moreTwos = a.and(b).or(p0.and(odd));
            p0 = p0.lanewise(XOR, odd);
            odd = twos.lanewise(XOR, moreTwos);
            ByteVector moreFours = twos.and(moreTwos).or(p1.and(odd));
            p1 = p1.lanewise(XOR, odd);
            odd = fours.lanewise(XOR, moreFours);
            ByteVector carry = fours.and(moreFours).or(p2.and(odd));
            p2 = p2.lanewise(XOR, odd);
            ByteVector next = carry.and(p3);
            p3 = p3.lanewise(XOR, carry);
            carry = next.and(p4);
            p4 = p4.lanewise(XOR, next);
            next = carry.and(p5);
            p5 = p5.lanewise(XOR, carry);
            reached = reached.or(next.and(p6));
            p6 = p6.lanewise(XOR, next);
        }
        reached = reached.and(ByteVector.fromArray(SPECIES, bias, biasAt + 7 * BYTES))
                .and(ByteVector.fromArray(SPECIES, bias, biasAt + 8 * BYTES));
        EXACT.cast(reached).intoArray(out, to);
        if (above != null) {
            EXACT.cast(p0.and(p1).or(p2).or(p3).or(p4).or(p5).or(p6).and(reached))
                    .intoArray(above, to);
        }
    }

    /** The same for under 32 strips, in five planes and one group at a time. */
    private static void countTiny(
            byte[] source,
            int at,
            int[] offsets,
            int from,
            int count,
            byte[] bias,
            int biasAt,
            byte[] out,
            int to,
            byte @Nullable [] above) {
        ByteVector p0 = ByteVector.fromArray(SPECIES, bias, biasAt);
        ByteVector p1 = ByteVector.fromArray(SPECIES, bias, biasAt + BYTES);
        ByteVector p2 = ByteVector.fromArray(SPECIES, bias, biasAt + 2 * BYTES);
        ByteVector p3 = ByteVector.fromArray(SPECIES, bias, biasAt + 3 * BYTES);
        ByteVector p4 = ByteVector.fromArray(SPECIES, bias, biasAt + 4 * BYTES);
        ByteVector reached = ByteVector.zero(SPECIES);
        for (int k = from, end = from + count; k < end; k += GROUP) {
            ByteVector a = ByteVector.fromArray(SPECIES, source, offsets[k] + at);
            ByteVector b = ByteVector.fromArray(SPECIES, source, offsets[k + 1] + at);
            ByteVector odd = a.lanewise(XOR, b);
            ByteVector twos = a.and(b).or(p0.and(odd));
            p0 = p0.lanewise(XOR, odd);
            a = ByteVector.fromArray(SPECIES, source, offsets[k + 2] + at);
            b = ByteVector.fromArray(SPECIES, source, offsets[k + 3] + at);
            odd = a.lanewise(XOR, b);
            ByteVector moreTwos = a.and(b).or(p0.and(odd));
            p0 = p0.lanewise(XOR, odd);
            odd = twos.lanewise(XOR, moreTwos);
            ByteVector carry = twos.and(moreTwos).or(p1.and(odd));
            p1 = p1.lanewise(XOR, odd);
            ByteVector next = carry.and(p2);
            p2 = p2.lanewise(XOR, carry);
            carry = next.and(p3);
            p3 = p3.lanewise(XOR, next);
            reached = reached.or(carry.and(p4));
            p4 = p4.lanewise(XOR, carry);
        }
        // A threshold above 32 has a zero in one of the higher planes.
        reached = reached.and(ByteVector.fromArray(SPECIES, bias, biasAt + 5 * BYTES))
                .and(ByteVector.fromArray(SPECIES, bias, biasAt + 6 * BYTES))
                .and(ByteVector.fromArray(SPECIES, bias, biasAt + 7 * BYTES))
                .and(ByteVector.fromArray(SPECIES, bias, biasAt + 8 * BYTES));
        EXACT.cast(reached).intoArray(out, to);
        if (above != null) {
            EXACT.cast(p0.and(p1).or(p2).or(p3).or(p4).and(reached)).intoArray(above, to);
        }
    }

    /** From the end down, so that what a last vector writes past its strip is overwritten by the start of the next. */
    @Override
    public void funnel(byte[] in, int skew, int length, byte[] out, int outAt) {
        for (int i = (length - 1) & -WIDTH; i >= 0; i -= WIDTH) {
            funnelVector(in, i, skew, length, out, outAt + i);
        }
    }

    private static void funnelVector(byte[] in, int from, int skew, int length, byte[] out, int to) {
        LongVector down = ByteVector.fromArray(SPECIES, in, from).reinterpretAsLongs();
        LongVector up = ByteVector.fromArray(SPECIES, in, from + skew).reinterpretAsLongs();
        for (int shift = 0; shift < Byte.SIZE; shift++) {
            LongVector high = up.lanewise(LSHL, Byte.SIZE - shift);
            LongVector low = down.lanewise(LSHR, shift).lanewise(XOR, high).and(Words.repeat(0xff >>> shift));
            EXACT.cast(low.lanewise(XOR, high).reinterpretAsBytes()).intoArray(out, to + shift * length);
        }
    }
}
