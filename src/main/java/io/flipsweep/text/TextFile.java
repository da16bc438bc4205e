package io.flipsweep.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.flipsweep.code.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A user's text file, whose lines end in \n. */
public record TextFile(String name, String text) {
    /** Stands for a byte that could not be decoded. */
    public static final char UNREADABLE = '\uFFFD';

    /** A spreadsheet's #N/A or #REF! is a broken cell, not a comment. */
    static final Pattern COMMENT = Pattern.compile("(#(?!N/A|[A-Z/0]+[!?])|%|//).*");

    /** As programs write whole numbers: 3, 3., 3.0, 3.000000 or 3.00E+00. 1.000 may mean a thousand, and is refused. */
    private static final Pattern WHOLE =
            Pattern.compile("[-+]?\\d{1,30}(\\.0{0,2}|\\.0{4,30}|(\\.\\d{1,30})?[eE]\\+?\\d\\d?)?");

    private static final Pattern SEPARATOR = Pattern.compile("[\\s,;\"]+");

    public static TextFile read(String name) {
        return InputFile.read(name).text();
    }

    /** The value of a word that is a whole number. */
    public static OptionalInt whole(String word) {
        if (word.length() == 1 && word.charAt(0) >= '0' && word.charAt(0) <= '9') {
            return OptionalInt.of(word.charAt(0) - '0');
        }
        String plain = word.replace('−', '-');
        BigDecimal value = WHOLE.matcher(plain).matches() ? new BigDecimal(plain) : null;
        return value == null || value.compareTo(BigDecimal.valueOf(value.intValue())) != 0
                ? OptionalInt.empty()
                : OptionalInt.of(value.intValue());
    }

    /** The words or the cells of a line. */
    public record Line(TextFile file, int number, List<String> words) {
        public int integer(int index) {
            // The word is not echoed: it may be part of a key.
            return whole(words.get(index))
                    .orElseThrow(() -> error("entry " + (index + 1)
                            + (words.get(index).isEmpty() ? " is empty" : " is not a whole number")));
        }

        public int[] integers() {
            return IntStream.range(0, words.size()).map(this::integer).toArray();
        }

        public BadInputException error(String message) {
            return file.error(number, message);
        }
    }

    /** The lines that hold something, without their comments, split at blanks, commas and semicolons as they are asked for. */
    public Stream<Line> lines() {
        int[] number = {0};
        return text.lines()
                .map(line -> new Line(
                        this,
                        ++number[0],
                        SEPARATOR
                                .splitAsStream(COMMENT.matcher(line).replaceFirst(""))
                                .filter(word -> !word.isEmpty())
                                .toList()))
                .filter(line -> !line.words().isEmpty());
    }

    public BadInputException error(int line, String message) {
        return new BadInputException(name + ", line " + line + ": " + message);
    }

    public BadInputException cutShort(String missing) {
        return error((int) Math.max(1, text.lines().count()), "the file ends before " + missing);
    }

    /** Whether the first thing after any comments opens a JSON object or list. */
    public boolean looksLikeJson() {
        return text.lines()
                .map(line -> COMMENT.matcher(line).replaceFirst("").strip())
                .filter(line -> !line.isEmpty())
                .findFirst()
                .filter(line -> line.startsWith("{") || line.startsWith("[") || line.startsWith("/*"))
                .isPresent();
    }

    /** Every JSON document of the file. Comments are allowed, and so are Python's NaN and Infinity. */
    public List<JsonNode> jsonDocuments() {
        JsonMapper mapper = JsonMapper.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build();
        try (JsonParser parser = mapper.createParser(text)) {
            List<JsonNode> documents = new ArrayList<>();
            while (parser.nextToken() != null) {
                documents.add(mapper.readTree(parser));
            }
            return documents;
        } catch (JsonProcessingException e) {
            throw error(
                    e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                    String.valueOf(e.getOriginalMessage()).startsWith("Duplicate")
                            ? "a name is repeated in one JSON object"
                            : "this is not valid JSON");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file's one JSON document. */
    public JsonNode json() {
        List<JsonNode> documents = jsonDocuments();
        if (documents.size() != 1) {
            throw new BadInputException(name + " holds " + documents.size() + " JSON documents: keep one");
        }
        return documents.get(0);
    }
}
