package org.glyap.service;

import java.util.Objects;
import java.util.stream.Stream;
import org.glyap.internal.base.Concern;
import org.glyap.internal.model.StateOverflow;

/** Tells an orbit that leaves for infinity from the other refusals of a model. */
public final class Escapes {
  /** The code of the warning on a point of a sweep whose orbit did so. */
  public static final String CODE = Concern.ESCAPED.code();

  private Escapes() {}

  /** Whether such an orbit is the cause of a refusal. */
  public static boolean isCauseOf(Throwable refusal) {
    return Stream.iterate(refusal, Objects::nonNull, Throwable::getCause)
        .anyMatch(cause -> cause instanceof StateOverflow overflow && overflow.isEscape());
  }
}
