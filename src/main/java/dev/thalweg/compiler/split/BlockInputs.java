package dev.thalweg.compiler.split;

import dev.thalweg.column.Gaps;
import dev.thalweg.column.Table;
import dev.thalweg.compiler.CompiledModel;
import dev.thalweg.compiler.bind.Binder;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.bind.Inputs;
import dev.thalweg.compiler.bind.Numbers;
import dev.thalweg.compiler.bind.Tables;
import dev.thalweg.compiler.check.Checker;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.machine.Supervision;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a machine needs besides its blocks: the model's text, and the constants and other tables that some parts use. It
 * is sent once. The machine splits the text again, and all its blocks then share the generated code.
 */
public final class BlockInputs implements Serializable {
    private static final long serialVersionUID = 1;

    /** The sender has already held the model to its limits. */
    private static final ModelLimits UNLIMITED = new ModelLimits(
            Integer.MAX_VALUE,
            Integer.MAX_VALUE,
            Long.MAX_VALUE,
            ModelLimits.DEFAULT.unknowns(),
            ModelLimits.DEFAULT.elements());

    private record Unpacked(List<BlockModel> parts, List<CompiledModel> code, Map<String, Numbers> constants) {}

    private final String text;
    private final String table;
    private final HashMap<Integer, Gaps> unreadable;
    private final HashMap<String, double[]> values = new HashMap<>();
    private final HashMap<String, int[]> lengths = new HashMap<>();
    private final HashMap<String, Table> otherTables = new HashMap<>();
    private transient @Nullable Unpacked unpacked;

    /** @param bound holds every shared constant that {@code parts} use */
    BlockInputs(String text, Split split, List<BlockModel> parts, BoundModel bound, Map<Integer, Gaps> unreadable) {
        this.text = text;
        this.table = split.table().array().name();
        this.unreadable = new HashMap<>(unreadable);
        for (BlockModel part : parts) {
            for (Declaration declaration : part.formulation().declarations()) {
                if (!split.isLocal(declaration.array())) {
                    pack(declaration, bound);
                }
            }
        }
    }

    private void pack(Declaration declaration, BoundModel bound) {
        Array array = declaration.array();
        if (declaration instanceof Declaration.Parameter) {
            values.put(array.name(), bound.values(array));
            lengths.put(array.name(), lengthsOf(bound.shape(array)));
        } else if (declaration instanceof Declaration.Table other) {
            otherTables.put(array.name(), bound.table(other));
        }
    }

    static int[] lengthsOf(Shape shape) {
        return shape.dimensions().stream().mapToInt(Shape.Dimension::length).toArray();
    }

    CompiledModel code(int part) {
        return unpacked().code().get(part);
    }

    BoundModel bind(int part, Table block, long rowsBefore, Supervision supervision) {
        Unpacked all = unpacked();
        Formulation formulation = all.parts().get(part).formulation();
        Map<String, Numbers> given = new HashMap<>(all.constants());
        given.put(Rows.BEFORE, Numbers.scalar((double) rowsBefore));
        given.keySet().retainAll(Inputs.parameters(formulation));
        Tables tables = declared -> otherTables.getOrDefault(declared.array().name(), block.withMatrixGaps(unreadable));
        return Binder.bind(formulation, text, new Inputs(given, tables, UNLIMITED), supervision);
    }

    private synchronized Unpacked unpacked() {
        if (unpacked == null) {
            List<BlockModel> parts =
                    Split.of(Checker.check(text, UNLIMITED), table).parts();
            Map<String, Numbers> constants = new HashMap<>();
            lengths.forEach((name, shape) ->
                    constants.put(name, Numbers.array(values.getOrDefault(name, new double[0]), shape)));
            List<CompiledModel> code = parts.stream()
                    .map(part -> new CompiledModel(part.formulation()))
                    .toList();
            unpacked = new Unpacked(parts, code, constants);
        }
        return unpacked;
    }
}
