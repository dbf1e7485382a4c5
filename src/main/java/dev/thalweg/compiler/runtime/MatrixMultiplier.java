package dev.thalweg.compiler.runtime;

import dev.thalweg.machine.Supervision;
import dev.thalweg.machine.Tier;
import dev.thalweg.machine.VectorWarmUp;
import dev.thalweg.machine.Vectors;
import dev.thalweg.machine.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the matrix products of one frame. A large one is cut into chunks along its longest side, by its sizes alone.
 * Chunks of terms each have a result of their own, and those are added in order, so the bits don't depend on the
 * threads.
 */
final class MatrixMultiplier implements Workers.Chunks {
    /** Tens of microseconds of multiply-adds. */
    private static final double LEAST_CHUNK_WORK = 1 << 20;

    private static final int MOST_CHUNKS = 1 << 12;
    private static final int MOST_PARTIAL_RESULTS = 64;
    private static final int MOST_PARTIAL_ELEMENTS = 1 << 20;

    /** A chunk's side is a multiple of this, and so of every tile's. */
    private static final int GRAIN = 64;

    private static final Tile SCALAR = new ScalarTile();

    /** The JIT compiles the kernel once for the whole process. */
    private static final VectorWarmUp WARM_UP = new VectorWarmUp(MatrixMultiplier::exercises);

    private enum Cut {
        ROWS,
        COLUMNS,
        DEPTH
    }

    final MatrixView target = new MatrixView();
    final MatrixView left = new MatrixView();
    final MatrixView right = new MatrixView();

    private final Tier tier = new Tier(WARM_UP);
    private final Workers workers = new Workers();
    private final @Nullable TiledProduct[] products = new TiledProduct[Workers.available()];
    private final MatrixView partial = new MatrixView();

    // The product in progress: threads read it from here.
    private Tile tile = SCALAR;
    private Supervision supervision = Supervision.NONE;
    private Cut cut = Cut.ROWS;
    private int rows;
    private int columns;
    private int depth;
    private int chunkLength;
    private boolean adds;

    void multiply(int rows, int columns, int depth, boolean adds, Supervision supervision) {
        this.rows = rows;
        this.columns = columns;
        this.depth = depth;
        this.adds = adds;
        this.supervision = supervision;
        tile = tier.begin() ? OnVectors.TILE : SCALAR;
        int chunks = chooseChunks();
        if (chunks == 1) {
            run(0, 0);
        } else {
            workers.run(chunks, supervision.threads(), this);
        }
        for (int chunk = 0; cut == Cut.DEPTH && chunk < chunks; chunk++) {
            partial.set(partial.buffer, chunk * rows * columns, columns, 1);
            target.take(partial, rows, columns, adds || chunk > 0);
        }
        tier.end();
    }

    private int chooseChunks() {
        double size = (double) rows * columns;
        double wanted = Math.min(MOST_CHUNKS, size * depth / LEAST_CHUNK_WORK);
        double affordable = Math.min(MOST_PARTIAL_RESULTS, MOST_PARTIAL_ELEMENTS / size);
        boolean byDepth = wanted >= 2 && affordable >= 8 && depth > 4L * Math.max(rows, columns);
        cut = byDepth ? Cut.DEPTH : rows >= columns ? Cut.ROWS : Cut.COLUMNS;
        int length = byDepth ? depth : Math.max(rows, columns);
        int most = (int) Math.max(1, byDepth ? Math.min(wanted, affordable) : wanted);
        chunkLength = most == 1 ? length : ((length - 1) / most / GRAIN + 1) * GRAIN;
        int chunks = (length - 1) / chunkLength + 1;
        if (byDepth && partial.buffer.length < chunks * size) {
            partial.buffer = new double[chunks * rows * columns];
        }
        return chunks;
    }

    @Override
    public void run(int chunk, int worker) {
        supervision.poll();
        TiledProduct product = products[worker];
        if (product == null) {
            product = new TiledProduct();
            products[worker] = product;
        }
        int row = cut == Cut.ROWS ? chunk * chunkLength : 0;
        int column = cut == Cut.COLUMNS ? chunk * chunkLength : 0;
        int step = cut == Cut.DEPTH ? chunk * chunkLength : 0;
        product.left.setToPart(left, row, step);
        product.right.setToPart(right, step, column);
        if (cut == Cut.DEPTH) {
            product.target.set(partial.buffer, chunk * rows * columns, columns, 1);
        } else {
            product.target.setToPart(target, row, column);
        }
        product.multiply(
                tile,
                part(Cut.ROWS, rows - row),
                part(Cut.COLUMNS, columns - column),
                part(Cut.DEPTH, depth - step),
                adds && cut != Cut.DEPTH);
    }

    private int part(Cut side, int remaining) {
        return cut == side ? Math.min(chunkLength, remaining) : remaining;
    }

    private static List<Runnable> exercises() {
        Tile vectors = OnVectors.TILE;
        MatrixView zeros = new MatrixView();
        zeros.set(new double[VectorWarmUp.EXERCISE_LENGTH], 0, 1, 1);
        return List.of(() -> {
            vectors.multiply(zeros, zeros, zeros, Tile.ROWS, vectors.columns(), true);
            vectors.multiply(zeros, zeros, zeros, 1, vectors.columns(), false);
        });
    }

    /** Loads the Vector API only when first asked. */
    private static final class OnVectors {
        static final Tile TILE = Vectors.load(Tile.class, "dev.thalweg.compiler.runtime.simd.VectorTile")
                .orElse(SCALAR);
    }
}
