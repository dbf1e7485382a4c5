package dev.thalweg.compiler.ir;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Writes lets out where they are read. */
public final class Inlining {
    private Inlining() {}

    /**
     * The model without the lets that are chosen. Recurrences always stay.
     *
     * @param isChosen asked of each let, with the chosen ones before it already written out in its formula
     */
    public static Formulation of(Formulation formulation, Predicate<Declaration.Let> isChosen) {
        Map<Array, Declaration.Let> chosen = new HashMap<>();
        Rewriter rewriter = new Rewriter(node -> {
            Declaration.Let let = node instanceof Element element ? chosen.get(element.array()) : null;
            return let == null ? node : let.at((Element) node);
        });
        Formulation inlined = formulation.withFormulas((site, formula) -> {
            Node written = rewriter.rewrite(formula);
            Declaration.Let let = site.let() == null || site.group().recurs()
                    ? null
                    : new Declaration.Let(site.let(), written, site.evaluation());
            if (let != null && isChosen.test(let)) {
                chosen.put(let.array(), let);
            }
            return written;
        });
        return inlined.without(chosen.keySet());
    }
}
