package org.glyap.internal.method;

import org.glyap.internal.kernel.KernelChoice;

/**
 * The user's options, checked.
 *
 * @param tolerance the half-width to reach; 0 if there is none
 */
public record Settings(
    MethodChoice method,
    Sizes sizes,
    Sampling sampling,
    double tolerance,
    long seed,
    int threads,
    KernelChoice kernel) {}
