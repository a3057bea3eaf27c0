package org.glyap.internal.ask;

import java.util.Arrays;
import java.util.List;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;

/** Finds the finite-time moment (1/N) log E‖X_N‖^q, from a start of length 1. */
public final class FiniteMoments {

  private FiniteMoments() {}

  /** Returns one result for each q, in order. */
  public static List<Result> curve(Horizon product, double[] orders, double horizon) {
    product.requireSampler(MethodChoice.REPLICA, MethodChoice.OPERATOR);
    product.checked(horizon);
    Arrays.stream(orders).forEach(Moments::checkOrder);
    Pipeline pipeline = new Pipeline(product.job().settings().seed());
    Rounds.Task task =
        (row, turn) ->
            pipeline.answer(turn, new Target.FiniteMoment(orders[row], horizon, product.length()));
    return Rounds.firsts(Rounds.inTurn(product.job(), orders.length, task));
  }
}
