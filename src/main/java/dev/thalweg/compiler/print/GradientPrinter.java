package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Depth;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.DeepStack;
import org.jspecify.annotations.Nullable;

/** Prints the gradient of a model's objective, as written, for people to read. */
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
        Names names = new Names(text);
        return print(new OptWriter(formulation, names), true);
    }

    /** As {@link #opt()}, in LaTeX. */
    public String latex() {
        Names names = new Names(text);
        return print(new LatexWriter(formulation, names), false);
    }

    private String print(Writer writer, boolean runnable) {
        formulation.formulas().forEach(this::requireShort);
        // A derivative nests deeper than its expression, and constants are read to their own depth.
        return DeepStack.call(4 * Depth.of(formulation) + 1000, () -> {
            Adjoints adjoints = new Adjoints(formulation, writer.names, new Sizes(formulation, binding), runnable);
            adjoints.definitions()
                    .forEach(definition -> definition.cases().forEach(each -> requireShort(each.value())));
            return writer.document(adjoints.definitions(), adjoints.assumptions());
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
