package org.glyap.internal.model;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Spelling;

/** A state cannot be followed any further. The message names the user's variable. */
public final class StateOverflow extends IllegalArgumentException {
  private static final int MOST_NAMED = 6;

  private final boolean escape;

  private StateOverflow(String variable, String fate, boolean escape) {
    super(Spelling.quote(variable) + ": " + fate);
    this.escape = escape;
  }

  /** Whether the orbit itself leaves for infinity. */
  public boolean isEscape() {
    return escape;
  }

  static StateOverflow atStep(String variable, double value, long step) {
    String fate = Double.isNaN(value) ? "is undefined" : "overflows";
    String when = step == 0 ? " at the start" : " at step " + step;
    return new StateOverflow(
        variable,
        "this state variable " + fate + when + " of a path; check its 'start' and 'next'",
        step > 0 && !Double.isNaN(value));
  }

  /** The fault of a flow that was followed with steps as short as it needed. */
  public static StateOverflow atTime(String variable, double time, boolean escape) {
    String fate =
        escape
            ? "this state variable blows up"
            : "this state variable, or its rate, is undefined or infinite";
    return new StateOverflow(variable, fate + at(time) + "; check its 'start' and 'rate'", escape);
  }

  /** The fault of a noisy variable whose formulas are undefined after a step. */
  public static StateOverflow pastEnd(String variable, double time) {
    return new StateOverflow(
        variable,
        "a step has left the range in which its 'rate' and 'noise' are defined,"
            + at(time)
            + "; a noise such as sqrt(x) can be followed only if the rate in Stratonovich's sense"
            + " points away from its zero",
        false);
  }

  /** The fault of a flow at a fixed step, which may be the step's. */
  public static StateOverflow atFixedStep(String variable, double time, double step) {
    return new StateOverflow(
        variable,
        "this state variable is not finite"
            + at(time)
            + ", after fixed steps of "
            + Numbers.rough(step)
            + "; either the flow is too stiff for them, or it leaves the range in which its 'rate'"
            + " and 'noise' are defined",
        false);
  }

  /** The fault of a matrix that is not finite at a state that is. */
  public static StateOverflow ofMatrix(List<String> variables, double[] state) {
    String where =
        IntStream.range(0, Math.min(MOST_NAMED, state.length))
            .mapToObj(k -> variables.get(k) + " = " + Numbers.rounded(state[k], 6))
            .collect(Collectors.joining(", "));
    return new StateOverflow(
        variables.get(0),
        "the matrix, or a derivative of the formulas, is undefined or overflows next to " + where,
        false);
  }

  private static String at(double time) {
    return " at t = " + Numbers.rounded(time, 3);
  }
}
