/**
 * Internal: the second-order structure of a model. It splits the objective into small terms, generates the program that
 * records their derivatives, and finds which unknowns each recorded number belongs to.
 */
@NullMarked
package dev.thalweg.compiler.curvature;

import org.jspecify.annotations.NullMarked;
