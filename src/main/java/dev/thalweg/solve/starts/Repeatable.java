package dev.thalweg.solve.starts;

import dev.thalweg.solve.run.Target;

/** A target that can do more for several starts than a Java function can. */
public interface Repeatable {
    /** The same function with working memory of its own, for another thread. */
    Target another();

    /** A start in which each draw of the model is made anew, with NaN for each unknown that has none. */
    double[] drawn(long seed);
}
