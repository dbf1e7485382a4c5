package dev.thalweg.compiler.runtime;

import dev.thalweg.machine.PartialSums;

/**
 * Computes a matrix product, or a part of one, tile by tile on one thread. Its terms are taken in blocks of a fixed
 * length, whose sums are added in order, so no bit depends on the tiles or on which way round the product is taken.
 */
final class TiledProduct {
    /** So many rows of the right factor, as wide as a tile, stay in the first-level cache. */
    private static final int DEPTH_BLOCK = 128;

    /** So many rows of the left factor, as long as a block of terms, stay in the second-level cache. */
    private static final int ROW_BLOCK = 256;

    private static final int LARGEST_CACHED = 1 << 18;
    private static final int CACHE_LINE = 8;
    private static final int WIDEST_TILE = 2 * PartialSums.COUNT;

    final MatrixView target = new MatrixView();
    final MatrixView left = new MatrixView();
    final MatrixView right = new MatrixView();

    private final MatrixView targetTile = new MatrixView();
    private final MatrixView leftTile = new MatrixView();
    private final MatrixView rightTile = new MatrixView();
    private final MatrixView packed = new MatrixView();
    private final MatrixView spare = new MatrixView();

    TiledProduct() {
        packed.set(new double[DEPTH_BLOCK * WIDEST_TILE], 0, WIDEST_TILE, 1);
        spare.set(new double[Tile.ROWS * WIDEST_TILE], 0, WIDEST_TILE, 1);
    }

    void multiply(Tile tile, int rows, int columns, int depth, boolean adds) {
        int width = tile.columns();
        if (cost(columns, rows, depth, left.down, target.down, width)
                < cost(rows, columns, depth, right.across, target.across, width)) {
            target.setToTranspose(target);
            leftTile.setToTranspose(right);
            right.setToTranspose(left);
            left.setToPart(leftTile, 0, 0);
            multiplyBlocks(tile, /* rows= */ columns, /* columns= */ rows, depth, adds);
        } else {
            multiplyBlocks(tile, rows, columns, depth, adds);
        }
    }

    /** Roughly in cycles: a tile takes 4 for each term, and moving an element that isn't beside the last takes 2. */
    private static double cost(int rows, int columns, int depth, int rightStep, int targetStep, int width) {
        double tiles = Math.ceil((double) rows / Tile.ROWS) * Math.ceil((double) columns / width);
        double packing = rightStep == 1 ? 0 : (double) columns * depth * Math.ceil((double) rows / ROW_BLOCK);
        double scattering = targetStep == 1 ? 0 : (double) rows * columns * Math.ceil((double) depth / DEPTH_BLOCK);
        return 4 * tiles * depth + 2 * (packing + scattering);
    }

    private void multiplyBlocks(Tile tile, int rows, int columns, int depth, boolean adds) {
        for (int step = 0; step < depth; step += DEPTH_BLOCK) {
            int terms = Math.min(DEPTH_BLOCK, depth - step);
            rightTile.setToPart(right, step, 0);
            prefetch(rightTile, terms, Math.min(columns, ROW_BLOCK));
            for (int row = 0; row < rows; row += ROW_BLOCK) {
                leftTile.setToPart(left, row, step);
                prefetch(leftTile, Math.min(ROW_BLOCK, rows - row), terms);
                for (int column = 0; column < columns; column += tile.columns()) {
                    int width = Math.min(tile.columns(), columns - column);
                    rightTile.setToPart(right, step, column);
                    if (right.across != 1 || width < tile.columns()) {
                        packed.take(rightTile, terms, width, false);
                        rightTile.setToPart(packed, 0, 0);
                    }
                    leftTile.setToPart(left, row, step);
                    targetTile.setToPart(target, row, column);
                    multiplyColumn(tile, Math.min(ROW_BLOCK, rows - row), width, terms, adds || step > 0);
                }
            }
        }
    }

    /**
     * Reads a block of a large matrix in the order of its addresses. Tiles read several rows a little at a time, which
     * the processor fails to foresee, and Java has no instruction for a prefetch.
     */
    private void prefetch(MatrixView block, int rows, int columns) {
        if (block.buffer.length < LARGEST_CACHED || Math.min(Math.abs(block.down), Math.abs(block.across)) != 1) {
            return;
        }
        boolean byRows = Math.abs(block.across) == 1;
        int length = byRows ? columns : rows;
        long bits = 0;
        for (int line = 0; line < (byRows ? rows : columns); line++) {
            int start = block.first + line * (byRows ? block.down : block.across);
            start -= (byRows ? block.across : block.down) < 0 ? length - 1 : 0;
            for (int at = start; at < start + length; at += CACHE_LINE) {
                bits |= Double.doubleToRawLongBits(block.buffer[at]);
            }
        }
        spare.buffer[0] = Double.longBitsToDouble(bits);
    }

    /** Goes down one column of tiles. One that is cut short, or whose elements lie apart, passes through a spare. */
    private void multiplyColumn(Tile tile, int rows, int width, int terms, boolean adds) {
        boolean isDirect = targetTile.across == 1 && width == tile.columns();
        for (int remaining = rows; remaining > 0; remaining -= Tile.ROWS) {
            int height = Math.min(Tile.ROWS, remaining);
            boolean fits = isDirect && height == Tile.ROWS;
            tile.multiply(fits ? targetTile : spare, leftTile, rightTile, height, terms, fits && adds);
            if (!fits) {
                targetTile.take(spare, height, width, adds);
            }
            leftTile.first += Tile.ROWS * leftTile.down;
            targetTile.first += Tile.ROWS * targetTile.down;
        }
    }
}
