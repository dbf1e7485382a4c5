package dev.thalweg.bench;

import dev.thalweg.model.Model;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Solver;

/** A problem with its start, which is computed once: like any constant, it may take long. */
@SuppressWarnings("ArrayRecordComponent")
public record Posed(Problem problem, double[] start) {
    public static Posed of(Model model) {
        return of(model, 0);
    }

    public static Posed of(Model model, long seed) {
        Problem problem = model.compile();
        return new Posed(problem, problem.start(seed));
    }

    public Solution solve(Solver solver) {
        return problem.solve(solver, start);
    }
}
