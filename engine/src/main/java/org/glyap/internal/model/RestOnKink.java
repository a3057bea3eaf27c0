package org.glyap.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.linear.Dense;

/**
 * Finds an orbit that has come to rest where its Jacobian jumps or vanishes. The exact orbit only
 * nears that point, from one side, and rounding has lost which side and how near.
 */
public final class RestOnKink {
  /** A Jacobian that changes by this share of its size, within a few roundings, is not known. */
  private static final double JUMP = 1e-3;

  /** The share to which a resting variable is known: in a map, and in a flow, which is jittered. */
  private static final double MAP_BLUR = 1e-10;

  private static final double FLOW_BLUR = 1e-6;

  private final Graph.Extract matrix;
  private final double[] inputs;

  private RestOnKink(StateFormulas written, double[] rest) {
    matrix = written.graph().extract(IntStream.of(written.matrix().entries()).distinct().toArray());
    // A clock or a draw gets a value that is seldom special.
    inputs = Dense.filled(written.matrix().laws().size(), 1 / Math.E);
    List<Variable> moving = written.moving();
    IntStream.range(0, rest.length).forEach(k -> inputs[moving.get(k).input()] = rest[k]);
  }

  /** A variable that rests at such a point, given the values of the moving ones. */
  public static Optional<Variable> of(StateFormulas written, double[] rest) {
    RestOnKink point = new RestOnKink(written, rest);
    return written.moving().stream()
        .filter(
            variable ->
                written.continuous() ? point.jumps(variable) : point.isBlurred(variable, MAP_BLUR))
        .findFirst()

        // Any other matrix may rightly compare a whole number with the value at which it rests.
        .filter(variable -> written.isJacobian());
  }

  /**
   * A flow's Jacobian may rightly vanish. A jump differs from a slope in not growing with the blur.
   */
  private boolean jumps(Variable variable) {
    return isBlurred(variable, FLOW_BLUR)
        && change(variable, 4 * FLOW_BLUR) < 2 * change(variable, FLOW_BLUR);
  }

  private boolean isBlurred(Variable variable, double blur) {
    return change(variable, blur)
        > JUMP * DoubleStream.of(entries(variable, 1 + blur)).map(Math::abs).max().orElse(0);
  }

  private double change(Variable variable, double blur) {
    double[] below = entries(variable, 1 - blur);
    double[] above = entries(variable, 1 + blur);
    return IntStream.range(0, below.length)
        .mapToDouble(e -> Math.abs(above[e] - below[e]))
        .max()
        .orElse(0);
  }

  private double[] entries(Variable scaled, double factor) {
    return matrix.evaluate(i -> inputs[i] * (i == scaled.input() ? factor : 1));
  }
}
