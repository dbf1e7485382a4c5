package dev.thalweg.compiler.interpret;

import dev.thalweg.column.Gaps;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.source.MistakeException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Reads an element of an array, and says what is wrong with an invalid index. */
final class Access implements DoubleSupplier {
    /** Where an array's elements are. The first {@code ready} of them have been computed. */
    static final class Storage {
        double[] values = {};
        int start;
        int ready = Integer.MAX_VALUE;
    }

    private final Interpreter interpreter;
    private final Element element;
    private final Storage storage;

    private final Shape.Dimension[] dimensions;
    private final DoubleSupplier[] indices;
    private final Map<Integer, Gaps> gaps;

    Access(Interpreter interpreter, Element element, Storage storage, Shape shape, Map<Integer, Gaps> gaps) {
        this.gaps = gaps;
        this.interpreter = interpreter;
        this.element = element;
        this.storage = storage;

        this.dimensions = shape.dimensions().toArray(new Shape.Dimension[0]);
        this.indices = interpreter.terms(element.operands());
    }

    @Override
    public double getAsDouble() {
        return storage.values[storage.start + offset()];
    }

    int offset() {
        int offset = 0;
        for (int position = 0; position < indices.length; position++) {
            double index = indices[position].getAsDouble();
            Shape.Dimension dimension = dimensions[position];
            if (index != (int) index || index < dimension.first() || index > dimension.last()) {
                throw invalid(position, index);
            }
            offset = offset * dimension.length() + ((int) index - dimension.first());
        }
        if (offset >= storage.ready) {
            throw notEarlier();
        }
        if (!gaps.isEmpty()) {
            requireReadable(offset);
        }
        return offset;
    }

    private void requireReadable(int offset) {
        int width = dimensions.length == 1 ? 1 : dimensions[1].length();
        Gaps ofColumn = gaps.get(offset % width);
        String fault = ofColumn == null ? null : ofColumn.fault(offset / width, storage.values[offset]);
        if (fault != null) {
            throw new UnreadableCell(element.span(), fault);
        }
    }

    private MistakeException invalid(int position, double index) {
        String name = "'" + element.array().name() + "'";
        Node written = element.operand(position);
        if (index != Math.rint(index)) {
            return mistake("an index of " + name + " must be a whole number, but " + interpreter.state(written, index));
        }
        Shape.Dimension dimension = dimensions[position];
        String subject = dimensions.length == 1 ? name : "dimension " + (position + 1) + " of " + name;
        String message = "index " + Wording.number(index) + " is out of range"
                + interpreter.counters().describe() + ": " + subject
                + (dimension.length() == 0 ? " is empty" : " has indices " + Wording.range(dimension));
        if (!(written instanceof Constant) && !written.counters().isEmpty()) {
            message += interpreter.rowsRead(written);
        }
        return mistake(index == 0 && dimension.first() == 1 ? message + "; this array starts at 1, not 0" : message);
    }

    private MistakeException notEarlier() {
        double[] read =
                Arrays.stream(indices).mapToDouble(DoubleSupplier::getAsDouble).toArray();
        String reader = interpreter.elementAtHand();
        String wanted = Wording.element(element.array().name(), List.of(dimensions), read);
        boolean isOwn = reader.startsWith(element.array().name() + "[");
        return mistake("'" + reader + "' uses " + (reader.equals(wanted) ? "itself" : "'" + wanted + "'")
                + interpreter.counters().describe()
                + (isOwn
                        ? ", but an element may use only earlier elements of its own array"
                        : ", which isn't computed yet: lets that read each other go step by step, "
                                + "each step in the order written"));
    }

    private MistakeException mistake(String message) {
        return new MistakeException(element.span(), message);
    }
}
