package dev.thalweg.solve.preset;

import static dev.thalweg.solve.preset.Parameter.above;
import static dev.thalweg.solve.preset.Parameter.count;

import dev.thalweg.solve.direction.Betas;
import dev.thalweg.solve.direction.LimitedMemoryDirection;
import dev.thalweg.solve.direction.TruncatedNewtonDirection;
import dev.thalweg.solve.run.Iterate;
import java.util.List;

/** The default method, and those that it is measured against. */
final class LeadingMethods {
    static final Parameter ETA = above("eta", 0.01, 0);

    static final List<Preset> ALL = List.of(
            Preset.of(
                            "default",
                            "auto",
                            "",
                            "trust-region or preconditioned steps, as the model's structure allows",
                            given -> new Method.Automatic())
                    .searching("strong-wolfe"),
            Preset.parametric(
                            "modified",
                            "cg-descent",
                            "Hager and Zhang 2005",
                            "max(HS - 2 (y'y)(g'd)/(y'd)^2, -1/(|d| min(eta, |g0|)))",
                            given -> Betas.hagerZhang(given.get("eta")),
                            ETA)
                    .searching("approximate-wolfe")
                    .restarting("adaptive"),
            Preset.of(
                            "Newton-like",
                            "lbfgs",
                            "Liu and Nocedal 1989",
                            "limited-memory BFGS; unless stated, memory is 20 up to 500 unknowns",
                            LeadingMethods::limitedMemory,
                            count("memory", 5))
                    .searching("strong-wolfe"),
            Preset.of(
                            "Newton-like",
                            "tn",
                            "Nash 1985",
                            "truncated Newton, to the forcing term min(1/2, c |g|^r)",
                            LeadingMethods::truncatedNewton,
                            above("c", 1, 0),
                            Parameter.within("r", 0.5, 0, 1))
                    .searching("strong-wolfe"));

    private LeadingMethods() {}

    private static Method limitedMemory(Arguments given) {
        return (run, parts) -> {
            Iterate iterate = run.iterate();
            int memory = given.stated().contains("memory")
                    ? given.count("memory")
                    : LimitedMemoryDirection.usualMemory(iterate.size());
            return parts.descend(run, new LimitedMemoryDirection(iterate, memory, parts.preconditioner(), false), true);
        };
    }

    private static Method truncatedNewton(Arguments given) {
        return (run, parts) -> parts.descend(
                run,
                new TruncatedNewtonDirection(run.iterate(), given.get("c"), given.get("r"), parts.preconditioner()),
                true);
    }
}
