package org.glyap.internal.exact.integral;

import java.util.Arrays;
import java.util.Optional;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Digraph;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.Perron;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixChoice;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Variance;

/**
 * Solves matrices with at most one entry in each row and column, scalars among them. They move each
 * component along a Markov chain and never add two, so a small non-negative matrix holds the
 * answer.
 */
public final class MonomialMatrices {
  private static final int MOST_STATES = 600;

  /** Receives one transition of the chain, and the entry that it multiplies by. */
  private interface Visitor {
    void visit(int from, int to, double probability, double entry);
  }

  private final MatrixChoice model;
  private final int d;
  private final int states;

  private MonomialMatrices(MatrixChoice model, int states) {
    this.model = model;
    d = model.dimension();
    this.states = states;
  }

  /** Returns nothing unless the model is a small set or Markov chain of monomial matrices. */
  public static Optional<MonomialMatrices> of(Model model) {
    MatrixChoice listed = Capability.CHOICE.of(model).orElse(null);
    if (listed == null) {
      return Optional.empty();
    }
    Matrices matrices = listed.matrices();
    int d = matrices.d();
    long states = (long) d * (Capability.CHAIN.isIn(model) ? matrices.count() : 1);
    boolean monomial = states <= MOST_STATES;
    for (int line = 0; monomial && line < matrices.count() * d; line++) {
      int inRow = 0;
      int inColumn = 0;
      for (int j = 0; j < d; j++) {
        inRow += matrices.entries()[line * d + j] != 0 ? 1 : 0;
        inColumn += matrices.entries()[(line - line % d + j) * d + line % d] != 0 ? 1 : 0;
      }
      monomial = inRow <= 1 && inColumn <= 1;
    }
    return monomial ? Optional.of(new MonomialMatrices(listed, (int) states)) : Optional.empty();
  }

  private void transitions(Visitor visitor) {
    Matrices matrices = model.matrices();
    for (int e = 0; e < matrices.entries().length; e++) {
      double entry = matrices.entries()[e];
      int m = e / (d * d);
      int row = e / d % d;
      // A state is a component, and in a chain also the last matrix.
      for (int last = 0; entry != 0 && last < states / d; last++) {
        visitor.visit(
            last * d + e % d, (states == d ? 0 : m * d) + row, model.weight(last, m), entry);
      }
    }
  }

  /** Returns ℓ(q), for q above 0 or for scalars that are not zero. */
  public Optional<Result> moment(String name, double q) {
    Wide[] weights = new Wide[states * states];
    Arrays.fill(weights, Wide.ZERO);
    double[] largest = {0};
    transitions(
        (from, to, probability, entry) -> {
          double log = q * StrictMath.log(Math.abs(entry));
          largest[0] = Math.max(largest[0], Math.abs(log));
          weights[from * states + to] =
              weights[from * states + to].plus(Wide.exp(log).times(probability));
        });
    double rounding = 1e-15 * (8 + states + largest[0] + Math.sqrt(model.matrices().count()));
    return Perron.of(weights, states)
        .map(root -> Result.of(name, root.logRadius(), ErrorSource.ROUNDING, rounding));
  }

  /** Returns the one value of all exponents, for invertible matrices and an irreducible chain. */
  public Optional<Result> exponent(String name) {
    double[][] chain = new double[states][states];
    double[] rewards = new double[states];
    transitions(
        (from, to, probability, entry) -> {
          chain[from][to] += probability;
          rewards[from] += probability * StrictMath.log(Math.abs(entry));
        });
    long entries = Arrays.stream(model.matrices().entries()).filter(entry -> entry != 0).count();
    if (entries < (long) model.matrices().count() * d
        || new Digraph(states, (from, to) -> chain[from][to] > 0).components().size() > 1) {
      return Optional.empty();
    }
    double[] law = Perron.stationary(chain);
    double mean = Dense.dot(law, rewards, 0);
    double[] potential = potential(chain, rewards, mean);
    double[] sums = new double[2];
    transitions(
        (from, to, probability, entry) -> {
          double log = StrictMath.log(Math.abs(entry));
          double innovation = log - mean + potential[to] - potential[from];
          sums[0] += law[from] * probability * innovation * innovation;
          sums[1] += law[from] * probability * Math.abs(log);
        });
    double rounding = 1e-15 * (8 + states + Math.sqrt((double) entries)) * (1 + sums[1]);
    return Optional.of(
        Result.of(name, mean, ErrorSource.ROUNDING, rounding)
            .withVariance(Variance.around(sums[0], 1e-7 * sums[0] + rounding)));
  }

  /** Solves Poisson's equation, with the first state's potential at zero. */
  private double[] potential(double[][] chain, double[] rewards, double mean) {
    double[] system = new double[states * states];
    double[] potential = new double[states];
    system[0] = 1;
    for (int from = 1; from < states; from++) {
      potential[from] = rewards[from] - mean;
      for (int to = 0; to < states; to++) {
        // Summing what leaves a state keeps the digits that 1 − p would lose.
        system[from * states + from] += to == from ? 0 : chain[from][to];
        system[from * states + to] -= to == from ? 0 : chain[from][to];
      }
    }
    Dense.solve(system, states, potential);
    return potential;
  }
}
