package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One step of a lowered program. Its expressions hold no reduction. An element or a variable is read only after its
 * last write, unless through {@link Block#snapshot}, so equal expressions in one scope have equal values.
 */
public sealed interface Statement {
    /** The expressions that the statement itself evaluates or writes to. */
    List<Node> expressions();

    /** The lists of statements nested in this one. */
    default List<List<Statement>> bodies() {
        return List.of();
    }

    default Statement withBodies(List<List<Statement>> bodies) {
        return this;
    }

    /** Introduces a local. */
    record Define(Local local, Node value) implements Statement {
        @Override
        public List<Node> expressions() {
            return List.of(local, value);
        }
    }

    /** Sets, or adds to, an element or a mutable local. */
    record Write(Node target, Node value, boolean adds) implements Statement {
        @Override
        public List<Node> expressions() {
            return List.of(target, value);
        }
    }

    record If(Node condition, List<Statement> whenTrue, List<Statement> whenFalse) implements Statement {
        @Override
        public List<Node> expressions() {
            return List.of(condition);
        }

        @Override
        public List<List<Statement>> bodies() {
            return List.of(whenTrue, whenFalse);
        }

        @Override
        public If withBodies(List<List<Statement>> bodies) {
            return new If(condition, bodies.get(0), bodies.get(1));
        }
    }

    /** How a loop goes through its range. */
    enum Order {
        ASCENDING,
        DESCENDING,
        /** A vector at a time. The range holds whole rounds of partial sums, at least one, and the body only writes. */
        VECTOR
    }

    record Loop(Range range, Order order, List<Statement> body) implements Statement {
        @Override
        public List<Node> expressions() {
            return List.of(range.counter(), range.first(), range.last());
        }

        @Override
        public List<List<Statement>> bodies() {
            return List.of(body);
        }

        @Override
        public Loop withBodies(List<List<Statement>> bodies) {
            return new Loop(range, order, bodies.get(0));
        }
    }

    /** Gives a scratch array room for {@code size} elements, whose values are undefined. */
    record Reserve(Array scratch, Node size) implements Statement {
        @Override
        public List<Node> expressions() {
            return List.of(size);
        }
    }

    /**
     * Zeroes a buffer.
     *
     * @param spared empty, or the first and last element of a stretch that is about to be overwritten anyway
     */
    record Clear(Buffer buffer, List<Node> spared) implements Statement {
        @Override
        public List<Node> expressions() {
            return spared;
        }
    }

    /** Applies a function that has a vector kernel to {@code count} consecutive elements. */
    record Blockwise(Operator function, List<Element> sources, Element target, Node count) implements Statement {
        @Override
        public List<Node> expressions() {
            return Stream.concat(sources.stream(), Stream.of(target, count)).toList();
        }
    }

    /** A matrix in an array: its first element, and the next down and across, from which its strides follow. */
    record Matrix(Element first, Element below, Element beside) {
        public List<Node> corners() {
            return List.of(first, below, beside);
        }

        public Matrix map(UnaryOperator<Element> change) {
            return new Matrix(change.apply(first), change.apply(below), change.apply(beside));
        }
    }

    /**
     * Sets, or adds to, a matrix the product of two others.
     *
     * @param sizes the target's rows and columns, and the terms of each element, none of them 0
     */
    record Multiply(Matrix target, Matrix left, Matrix right, List<Node> sizes, boolean adds) implements Statement {
        @Override
        public List<Node> expressions() {
            return Stream.of(target.corners(), left.corners(), right.corners(), sizes)
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** Adds the partial sums from {@code first} on to a variable, and zeroes them. */
    record Drain(Local sum, Element first) implements Statement {
        @Override
        public List<Node> expressions() {
            return List.of(sum, first);
        }
    }

    /** Reports that about {@code work} operations follow, and stops the evaluation if that was asked for. */
    record Poll(Node work) implements Statement {
        @Override
        public List<Node> expressions() {
            return List.of(work);
        }
    }

    /** Statements that become a method of their own. */
    record Outlined(List<Statement> body) implements Statement {
        @Override
        public List<Node> expressions() {
            return List.of();
        }

        @Override
        public List<List<Statement>> bodies() {
            return List.of(body);
        }

        @Override
        public Outlined withBodies(List<List<Statement>> bodies) {
            return new Outlined(bodies.get(0));
        }
    }

    /**
     * Runs {@code body} once for each chunk of the range that {@code first} and {@code last} hold, with those two
     * narrowed to the chunk, on several threads.
     *
     * @param sums the outer variables that the body adds to
     * @param scattered the buffers that the body adds to at unforeseeable places
     * @param reach iterations this far apart never write the same element of any other buffer
     * @param stepWork the operations in one iteration, or 0 if inner loops decide that
     */
    record Spread(
            Local first,
            Local last,
            List<Local> sums,
            Set<Buffer> scattered,
            int reach,
            int stepWork,
            List<Statement> body)
            implements Statement {
        @Override
        public List<Node> expressions() {
            return List.of();
        }

        @Override
        public List<List<Statement>> bodies() {
            return List.of(body);
        }

        @Override
        public Spread withBodies(List<List<Statement>> bodies) {
            return new Spread(first, last, sums, scattered, reach, stepWork, bodies.get(0));
        }
    }
}
