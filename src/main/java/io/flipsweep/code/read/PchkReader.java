package io.flipsweep.code.read;

import io.flipsweep.code.Matrix;
import io.flipsweep.text.InputFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Radford Neal's pchk: little-endian 32-bit numbers. After the size, −i opens row i, j is a one in column j, and 0 ends. */
final class PchkReader {
    static final String MAGIC = "\u0080P\0\0";

    private PchkReader() {}

    static Matrix read(InputFile file, Reading reading) {
        IntBuffer numbers =
                ByteBuffer.wrap(file.bytes()).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
        if (numbers.limit() < 4 || file.bytes().length % Integer.BYTES != 0 || numbers.get(numbers.limit() - 1) != 0) {
            throw file.error("this pchk file is damaged or cut short");
        }
        Ones ones = new Ones(file.name(), numbers.get(1), numbers.get(2));
        long row = -1;
        for (int at = 3; at < numbers.limit() - 1; at++) {
            long number = numbers.get(at);
            if (number == 0) {
                throw file.error("there is more after the end of this pchk file");
            }
            if (number < 0) {
                row = -number - 1;
            } else {
                ones.add(row, number - 1);
            }
        }
        return ones.build(reading);
    }
}
