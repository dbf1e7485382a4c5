package dev.thalweg.plot;

import java.util.List;

/** One panel. Later series are drawn over earlier ones, and those with a label make its legend. */
public record Chart(String title, Axis x, Axis y, List<Series> series) {}
