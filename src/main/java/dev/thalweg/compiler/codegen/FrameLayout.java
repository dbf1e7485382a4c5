package dev.thalweg.compiler.codegen;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Origin;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Positions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Where a program keeps what: it hands out places while code is generated, and fills them for each binding. */
final class FrameLayout {
    private static final double[] NOTHING = {};

    private final List<Array> unknowns = new ArrayList<>();
    private final Map<Buffer, Integer> slots = new LinkedHashMap<>();
    private final Map<Object, Integer> numbers = new LinkedHashMap<>();
    private final Map<Array, Integer> literalOffsets = new HashMap<>();
    private final List<Array> scalarConstants = new ArrayList<>();
    private final List<Array> scalarLets = new ArrayList<>();

    FrameLayout(Formulation formulation, List<Buffer> ports) {
        ports.forEach(this::slot);
        double offset = 0;
        for (Declaration.Unknown unknown : formulation.unknowns()) {
            unknowns.add(unknown.array());
            if (offset <= Integer.MAX_VALUE) {
                literalOffsets.put(unknown.array(), (int) offset);
            }
            offset +=
                    Positions.size(unknown.array()) instanceof Constant size ? size.value() : Double.POSITIVE_INFINITY;
        }
    }

    int slot(Buffer buffer) {
        return slots.computeIfAbsent(buffer, key -> slots.size());
    }

    /** The place in the frame's layout of a {@link Length}, an {@link Origin}, or an unknown {@link Array}'s offset. */
    int number(Object key) {
        return numbers.computeIfAbsent(key, same -> numbers.size());
    }

    /** Where an array starts in its buffer, unless that depends on the binding. */
    OptionalInt literalOffset(Array array) {
        Array declared = array.origin();
        if (declared.role() == Array.Role.UNKNOWN) {
            Integer offset = literalOffsets.get(declared);
            return offset == null ? OptionalInt.empty() : OptionalInt.of(offset);
        }
        if (declared.rank() > 0) {
            return OptionalInt.of(0);
        }
        List<Array> scalars = declared.role() == Array.Role.CONSTANT ? scalarConstants : scalarLets;
        return OptionalInt.of(literalOffsets.computeIfAbsent(declared, key -> {
            scalars.add(declared);
            return scalars.size() - 1;
        }));
    }

    int slotCount() {
        return slots.size();
    }

    int numberCount() {
        return numbers.size();
    }

    int[] numbers(Binding binding) {
        int[] values = new int[numbers.size()];
        numbers.forEach((key, place) -> {
            if (key instanceof Length length) {
                values[place] = binding.shape(length.array())
                        .dimension(length.dimension())
                        .length();
            } else if (key instanceof Origin origin) {
                values[place] = origin(binding.shape(origin.array()));
            }
        });
        int offset = 0;
        for (Array unknown : unknowns) {
            Integer place = numbers.get(unknown);
            if (place != null) {
                values[place] = offset;
            }
            offset += binding.shape(unknown).size();
        }
        return values;
    }

    /** This may overflow, and generated code then overflows back. */
    private static int origin(Shape shape) {
        int origin = 0;
        for (Shape.Dimension dimension : shape.dimensions()) {
            origin = origin * dimension.length() + dimension.first();
        }
        return origin;
    }

    double[][] buffers(Binding binding, Map<Buffer, double[]> memory, int portCount) {
        double[][] buffers = new double[slots.size()][];
        slots.forEach((buffer, slot) -> buffers[slot] = slot < portCount ? NOTHING : contents(buffer, binding, memory));
        return buffers;
    }

    private double[] contents(Buffer buffer, Binding binding, Map<Buffer, double[]> memory) {
        Array owner = buffer.owner();
        return switch (buffer.role()) {
            case CONSTANT ->
                owner != null
                        ? binding.values(owner)
                        : scalarConstants.stream()
                                .mapToDouble(scalar -> binding.values(scalar)[0])
                                .toArray();
            case LET ->
                owner != null
                        ? memory.computeIfAbsent(
                                buffer, key -> new double[binding.shape(owner).size()])
                        : new double[scalarLets.size()];
            case UNKNOWN ->
                memory.computeIfAbsent(
                        buffer,
                        key -> new double
                                [unknowns.stream()
                                        .mapToInt(unknown ->
                                                binding.shape(unknown).size())
                                        .sum()]);
            case SCRATCH -> memory.getOrDefault(buffer, NOTHING);
        };
    }
}
