package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.DeepStack;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints the gradient of a model's objective, as written, and of its constraints, for people to read. */
public final class GradientPrinter {
    /** The most nodes in a formula, with what it shares written out each time. */
    private static final long LONGEST_FORMULA = 5_000_000;

    private final Formulation formulation;
    private final String text;
    private final @Nullable Binding binding;

    /**
     * @param text the model's text, whose names the new ones avoid
     * @param binding the sizes for which the cases must hold; without it, the declared ones and long data
     */
    public GradientPrinter(Formulation formulation, String text, @Nullable Binding binding) {
        this.formulation = formulation;
        this.text = text;
        this.binding = binding;
    }

    /** The gradient as {@code let} statements, or a {@link MistakeException} if a formula is too long to print. */
    public String opt() {
        UsedNames names = new UsedNames(text);
        return print(new OptWriter(formulation, names), true);
    }

    /** As {@link #opt()}, in LaTeX. */
    public String latex() {
        UsedNames names = new UsedNames(text);
        return print(new LatexWriter(formulation, names), false);
    }

    private String print(Writer writer, boolean runnable) {
        formulation.formulas().forEach(this::requireShort);
        // A derivative nests deeper than its expression, and constants are read to their own depth.
        return DeepStack.call(4 * formulation.depth() + 1000, () -> {
            Sizes sizes = new Sizes(formulation, binding);
            List<Definition> definitions = new ArrayList<>();
            Set<Node> assumptions = new LinkedHashSet<>();
            if (formulation.objective().varies() || formulation.constraints().isEmpty()) {
                Adjoints adjoints = new Adjoints(formulation, writer.names, sizes, runnable, "f");
                definitions.addAll(adjoints.definitions());
                assumptions.addAll(adjoints.assumptions());
            }
            for (Constraint constraint : formulation.constraints()) {
                ConstraintGradient gradient =
                        new ConstraintGradient(formulation, constraint, writer.names, sizes, runnable);
                definitions.addAll(gradient.definitions());
                assumptions.addAll(gradient.assumptions());
            }
            definitions.forEach(definition -> definition.cases().forEach(each -> requireShort(each.value())));
            return writer.document(definitions, List.copyOf(assumptions));
        });
    }

    private void requireShort(Node formula) {
        if (formula.size() > LONGEST_FORMULA) {
            throw new MistakeException(
                    formulation.objective().span(),
                    "the gradient is too long to print with its functions written out; name the repeated parts with 'let'");
        }
    }
}
