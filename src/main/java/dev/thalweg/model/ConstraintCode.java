package dev.thalweg.model;

import dev.thalweg.compiler.CompiledModel;
import dev.thalweg.compiler.curvature.Curvature;
import dev.thalweg.compiler.ir.Depth;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.machine.DeepStack;

/** The generated code of a model's objective and constraints together. It is made when first asked for. */
final class ConstraintCode {
    private final Lazy<CompiledModel> code;
    private final Lazy<Curvature> curvature;

    ConstraintCode(Formulation written) {
        code = new Lazy<>(() -> new CompiledModel(DeepStack.call(Depth.of(written), written::withListedInstances)));
        curvature = new Lazy<>(() -> new Curvature(code.get().formulation()));
    }

    CompiledModel code() {
        return code.get();
    }

    Curvature curvature() {
        return curvature.get();
    }
}
