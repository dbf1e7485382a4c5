package dev.thalweg.compiler;

import dev.thalweg.compiler.derive.Differentiator;
import dev.thalweg.compiler.derive.Forward;
import dev.thalweg.compiler.derive.NanProbe;
import dev.thalweg.compiler.derive.Reverse;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Results;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.symbolic.SymjaDifferentiator;
import java.util.ArrayList;
import java.util.List;

/** What an evaluator can be asked for: which passes make the program, and which buffers it takes and fills. */
enum Request {
    VALUE(0),
    ROOTS(0),
    GRADIENT(0),
    SYMBOLIC_GRADIENT(0),
    SLOPE(1),
    /** Four directions share the value's work, and their tangents still fit the registers. */
    SLOPES(4),
    HESSIAN_PRODUCT(1);

    private static final String PRODUCT = Reverse.ADJOINT + Forward.tangent(0);

    private final int directions;

    Request(int directions) {
        this.directions = directions;
    }

    int directions() {
        return directions;
    }

    /** The point, and then the directions. */
    List<Buffer> inputs() {
        return withTangents(Buffer.POINT);
    }

    /** The value's buffer, and then the derivatives'. */
    List<Buffer> outputs() {
        return switch (this) {
            case VALUE, SLOPE, SLOPES -> withTangents(Results.BUFFER);
            case ROOTS -> List.of(Buffer.of(Results.ROOTS));
            case GRADIENT, SYMBOLIC_GRADIENT -> List.of(Results.BUFFER, Reverse.GRADIENT);
            case HESSIAN_PRODUCT -> List.of(Results.BUFFER, Buffer.POINT.shadow(PRODUCT));
        };
    }

    private List<Buffer> withTangents(Buffer buffer) {
        List<Buffer> buffers = new ArrayList<>(List.of(buffer));
        for (int direction = 0; direction < directions; direction++) {
            buffers.add(buffer.shadow(Forward.tangent(direction)));
        }
        return buffers;
    }

    /** The program; a {@code careful} one follows the rule that zero times infinity is zero. */
    List<Statement> program(Formulation model, boolean careful) {
        Formulation formulation = careful ? withoutKernels(model.weighted()) : model.weighted();
        Operator product = careful ? Operator.CHAIN : Operator.MULTIPLY;
        Reverse reverse = new Reverse(Differentiator.CHAIN_RULE, product);
        List<Statement> program = switch (this) {
            case VALUE -> Results.valueProgram(formulation);
            case ROOTS -> Results.rootsProgram(model);
            case SLOPE, SLOPES -> Forward.of(Results.valueProgram(formulation), directions, product);
            case GRADIENT -> reverse.program(formulation);
            case SYMBOLIC_GRADIENT -> new Reverse(new SymjaDifferentiator(), product).program(formulation);
            case HESSIAN_PRODUCT -> Forward.of(reverse.program(formulation), 1, product);
        };
        boolean probes = !careful && (this == GRADIENT || this == SYMBOLIC_GRADIENT || this == HESSIAN_PRODUCT);
        // Symja may reorder a product, and so overflow where the chain rule doesn't.
        return probes
                ? NanProbe.append(
                        program,
                        formulation,
                        this == HESSIAN_PRODUCT ? PRODUCT : Reverse.ADJOINT,
                        this != SYMBOLIC_GRADIENT)
                : program;
    }

    /** The kernel of a matrix product has no rule for zero times infinity. */
    private static Formulation withoutKernels(Formulation formulation) {
        return formulation.withDeclarations(formulation.declarations().stream()
                .map(declaration -> declaration instanceof Declaration.Let let
                                && let.evaluation() == Declaration.Evaluation.MATRIX_PRODUCT
                        ? new Declaration.Let(let.array(), let.formula())
                        : declaration)
                .toList());
    }
}
