package dev.thalweg.compiler.ir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.source.Span;
import org.junit.jupiter.api.Test;

class NodeTest {
    /** Written out, it would have 2^80 nodes. */
    private static Node doubled(Node leaf) {
        Node node = leaf;
        for (int level = 0; level < 80; level++) {
            node = node.plus(node);
        }
        return node;
    }

    @Test
    void copiesWithSharedPartsAreComparedPartByPart() {
        Counter counter = new Counter("i", Span.NONE);
        assertThat(doubled(counter).equals(doubled(counter))).isTrue();
        assertThat(doubled(counter).equals(doubled(new Counter("i", Span.NONE))))
                .isFalse();
    }
}
