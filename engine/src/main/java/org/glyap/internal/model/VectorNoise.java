package org.glyap.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.math.formula.Derivative;
import org.glyap.internal.math.formula.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The white noise that acts on an equation's vector, which makes its length rough between two
 * steps.
 *
 * @param matrices the constant matrices Bⱼ of the terms Bⱼ·X dWⱼ
 * @param slopes of a flow's Jacobian: for each component in turn, the gradient of its own noise
 * @param variables the input that stands for each variable of the state
 */
public record VectorNoise(
    List<double[]> matrices, Graph.@Nullable Extract slopes, List<Integer> variables)
    implements Serializable {
  public static final VectorNoise NONE = new VectorNoise(List.of());

  public VectorNoise(List<double[]> matrices) {
    this(matrices, null, List.of());
  }

  /** Returns the noise on a small change of a flow's first d variables. */
  public static VectorNoise ofTangent(StateFormulas flow, int d) {
    StateFormulas copy = flow.copy();
    int[] noises = copy.variables().stream().limit(d).mapToInt(Variable::noise).toArray();
    Graph.Extract slopes =
        copy.graph()
            .extract(Derivative.jacobian(copy.graph(), noises, Arrays.copyOf(copy.nodes(), d)));
    List<Integer> inputs = copy.variables().stream().map(Variable::input).toList();
    return new VectorNoise(List.of(), slopes, inputs);
  }

  public boolean isAbsent() {
    return matrices.isEmpty() && slopes == null;
  }

  /**
   * Returns the variance that the noise adds to a function of the vector, in a unit of time.
   *
   * @param particle the vector, and then the variables of any state
   * @param gradient of the function, at that vector
   */
  public double variance(double[] particle, double[] gradient) {
    int d = gradient.length;
    double sum = 0;
    for (int j = 0; j < matrices.size(); j++) {
      double change = 0;
      for (int row = 0; row < d; row++) {
        change += gradient[row] * image(matrices.get(j), row, particle, d);
      }
      sum += change * change;
    }
    if (slopes != null) {
      double[] matrix = slopes.evaluate(input -> particle[d + variables.indexOf(input)]);
      for (int row = 0; row < d; row++) {
        double change = gradient[row] * image(matrix, row, particle, d);
        sum += change * change;
      }
    }
    return sum;
  }

  private static double image(double[] matrix, int row, double[] particle, int d) {
    double sum = 0;
    for (int column = 0; column < d; column++) {
      sum += matrix[row * d + column] * particle[column];
    }
    return sum;
  }
}
