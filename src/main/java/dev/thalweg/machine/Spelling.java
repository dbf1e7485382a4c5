package dev.thalweg.machine;

import java.util.Locale;
import java.util.Optional;

/** Finds the name that someone probably meant. */
public final class Spelling {
    /** Longer words match only if they differ in case alone, which bounds the cost of a comparison. */
    private static final int LONGEST_WORD = 100;

    private Spelling() {}

    /**
     * The candidate that the fewest slips (a letter added, dropped or changed, or two swapped) turn into {@code word},
     * if about two thirds of it are right. Letter case only breaks ties, and then the earliest candidate wins.
     */
    public static Optional<String> nearest(String word, Iterable<String> candidates) {
        String folded = word.toLowerCase(Locale.ROOT);
        int allowed = word.length() > LONGEST_WORD ? 0 : Math.min(3, (word.length() + 1) / 3);
        Optional<String> best = Optional.empty();
        int bestScore = Integer.MAX_VALUE;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - word.length()) > allowed) {
                continue;
            }
            int slips = slips(folded, candidate.toLowerCase(Locale.ROOT));
            if (slips <= allowed) {
                int score = 2 * slips + (slips(word, candidate) > slips ? 1 : 0);
                if (score < bestScore) {
                    best = Optional.of(candidate);
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** An ending for a message, such as {@code "; did you mean 'rate'?"}, or nothing if no candidate is near. */
    public static String suggestion(String word, Iterable<String> candidates) {
        return nearest(word, candidates)
                .map(name -> "; did you mean '" + name + "'?")
                .orElse("");
    }

    /** The optimal string alignment distance. */
    private static int slips(String from, String to) {
        if (Math.max(from.length(), to.length()) > 2 * LONGEST_WORD) {
            return from.equals(to) ? 0 : LONGEST_WORD;
        }
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
