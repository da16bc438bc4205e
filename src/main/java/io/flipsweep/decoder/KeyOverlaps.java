package io.flipsweep.decoder;

import static java.util.Objects.requireNonNull;

import io.flipsweep.code.CodeChoice;
import io.flipsweep.ensemble.Key;
import io.flipsweep.ensemble.Overlaps;
import org.jspecify.annotations.Nullable;

/** The overlaps of a decoder's key: the caller's if it has them, and else computed when a policy first asks. */
final class KeyOverlaps {
    private final CodeChoice code;
    private @Nullable Key key;
    private @Nullable Overlaps given;
    private @Nullable Overlaps own;
    private boolean current;

    KeyOverlaps(CodeChoice code) {
        this.code = code;
    }

    void follow(Key newKey, @Nullable Overlaps known) {
        key = newKey;
        given = known;
        current = false;
    }

    /** The overlaps, if they cost nothing. */
    @Nullable
    Overlaps given() {
        return given;
    }

    Overlaps get() {
        if (given != null) {
            return given;
        }
        if (own == null) {
            own = new Overlaps(code);
        }
        if (!current) {
            own.set(requireNonNull(key));
            current = true;
        }
        return own;
    }
}
