package dev.thalweg.model;

import dev.thalweg.compiler.CompiledModel;
import dev.thalweg.compiler.bind.BindingMemory;
import dev.thalweg.compiler.bind.Heap;
import dev.thalweg.compiler.check.Checker;
import dev.thalweg.compiler.epigraph.Epigraph;
import dev.thalweg.compiler.epigraph.SmoothForm;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.SourceText;
import dev.thalweg.machine.Stopped;
import dev.thalweg.machine.Supervision;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** What all copies of a {@link Model} share: its text, its checked form and its generated code.
 *
 * @param code that of the objective alone, as is {@code curvature}
 */
record ParsedModel(
        SourceText source,
        Formulation formulation,
        CompiledModel code,
        SecondOrderCode curvature,
        ConstraintCode constraintCode,
        Lazy<Optional<Smooth>> smooth,
        Lazy<FitCode> fit,
        BindingMemory bindings,
        Restrictions restrictions) {
    /** The smooth equivalent of a model with kinks, as a model of its own. */
    record Smooth(SmoothForm form, ParsedModel parsed) {}

    /** Tokens, syntax and IR together take about this many 8-byte words for each character of a dense model. */
    private static final int WORDS_A_CHARACTER = 25;

    /** The interpreter gets through this many polls in a fraction of a second. */
    private static final int POLLS_OF_GRACE = 1 << 16;

    static ParsedModel of(SourceText source, Restrictions restrictions) {
        try {
            return of(source, Checker.check(source.text(), restrictions.limits()), restrictions);
        } catch (MistakeException found) {
            throw new ModelException(found.mistakes(), source);
        } catch (OutOfMemoryError exhausted) {
            double words = (double) WORDS_A_CHARACTER * source.text().length();
            throw new ModelException(Heap.shortage("reading the model", words), source);
        }
    }

    private static ParsedModel of(SourceText source, Formulation formulation, Restrictions restrictions) {
        Formulation objective = formulation.withoutConstraints();
        return new ParsedModel(
                source,
                formulation,
                new CompiledModel(objective),
                new SecondOrderCode(objective),
                new ConstraintCode(formulation),
                new Lazy<>(() -> Epigraph.of(formulation)
                        .map(form -> new Smooth(form, of(source, form.formulation(), restrictions)))),
                new Lazy<>(() -> new FitCode(formulation)),
                new BindingMemory(),
                restrictions);
    }

    /** Runs a pass outside a solve. An interrupt cancels it, and its mistakes become a {@link ModelException}. */
    <T> T run(Function<Supervision, T> pass) {
        return runWithin(Restrictions.defaults().compileTime(), pass);
    }

    /** As {@link #run}, within the time allowed for compiling. */
    <T> T runInTime(Function<Supervision, T> pass) {
        return runWithin(restrictions.compileTime(), pass);
    }

    /** Lets a pass of ordinary length finish, so that an interrupted solve still has its start and its explanation. */
    static Supervision patient(Supervision supervision) {
        long[] polls = {0};
        return new Supervision(
                1,
                () -> ++polls[0] > POLLS_OF_GRACE && supervision.stopRequested().getAsBoolean());
    }

    private <T> T runWithin(Duration limit, Function<Supervision, T> pass) {
        Thread caller = Thread.currentThread();
        long began = System.nanoTime();
        // A deep pass runs on a thread of its own, which takes over the caller's interrupt meanwhile.
        Supervision supervision = new Supervision(
                1,
                () -> caller.isInterrupted()
                        || Thread.currentThread().isInterrupted()
                        || Duration.ofNanos(System.nanoTime() - began).compareTo(limit) > 0);
        try {
            return pass.apply(supervision);
        } catch (MistakeException found) {
            throw new ModelException(found.mistakes(), source);
        } catch (Stopped stopped) {
            if (caller.isInterrupted()) {
                throw new CancellationException("the thread was interrupted");
            }
            throw new ModelException(
                    "the model's constants take longer than the limit of " + limit.toMillis() + " ms", source);
        }
    }
}
