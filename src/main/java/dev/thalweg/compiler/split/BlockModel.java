package dev.thalweg.compiler.split;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Formulation;
import java.util.List;

/**
 * The model that a block evaluates for one total. For an array of totals, its objective is their weighted sum, and the
 * weights are its last unknown: the derivatives by the weights are then the totals themselves.
 *
 * @param number its position among the parts, which is the same on every machine
 * @param round from 1; a part needs only totals of earlier rounds. Constant totals and the others are counted apart
 * @param inputs the unknowns and other totals that make up its point, before any weights
 * @param output an array with the total's shape: the weights, if there are any
 */
record BlockModel(int number, Total total, int round, Formulation formulation, List<Array> inputs, Array output) {
    /** How the name of the weights starts. */
    static final String WEIGHTS = "weights of ";
}
