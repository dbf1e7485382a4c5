package dev.thalweg.compiler.runtime;

/** A generated method. */
public interface Procedure {
    void run(Frame frame);
}
