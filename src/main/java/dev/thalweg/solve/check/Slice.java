package dev.thalweg.solve.check;

import java.util.function.DoubleUnaryOperator;

/**
 * An objective along a line through the point. A step of 1 moves the unknowns by about their own size.
 *
 * @param values NaN outside the bounds, where the objective isn't called
 * @param origin the value at step 0
 * @param slope what the gradient says
 * @param size the size against which an error in the slope is measured; no less than the slope's
 * @param granularity by how much rounding the unknowns alone changes the value
 * @param longStep the step to begin with where short ones show nothing
 * @param shortestStep the shortest step that still moves the unknowns faithfully
 * @param onlyScreens whether a disagreement just leads to a closer look, and so needn't be made sure of
 */
record Slice(
        DoubleUnaryOperator values,
        double origin,
        double slope,
        double size,
        double granularity,
        double longStep,
        double shortestStep,
        boolean onlyScreens) {}
