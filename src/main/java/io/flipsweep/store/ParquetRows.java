package io.flipsweep.store;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;

/** Reads a flat Parquet file on the driver, so that a stored result is shown without starting Spark. */
final class ParquetRows {
    private ParquetRows() {}

    static void read(Location location, String file, Consumer<Map<String, Object>> rows) {
        // The default options would parse Hadoop's configuration anew for each file.
        ParquetReadOptions options =
                HadoopReadOptions.builder(location.configuration()).build();
        try (ParquetFileReader reader = ParquetFileReader.open(
                HadoopInputFile.fromPath(location.path(file), location.configuration()), options)) {
            MessageType schema = reader.getFileMetaData().getSchema();
            for (PageReadStore pages = reader.readNextRowGroup(); pages != null; pages = reader.readNextRowGroup()) {
                RecordReader<Group> records = new ColumnIOFactory()
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema));
                for (long left = pages.getRowCount(); left > 0; left--) {
                    rows.accept(fields(schema, records.read()));
                }
            }
        } catch (IOException e) {
            throw location.failure(e);
        }
    }

    private static Map<String, Object> fields(MessageType schema, Group group) {
        Map<String, Object> fields = new HashMap<>();
        for (int column = 0; column < schema.getFieldCount(); column++) {
            if (group.getFieldRepetitionCount(column) > 0) {
                fields.put(
                        schema.getFieldName(column),
                        switch (schema.getType(column).asPrimitiveType().getPrimitiveTypeName()) {
                            case INT32 -> group.getInteger(column, 0);
                            case INT64 -> group.getLong(column, 0);
                            case DOUBLE -> group.getDouble(column, 0);
                            case BOOLEAN -> group.getBoolean(column, 0);
                            default -> group.getValueToString(column, 0);
                        });
            }
        }
        return fields;
    }
}
