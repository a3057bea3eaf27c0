package org.glyap.internal.facts;

/**
 * The key under which {@link Facts} keeps one kind of fact about a model.
 *
 * @param <T> the type of the fact, which must be immutable
 */
public final class Fact<T> {}
