package org.glyap.internal.model;

import java.io.Serializable;
import java.util.List;

/**
 * How the variables that a path carries behave, as a few probing paths showed it.
 *
 * @param variables their number; their rows follow those of the vector
 * @param settling the steps that they need to settle, if two paths with the same draws never come
 *     together; otherwise 0
 * @param stuck those in which copies of a path stay together, though paths differ
 * @param trapped those that rare draws can send to another metastable state, for a long time
 * @param hasRareBranch whether some comparison of draws goes one way so seldom that a run may never
 *     see it
 * @param fingerprint their values after the first steps of one fixed path
 */
public record State(
    int variables,
    long settling,
    List<String> stuck,
    List<String> trapped,
    boolean hasRareBranch,
    List<Double> fingerprint)
    implements Serializable {}
