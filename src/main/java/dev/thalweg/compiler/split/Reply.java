package dev.thalweg.compiler.split;

import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Span;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answers of some consecutive blocks, or their first mistake. A mistake travels as data, because a cluster would
 * retry a task that throws.
 */
public final class Reply implements Serializable {
    private static final long serialVersionUID = 1;

    /** The reply of no rows. */
    public static final Reply NONE = new Reply(new double[0][]);

    private final double[][] answers;
    private final @Nullable String mistake;
    private final int start;
    private final int end;

    Reply(double[][] answers) {
        this.answers = answers;
        this.mistake = null;
        this.start = 0;
        this.end = 0;
    }

    public Reply(Mistake mistake) {
        this.answers = new double[0][];
        this.mistake = mistake.message();
        this.start = mistake.span().start();
        this.end = mistake.span().end();
    }

    public boolean failed() {
        return mistake != null;
    }

    /** The reply for these rows and the ones after them. Both replies are used up. */
    public Reply then(Reply later, List<Query> queries) {
        if (failed() || (later.answers.length == 0 && !later.failed())) {
            return this;
        }
        if (later.failed() || answers.length == 0) {
            return later;
        }
        for (int at = 0; at < answers.length; at++) {
            queries.get(at).join(answers[at], later.answers[at]);
        }
        return this;
    }

    /** An answer for each query, or a {@link MistakeException}. */
    double[][] answers(List<Query> queries) {
        if (mistake != null) {
            throw new MistakeException(new Span(start, end), mistake);
        }
        return answers.length > 0
                ? answers
                : queries.stream().map(Reply::ofNoRows).toArray(double[][]::new);
    }

    private static double[] ofNoRows(Query query) {
        double[] answer = new double[query.answerLength()];
        Arrays.fill(
                answer, 0, Math.min(query.size(), answer.length), query.kind().whenEmpty());
        return answer;
    }
}
