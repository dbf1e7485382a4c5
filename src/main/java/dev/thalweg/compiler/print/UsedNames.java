package dev.thalweg.compiler.print;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of a model's text, so that new names collide with none. The IR has lost the functions' names. */
final class UsedNames {
    private static final String WORD = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+";
    private static final Pattern NAME =
            Pattern.compile("[\\p{L}_&&[\\x00-\\x{FFFF}]][\\p{L}0-9_&&[\\x00-\\x{FFFF}]]*+");
    private static final Pattern TOKEN = Pattern.compile("\"[^\"\\n]*+\"|'[^'\\n]*+'|#.*+|\\.\\.|(\\.?" + WORD + ")");
    private static final Set<String> DECLARING = Set.of("param", "data", "var", "let", "func");
    private static final List<String> COUNTERS = List.of("i", "j", "k", "l", "p", "q");

    private final Set<String> used = new HashSet<>();
    private final Set<String> declared = new HashSet<>();
    private int number;

    UsedNames(String text) {
        String previous = "";
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            String word = token.group(1);
            if (word != null) {
                used.add(word);
                if (DECLARING.contains(previous)) {
                    declared.add(word);
                }
                previous = word;
            }
        }
    }

    /** Whether a column of this header needs no quotes. */
    static boolean isName(String header) {
        return NAME.matcher(header).matches();
    }

    /** Whether a statement declares the name, which then hides any built-in one. */
    boolean isDeclared(String name) {
        return declared.contains(name);
    }

    /** Declares a new name, with underscores after it if it is in use. */
    String fresh(String wanted) {
        String name = wanted;
        while (!used.add(name)) {
            name += "_";
        }
        declared.add(name);
        return name;
    }

    String numbered(String stem) {
        do {
            number++;
        } while (used.contains(stem + number));
        return fresh(stem + number);
    }

    /** The user's name for a counter if it hides nothing, and otherwise a usual one. */
    String counter(String wanted, Predicate<String> taken) {
        String name = wanted.equals("_") ? COUNTERS.get(0) : wanted;
        for (int tried = 0; declared.contains(name) || taken.test(name); tried++) {
            name = tried < COUNTERS.size() ? COUNTERS.get(tried) : "i" + (tried - COUNTERS.size() + 1);
        }
        return name;
    }
}
