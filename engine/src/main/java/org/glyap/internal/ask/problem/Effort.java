package org.glyap.internal.ask.problem;

/** How far the pipeline goes for an answer. With no method to use, the answer is unknown. */
public enum Effort {
  /** Whatever it takes. */
  FULL,
  /** Deterministic methods alone. */
  UNSAMPLED,
  /** Closed forms and small replica matrices alone. */
  QUICK,
  /** As {@link #QUICK}, until the model shows a trap that a named method could have fallen into. */
  IF_AT_RISK
}
