package io.flipsweep.job;

import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.broadcast.Broadcast;

/** A value that many tasks read. It is sent to each executor once, and unpacked there once. */
public final class Common<T> implements Serializable {
    private static final long serialVersionUID = 1;

    /** By the identity of the bytes, for as long as Spark holds them. */
    private static final Map<byte[], Object> OPENED = new WeakHashMap<>();

    private final Broadcast<byte[]> bytes;

    Common(Broadcast<byte[]> bytes) {
        this.bytes = bytes;
    }

    @SuppressWarnings("unchecked")
    public T value() {
        byte[] packed = bytes.value();
        synchronized (OPENED) {
            return (T) OPENED.computeIfAbsent(packed, Packed::open);
        }
    }

    public void destroy() {
        bytes.destroy();
    }
}
