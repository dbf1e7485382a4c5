package dev.thalweg.compiler.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects the mistakes of a model, so that they are reported together. */
public final class Mistakes {
    /** More than anyone reads; a file that is no model at all would have one on each line. */
    private static final int MOST = 50;

    private static final int LONGEST_QUOTATION = 40;

    private final Set<Mistake> found = new LinkedHashSet<>();

    /** Text from the model as a message shows it: in quotes, and cut short if it is long. */
    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    public static String shorten(String text) {
        String line = text.lines().findFirst().orElse("");
        if (line.codePointCount(0, line.length()) > LONGEST_QUOTATION) {
            line = line.substring(0, line.offsetByCodePoints(0, LONGEST_QUOTATION));
        }
        return line.length() < text.length() ? line + "..." : line;
    }

    /** Notes a mistake. Once there are too many to go on, throws a {@link MistakeException} with all of them. */
    public void add(Span span, String message) {
        add(new Mistake(span, message));
    }

    public void add(Mistake mistake) {
        if (found.size() == MOST) {
            throw endingWith(mistake.span(), "there are more than " + MOST + " mistakes; checking stopped here");
        }
        found.add(mistake);
    }

    /** The mistakes so far, and then one after which checking can't go on. */
    public MistakeException endingWith(Span span, String message) {
        List<Mistake> all = inOrder();
        all.add(new Mistake(span, message));
        return new MistakeException(all);
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new MistakeException(inOrder());
        }
    }

    private List<Mistake> inOrder() {
        List<Mistake> all = new ArrayList<>(found);
        all.sort(Comparator.comparingInt(mistake -> mistake.span().start()));
        return all;
    }
}
