package org.glyap.internal.text;

/**
 * A warning on its way to the user.
 *
 * @param code a stable name for scripts
 * @param message the cause, and what to do about it
 */
public record Caution(String code, String message) {}
