package dev.thalweg.solve.sparse;

import dev.thalweg.machine.Supervision;

/** The arithmetic of factoring one pattern in one order. Threads share it. */
interface Elimination {
    /** Roughly the operations of one factorization. */
    double work();

    Factors newFactors();

    /** The factors L and D, for one thread. */
    interface Factors {
        /**
         * Factors a matrix of finite numbers.
         *
         * @param cells hold the elements off the diagonal, each to be multiplied by the scales of its row and column
         * @param diagonal as it is to be factored
         * @param threshold the least size of a pivot beside the rest of its column
         */
        Inertia factor(double[] cells, double[] scale, double[] diagonal, double threshold, Supervision supervision);

        /** Multiplies a vector by the inverse. */
        void solve(double[] vector);
    }
}
