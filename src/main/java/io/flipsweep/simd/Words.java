package io.flipsweep.simd;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** A byte array seen as little-endian 64-bit words. */
public final class Words {
    private static final VarHandle VIEW = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    public static long get(byte[] bytes, int at) {
        return (long) VIEW.get(bytes, at);
    }

    public static void set(byte[] bytes, int at, long word) {
        VIEW.set(bytes, at, word);
    }

    /** Adds source[from + i] to target[i], for i under a length that is a whole number of words. */
    public static void xor(byte[] target, byte[] source, int from, int length) {
        for (int at = 0; at < length; at += Long.BYTES) {
            set(target, at, get(target, at) ^ get(source, from + at));
        }
    }

    /** The word that has the same byte eight times. */
    static long repeat(int value) {
        return (value & 0xffL) * 0x0101010101010101L;
    }
}
