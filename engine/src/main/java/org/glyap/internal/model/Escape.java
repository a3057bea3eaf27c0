package org.glyap.internal.model;

import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Spelling;

/** A variable of a state left the range of doubles. In a flow, a shorter step may prevent that. */
public final class Escape extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private Escape(String variable, String fate) {
    super(Spelling.quote(variable) + ": this state variable " + fate);
  }

  static Escape atStep(String variable, double value, long step) {
    return new Escape(
        variable,
        (Double.isNaN(value) ? "is undefined" : "overflows")
            + (step == 0 ? " at the start" : " at step " + step)
            + " of a path; check its 'start' and 'next'");
  }

  public static Escape atTime(String variable, double time) {
    return new Escape(
        variable,
        "blows up, or is undefined, at t = "
            + Numbers.rounded(time, 3)
            + "; check its 'start', 'rate' and 'noise'");
  }
}
