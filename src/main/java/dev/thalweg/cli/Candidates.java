package dev.thalweg.cli;

import dev.thalweg.model.Uncertainty;
import dev.thalweg.solve.Catalog;
import java.util.Iterator;
import java.util.List;

/** The values that shell completion offers. They are listed only when asked for. */
final class Candidates {
    private Candidates() {}

    static final class Modes implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("reverse", "forward", "symbolic").iterator();
        }
    }

    static final class Methods implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return names(Catalog.methods().stream().map(Catalog.Method::entry).toList());
        }
    }

    static final class LineSearches implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return names(Catalog.lineSearches());
        }
    }

    static final class Restarts implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return names(Catalog.restarts());
        }
    }

    static final class Bases implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Uncertainty.bases().iterator();
        }
    }

    private static Iterator<String> names(List<Catalog.Entry> entries) {
        return entries.stream().map(Catalog.Entry::name).iterator();
    }
}
