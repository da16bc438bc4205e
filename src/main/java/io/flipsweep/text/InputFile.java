package io.flipsweep.text;

import io.flipsweep.code.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** The bytes of a user's file, unpacked if it is under gzip. Every reader starts here. */
public record InputFile(String name, byte[] bytes) {
    private static final long MAX_BYTES = 1L << 30;

    /** Reading a file takes many times its size. */
    private static final int HEAP_PER_BYTE = 32;

    /** The first bytes of kinds of file that are not read, and what to do with each. */
    private static final Map<String, String> UNREAD = Map.of(
            "BZh91AY", "is packed by bzip2: unpack it, or use gzip",
            "\u00fd7zXZ", "is packed by xz: unpack it, or use gzip",
            "(\u00b5/\u00fd", "is packed by zstd: unpack it, or use gzip",
            "PK\3\4", "is a zip archive or a workbook: unpack it, or save it as CSV",
            "MATLAB ", "is a MATLAB file: write the matrix with writematrix or mmwrite",
            "\u0089HDF", "is an HDF5 file: write the matrix as MatrixMarket or CSV");

    public static InputFile read(String name) {
        try {
            Path path = Path.of(Homes.expand(name));
            if (Files.isDirectory(path)) {
                throw new BadInputException(name + " is a folder, not a file");
            }
            if (Files.size(path) > MAX_BYTES) {
                throw new BadInputException(name + " is over the limit of 1 GiB");
            }
            return new InputFile(name, Files.readAllBytes(path)).unpacked();
        } catch (NoSuchFileException e) {
            throw new BadInputException(name + ": no such file");
        } catch (IOException | InvalidPathException e) {
            throw new BadInputException(name + " cannot be read: " + e);
        }
    }

    /** The most bytes that a packed file may expand to. */
    public static int mostUnpacked() {
        return (int) Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE);
    }

    /** Reads a packed stream to its end, or refuses it as soon as it has given more than {@code most} bytes. */
    public byte[] unpack(InputStream packed, int most) throws IOException {
        byte[] unpacked = packed.readNBytes(most + 1);
        if (unpacked.length > most) {
            throw error("it expands to over the limit of " + (mostUnpacked() >> 20)
                    + " MB, which follows FLIPSWEEP_MEMORY");
        }
        return unpacked;
    }

    // The builder that replaces this constructor is newer than Spark 4.0's copy of the library.
    @SuppressWarnings("deprecation")
    private InputFile unpacked() {
        if (!startsWith("\u001f\u008b")) {
            return this;
        }
        try (InputStream in = new GzipCompressorInputStream(new ByteArrayInputStream(bytes), true)) {
            return new InputFile(name, unpack(in, mostUnpacked()));
        } catch (IOException e) {
            throw error("this gzip file is damaged or cut short");
        }
    }

    /** Whether the file starts with these bytes, given as characters. */
    public boolean startsWith(String magic) {
        return new String(bytes, 0, Math.min(bytes.length, magic.length()), StandardCharsets.ISO_8859_1).equals(magic);
    }

    public BadInputException error(String message) {
        return new BadInputException(name + ": " + message);
    }

    /** The file as text, in any of the usual encodings and line ends. */
    public TextFile text() {
        UNREAD.forEach((magic, advice) -> {
            if (startsWith(magic)) {
                throw new BadInputException(name + " " + advice);
            }
        });
        String text = decode(bytes);
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(name + " is a binary file of no kind that is read here, or damaged text");
        }
        // A file that was copied from a page may have kept its fence.
        return new TextFile(name, text.startsWith("```") ? text.replaceAll("(?m)^```\\w*$", "") : text);
    }

    private static String decode(byte[] bytes) {
        Charset charset = StandardCharsets.UTF_8;
        if (bytes.length >= 2) {
            // A byte-order mark, or the zero byte beside a first character that is ASCII.
            int mark = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
            if (mark == 0xfffe || (bytes[0] != 0 && bytes[1] == 0)) {
                charset = StandardCharsets.UTF_16LE;
            } else if (mark == 0xfeff || bytes[0] == 0) {
                charset = StandardCharsets.UTF_16BE;
            }
        }
        // A byte that is not UTF-8 becomes UNREADABLE. That is harmless in a comment, and refused anywhere else.
        String text = new String(bytes, charset);
        return text.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace('\u00A0', ' ')
                .replaceAll("\r+\n|\r", "\n");
    }
}
