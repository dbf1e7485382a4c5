package dev.thalweg.model;

import dev.thalweg.compiler.CompiledModel;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.machine.DeepStack;

/** The generated code of a model's objective and constraints together. It is made when first asked for. */
final class ConstraintCode {
    private final Lazy<CompiledModel> code;
    private final Lazy<SecondOrderCode> curvature;

    ConstraintCode(Formulation written) {
        code = new Lazy<>(() -> new CompiledModel(DeepStack.call(written.depth(), written::withListedInstances)));
        curvature = new Lazy<>(() -> new SecondOrderCode(code.get().formulation()));
    }

    CompiledModel code() {
        return code.get();
    }

    SecondOrderCode curvature() {
        return curvature.get();
    }
}
