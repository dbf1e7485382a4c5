package dev.thalweg.compiler.epigraph;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import java.util.List;

/**
 * A model's smooth equivalent. Its unknowns and constraints begin with those of the model as written.
 *
 * @param splits the places where the absolute value of an unknown is taken
 */
public record SmoothForm(Formulation formulation, List<Auxiliary> auxiliaries, List<Split> splits) {
    /**
     * An unknown with an element for each instance of a nest. Any other elements are idle.
     *
     * @param position the element's offset
     * @param value what it stands for, in terms of the model as written
     */
    public record Auxiliary(Array array, LoopNest nest, Node position, Node value, Node lower, Node upper) {}

    /**
     * In each instance of the nest, an element becomes its own positive part, and {@code negative} holds the other.
     */
    public record Split(Element element, Array negative, LoopNest nest) {}
}
