package org.glyap.internal.ask.problem;

/** Limits the methods that the pipeline may use. If none is left, the answer is unknown. */
public enum Effort {
  /** Any method may be used. */
  FULL,
  /** Only deterministic methods may be used. */
  UNSAMPLED,
  /** Only closed forms and small replica matrices may be used. */
  QUICK,
  /** Acts as {@link #QUICK}, but as {@link #FULL} if blocks or rare events could mislead a run. */
  IF_AT_RISK
}
