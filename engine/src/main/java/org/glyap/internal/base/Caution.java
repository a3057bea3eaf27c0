package org.glyap.internal.base;

/**
 * A warning on its way to the user.
 *
 * @param message the cause, and what to do about it
 */
public record Caution(Concern concern, String message) {}
