package dev.thalweg.spark.cluster;

import dev.thalweg.machine.Stopped;
import dev.thalweg.machine.Supervision;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.JavaRDD;

/** Runs Spark jobs under a supervision. */
public final class Jobs {
    private static final long POLL_MILLIS = 50;

    /** Spark has given up on a job. */
    public static final class Failure extends IllegalStateException {
        private static final long serialVersionUID = 1;

        Failure(Throwable cause) {
            super("a Spark job failed: " + cause.getMessage(), cause);
        }
    }

    private Jobs() {}

    /** The elements, in order. An interrupt matters only if the supervision says so, and the thread keeps it. */
    static <T> List<T> collect(JavaRDD<T> rdd, Supervision supervision) {
        supervision.poll();
        boolean interrupted = Thread.interrupted();
        try {
            Future<List<T>> job = rdd.collectAsync();
            while (true) {
                try {
                    return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (InterruptedException | TimeoutException unfinished) {
                    interrupted |= unfinished instanceof InterruptedException || Thread.interrupted();
                    if (mustStop(supervision, interrupted)) {
                        job.cancel(true);
                        throw new Stopped();
                    }
                } catch (ExecutionException failed) {
                    // Ctrl-C also shuts Spark down, which may reach the job first.
                    throw mustStop(supervision, interrupted)
                            ? new Stopped()
                            : new Failure(failed.getCause() == null ? failed : failed.getCause());
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static boolean mustStop(Supervision supervision, boolean interrupted) {
        if (!interrupted) {
            return supervision.stopRequested().getAsBoolean();
        }
        Thread.currentThread().interrupt();
        boolean stop = supervision.stopRequested().getAsBoolean();
        Thread.interrupted();
        return stop;
    }
}
