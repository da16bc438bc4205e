package io.flipsweep.code.read;

import io.flipsweep.code.BadInputException;
import io.flipsweep.text.InputFile;
import io.flipsweep.text.TextFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** An array of NumPy's .npy format, whose numbers must be whole. Nothing in it is ever run. */
final class NumpyArray {
    static final String MAGIC = "\u0093NUMPY";

    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])([biufSU])(\\d{1,2})'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d, L]{0,80})\\)");

    final int[] shape;
    private final InputFile file;
    private final ByteBuffer data;
    private final char kind;
    private final int width;
    private final boolean byColumns;

    NumpyArray(InputFile file) {
        this.file = file;
        byte[] bytes = file.bytes();
        if (!file.startsWith(MAGIC) || bytes.length < 12 || bytes[6] < 1 || bytes[6] > 3) {
            throw damaged();
        }
        ByteBuffer all = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int start = bytes[6] == 1 ? 10 : 12;
        int length = bytes[6] == 1 ? all.getShort(8) & 0xffff : all.getInt(8);
        if (length < 0 || length > bytes.length - start) {
            throw damaged();
        }
        String header = new String(bytes, start, length, StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        if (!type.find() || !(type.group(2) + type.group(3)).matches("b1|[iu][1248]|f[48]|[SU][1-9]\\d?")) {
            throw file.error(
                    "only NumPy arrays of booleans, integers or floats are read; save a sparse matrix with scipy.sparse.save_npz");
        }
        byColumns = header.matches("(?s).*'fortran_order':\\s*True.*");
        if (!sizes.find() || (!byColumns && !header.matches("(?s).*'fortran_order':\\s*False.*"))) {
            throw damaged();
        }
        kind = type.group(2).charAt(0);
        width = Integer.parseInt(type.group(3)) * (kind == 'U' ? 4 : 1);
        shape = Pattern.compile("\\d+")
                .matcher(sizes.group(1))
                .results()
                .mapToInt(size -> TextFile.whole(size.group()).orElseThrow(this::damaged))
                .toArray();
        data = all.slice(start + length, bytes.length - start - length)
                .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (Arrays.stream(shape).asDoubleStream().reduce(width, (a, b) -> a * b) != data.limit()) {
            throw file.error("the NumPy array claims the shape " + Arrays.toString(shape) + ", which its "
                    + data.limit() + " bytes do not fit");
        }
    }

    private BadInputException damaged() {
        return file.error("the header of the NumPy array is damaged");
    }

    int size() {
        return data.limit() / width;
    }

    String text() {
        return StandardCharsets.ISO_8859_1.decode(data.duplicate()).toString().replace("\0", "");
    }

    int at(int index) {
        if (kind == 'S' || kind == 'U') {
            throw file.error("the NumPy array holds text, not numbers");
        }
        int at = index * width;
        double value = switch (width) {
            case 1 -> kind == 'i' ? data.get(at) : data.get(at) & 0xff;
            case 2 -> kind == 'i' ? data.getShort(at) : data.getShort(at) & 0xffff;
            case 4 -> kind == 'f' ? (double) data.getFloat(at) : (double) data.getInt(at);
            default -> kind == 'f' ? data.getDouble(at) : (double) data.getLong(at);
        };
        if (value != (int) value || (kind == 'u' && value < 0)) {
            throw file.error("the NumPy array holds a number that is not whole, or too large");
        }
        return (int) value;
    }

    /** The array as rows. */
    Grid grid() {
        if (shape.length != 2) {
            throw file.error("a matrix has two dimensions, and this NumPy array has " + shape.length);
        }
        Ones.requireSize(file.name(), shape[0], shape[1]);
        return new Grid(
                file.name(),
                IntStream.range(0, shape[0])
                        .mapToObj(row -> IntStream.range(0, shape[1])
                                .map(column -> at(byColumns ? column * shape[0] + row : row * shape[1] + column))
                                .toArray())
                        .toList());
    }
}
