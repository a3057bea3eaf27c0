package org.glyap.internal.facts;

/**
 * A kind of thing that {@link Facts} keeps about a model.
 *
 * @param <T> its type, which must be immutable
 */
public final class Fact<T> {}
