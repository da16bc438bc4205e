package io.flipsweep.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flipsweep.code.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A user's text file. Every reader starts here, so all take the same encodings and line ends. */
public record TextFile(String name, String text) {
    /** Stands for a byte that could not be decoded. */
    public static final char UNREADABLE = '\uFFFD';

    /** As spreadsheets write whole numbers: 3, 3.0 or 3.00E+00. 1.000 may mean a thousand, and is refused. */
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+(\\.00?|(\\.\\d+)?[eE]\\+?\\d\\d?)?");

    private static final long MAX_BYTES = 1L << 30;

    public static TextFile read(String name) {
        try {
            Path path = Path.of(name);
            if (Files.isDirectory(path)) {
                throw new BadInputException(name + " is a folder, not a file");
            }
            if (Files.size(path) > MAX_BYTES) {
                throw new BadInputException(name + " is over the limit of 1 GiB");
            }
            return new TextFile(name, decode(Files.readAllBytes(path)));
        } catch (NoSuchFileException e) {
            throw new BadInputException(name + ": no such file");
        } catch (IOException | InvalidPathException e) {
            throw new BadInputException(name + " cannot be read: " + e);
        }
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

    /** A line that holds something, split at blanks, commas and semicolons, without its comment. */
    public record Line(TextFile file, int number, List<String> words) {
        public int integer(int index) {
            String word = words.get(index);
            BigDecimal value = WHOLE.matcher(word).matches() ? new BigDecimal(word) : null;
            if (value == null || value.compareTo(BigDecimal.valueOf(value.intValue())) != 0) {
                // The word is not echoed: it may be part of a key.
                throw error("entry " + (index + 1) + " is not a whole number");
            }
            return value.intValue();
        }

        public int[] integers() {
            return IntStream.range(0, words.size()).map(this::integer).toArray();
        }

        public BadInputException error(String message) {
            return file.error(number, message);
        }
    }

    public List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        // A spreadsheet's #N/A or #REF! is a broken cell, not a comment.
        Pattern comment = Pattern.compile("(#(?!N/A|[A-Z/0]+[!?])|%|//).*");
        Pattern separator = Pattern.compile("[\\s,;\"]+");
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            List<String> words = separator
                    .splitAsStream(comment.matcher(line).replaceFirst(""))
                    .filter(word -> !word.isEmpty())
                    .toList();
            if (!words.isEmpty()) {
                lines.add(new Line(this, number, words));
            }
        }
        return lines;
    }

    public BadInputException error(int line, String message) {
        return new BadInputException(name + ", line " + line + ": " + message);
    }

    public BadInputException cutShort(String missing) {
        return error((int) Math.max(1, text.lines().count()), "the file ends before " + missing);
    }

    public JsonNode json() {
        try {
            return new ObjectMapper()
                    .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                    .readTree(text);
        } catch (JsonProcessingException e) {
            throw error(e.getLocation() == null ? 1 : e.getLocation().getLineNr(), "this is not valid JSON");
        }
    }
}
