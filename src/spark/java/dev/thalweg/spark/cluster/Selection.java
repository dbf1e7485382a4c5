package dev.thalweg.spark.cluster;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.Spelling;
import dev.thalweg.table.ColumnNames;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;

/** The columns of a dataset that a model uses, here called fields: all of them if it reads the table as a matrix. */
final class Selection implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int MOST_LISTED = 12;

    final int width;
    final boolean asMatrix;

    /** For each field, its column in the dataset. */
    final int[] columns;

    /** For each field, whether it arrives as a string and not as a double. */
    final boolean[] isText;

    /** The names that the model gives, and their fields. */
    final String[] names;

    final int[] fieldOfName;

    Selection(Declaration.Table table, Dataset<Row> dataset) {
        List<String> headers = List.of(dataset.columns());
        StructField[] schema = dataset.schema().fields();
        int[] named = table.columns().stream()
                .mapToInt(column -> find(column, headers))
                .toArray();
        width = headers.size();
        asMatrix = table.usedAsMatrix();
        columns = (asMatrix ? IntStream.range(0, width) : IntStream.of(named).distinct()).toArray();
        names = table.columns().stream().map(Declaration.Column::header).toArray(String[]::new);
        fieldOfName = IntStream.of(named)
                .map(IntStream.of(columns).boxed().toList()::indexOf)
                .toArray();
        isText = new boolean[columns.length];
        for (int field = 0; field < columns.length; field++) {
            isText[field] = !isNumber(schema[columns[field]].dataType());
        }
    }

    private static int find(Declaration.Column column, List<String> headers) {
        String name = column.header();
        List<Integer> matches = ColumnNames.matching(name, headers);
        if (matches.size() == 1) {
            return matches.get(0);
        }
        if (matches.size() > 1) {
            throw new MistakeException(
                    column.array().span(),
                    "'" + name + "' could be column " + (matches.get(0) + 1) + " or " + (matches.get(1) + 1)
                            + "; rename one, or give its position, as in column" + (matches.get(0) + 1));
        }
        String hint = Spelling.suggestion(name, headers);
        String listed = String.join(", ", headers.subList(0, Math.min(MOST_LISTED, headers.size())))
                + (headers.size() > MOST_LISTED ? ", ..." : "");
        throw new MistakeException(
                column.array().span(),
                "the table has no column '" + name + "'" + (hint.isEmpty() ? "; it has " + listed : hint));
    }

    private static boolean isNumber(DataType type) {
        return type instanceof NumericType || type instanceof BooleanType;
    }

    /** The fields in Spark's own row format, which spares an object for each cell. */
    JavaRDD<InternalRow> rowsOf(Dataset<Row> dataset) {
        StructField[] schema = dataset.schema().fields();
        Column[] fields = new Column[columns.length];
        for (int field = 0; field < fields.length; field++) {
            DataType type = schema[columns[field]].dataType();
            Column source = col("c" + columns[field]);
            // A date or a list stands in as the name of its type, which then fails as any text does.
            fields[field] = isNumber(type)
                    ? source.cast(DataTypes.DoubleType)
                    : type instanceof StringType ? source : lit("<" + type.simpleString() + ">");
        }
        // Headers may repeat or contain dots, so the columns go by position.
        String[] positions = IntStream.range(0, width).mapToObj(at -> "c" + at).toArray(String[]::new);
        return dataset.toDF(positions).select(fields).queryExecution().toRdd().toJavaRDD();
    }
}
