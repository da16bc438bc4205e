package io.flipsweep.threshold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableFileTest {
    private static final String CSV = """
            iteration,y,z0,z1,parity,threshold,tile_bits,v
            1,10,0,0,0,3,7,5
            2,0,1,4,1,5,7,5
            2,0,1024,4,0,3,7,5
            """;

    @TempDir
    Path folder;

    private ThresholdTable read(String text) throws IOException {
        return TableFile.read(
                Files.writeString(folder.resolve("table.csv"), text).toString(), 5);
    }

    @Test
    void aTableSurvivesASpreadsheet() throws IOException {
        for (String text : List.of(
                CSV,
                CSV.replace(',', ';'),
                CSV.replace("1024", "1.024E+03"),
                CSV.replace(",3,", ",3.0,"),
                CSV.replace("\n", ",note\n"),
                "My table\n" + CSV,
                CSV.replace("tile_bits", "Tile Bits"),
                CSV.replace(',', ' '),
                "," + CSV.replace("\n1", "\n0,1").replace("\n2", "\n1,2"),
                CSV.replace("\n", ",\"set by hand, \"\"twice\"\"\nover\"\n"),
                CSV.replace(',', ' ').replace("\n1", "\n\"1\" 1").replace("\n2", "\n\"2\" 2"),
                CSV.replaceAll("(\\w+)", "\"$1\""))) {
            assertThat(TableFile.csv(read(text), 5)).isEqualTo(CSV);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2,0,1,4  | '#N/A,0,1,4' | line 3: entry 1 is not a whole number
            1,5,7    | '1,,7'     | line 3: entry 6 is empty
            1024     | '1,024'      | line 4: this row has 9 cells
            1024     | 1.000        | line 4: entry 3 is not a whole number
            1024     | 1025         | line 4: (1025, 4) is not the corner of a tile
            1,5,7    | 1,6,7        | line 3: threshold = 6 is outside 1..5
            1024,4,0 | 1,4,1        | line 4: this entry is given twice
            """)
    void aBrokenRowIsRefusedAndNeverSkipped(String part, String replacement, String message) {
        assertThatThrownBy(() -> read(CSV.replace(part, replacement))).hasMessageContaining(message);
    }
}
