package io.flipsweep.code.read;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.BadInputException;
import io.flipsweep.code.Matrix;
import io.flipsweep.text.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A zip of NumPy arrays: a sparse matrix from SciPy's save_npz, or a dense one from NumPy's savez. */
final class NpzReader {
    static final String MAGIC = "PK\3\4";

    private static final int MOST_ARRAYS = 64;

    private final InputFile file;
    private final Map<String, InputFile> members = new TreeMap<>();

    private NpzReader(InputFile file) {
        this.file = file;
    }

    static Matrix read(InputFile file, Reading reading) {
        NpzReader reader = new NpzReader(file);
        reader.unpack();
        if (reader.members.containsKey("format") && reader.members.containsKey("shape")) {
            if (reading.isGraph()) {
                throw file.error(
                        "a sparse matrix cannot be a base graph, since it drops the shifts of 0: leave out --lift");
            }
            return reader.sparse().build(reading);
        }
        return reader.array(CodeFile.parityChecks(file.name(), reader.members.keySet(), reading))
                .grid()
                .matrix(reading);
    }

    private void unpack() {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.bytes()))
                .get()) {
            int room = Math.max(InputFile.mostUnpacked(), file.bytes().length);
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (!entry.getName().endsWith(".npy") || members.size() == MOST_ARRAYS) {
                    throw file.error(
                            "this zip archive or workbook is no .npz of a matrix: unpack it, or save it as CSV");
                }
                CRC32 checksum = new CRC32();
                try (InputStream in = new CheckedInputStream(requireNonNull(zip.getInputStream(entry)), checksum)) {
                    byte[] bytes = file.unpack(in, room);
                    room -= bytes.length;
                    if (checksum.getValue() != entry.getCrc()
                            || members.put(entry.getName().replaceAll("\\.npy$", ""), new InputFile(file.name(), bytes))
                                    != null) {
                        throw new IOException();
                    }
                }
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException | LinkageError e) {
            // The library throws all of these on an archive that is damaged, or that names a codec which it lacks.
            throw file.error("this .npz file is damaged or cut short");
        }
    }

    private NumpyArray array(String name) {
        InputFile member = members.get(name);
        if (member == null) {
            throw file.error("this .npz file lacks the array " + name);
        }
        return new NumpyArray(member);
    }

    private void require(boolean sound) {
        if (!sound) {
            throw file.error("the arrays of this sparse matrix do not fit each other");
        }
    }

    private Ones sparse() {
        NumpyArray shape = array("shape");
        NumpyArray data = array("data");
        require(shape.size() == 2);
        Ones ones = new Ones(file.name(), shape.at(0), shape.at(1));
        String format = array("format").text();
        if (format.equals("coo")) {
            NumpyArray rows = array("row");
            NumpyArray columns = array("col");
            require(rows.size() == data.size() && columns.size() == data.size());
            IntStream.range(0, data.size())
                    .filter(i -> isOne(data, i))
                    .forEach(i -> ones.add(rows.at(i), columns.at(i)));
        } else if (format.equals("csr") || format.equals("csc")) {
            boolean byRows = format.equals("csr");
            NumpyArray starts = array("indptr");
            NumpyArray indices = array("indices");
            int lines = shape.at(byRows ? 0 : 1);
            require(starts.size() == lines + 1
                    && starts.at(0) == 0
                    && starts.at(lines) == data.size()
                    && indices.size() == data.size()
                    && IntStream.range(0, lines).allMatch(line -> starts.at(line) <= starts.at(line + 1)));
            for (int line = 0; line < lines; line++) {
                for (int i = starts.at(line); i < starts.at(line + 1); i++) {
                    if (isOne(data, i)) {
                        ones.add(byRows ? line : indices.at(i), byRows ? indices.at(i) : line);
                    }
                }
            }
        } else {
            throw file.error("only SciPy's formats csr, csc and coo are read: save the matrix after .tocsr()");
        }
        return ones;
    }

    private boolean isOne(NumpyArray data, int index) {
        if (data.at(index) >>> 1 != 0) {
            throw file.error("an entry of the matrix is neither 0 nor 1: reduce it mod 2");
        }
        return data.at(index) == 1;
    }
}
