/**
 * Models in the {@code .opt} language: {@link dev.thalweg.model.Model} reads one and takes its inputs, {@link
 * dev.thalweg.model.Problem} is one compiled, and {@link dev.thalweg.model.Solution} is the outcome of a solve. No
 * method takes or returns null, and every array that goes in or comes out is a copy unless its method says otherwise.
 */
@NullMarked
package dev.thalweg.model;

import org.jspecify.annotations.NullMarked;
