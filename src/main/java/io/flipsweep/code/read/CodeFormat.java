package io.flipsweep.code.read;

import io.flipsweep.text.Names;
import java.util.Arrays;
import java.util.Map;

/** The formats that {@code --code-format} names. */
public enum CodeFormat {
    ALIST,
    QC,
    BASE_GRAPH,
    DENSE,
    ROWS,
    MTX,
    NPZ,
    NPY,
    PCHK,
    JSON,
    KAT;

    /** Other names that people give them. */
    private static final Map<String, CodeFormat> ALIASES = Map.of(
            "matrixmarket",
            MTX,
            "csv",
            DENSE,
            "text",
            DENSE,
            "rowlists",
            ROWS,
            "rowlist",
            ROWS,
            "base",
            BASE_GRAPH,
            "rsp",
            KAT);

    public static CodeFormat named(String name) {
        CodeFormat alias = ALIASES.get(Names.canonical(name));
        return alias != null ? alias : Names.choose("code format", name, CodeFormat.class);
    }

    public static String names() {
        return Names.either(Arrays.stream(values()).map(Names::of).toList());
    }
}
