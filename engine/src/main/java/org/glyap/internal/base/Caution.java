package org.glyap.internal.base;

/**
 * A warning inside the engine, which the public API turns into a {@code Warning}.
 *
 * @param message the cause, and what to do about it
 */
public record Caution(Concern concern, String message) {}
