package org.glyap.internal.model;

import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Spelling;

/** A variable of a state left the range of doubles. In a flow, a shorter step may prevent that. */
public final class StateOverflow extends IllegalArgumentException {
  private StateOverflow(String variable, String fate) {
    super(Spelling.quote(variable) + ": this state variable " + fate);
  }

  static StateOverflow atStep(String variable, double value, long step) {
    String fate = Double.isNaN(value) ? "is undefined" : "overflows";
    String when = step == 0 ? " at the start" : " at step " + step;
    return new StateOverflow(variable, fate + when + " of a path; check its 'start' and 'next'");
  }

  public static StateOverflow atTime(String variable, double time) {
    String fate = "blows up, or is undefined, at t = " + Numbers.rounded(time, 3);
    return new StateOverflow(variable, fate + "; check its 'start', 'rate' and 'noise'");
  }
}
