package org.glyap.bench.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.glyap.Estimate;
import org.glyap.Options;
import org.glyap.Population;
import org.glyap.Precision;
import org.glyap.Tangents;
import org.hipparchus.special.Gamma;

/**
 * A host's own stream of 2×2 matrices with a known answer. Each is multiplied by exp(s), where the
 * state s of a particle follows an autoregression.
 *
 * @param index which Lyapunov exponent of Gaussian matrices is asked for; 0 for ℓ(2) of shears
 * @param memory the share of the state that a step keeps
 * @param kick the deviation of what a step adds to the state
 * @param forcing the amplitude of a periodic term in s, which all the particles share
 */
public record StreamProblem(String name, int index, double memory, double kick, double forcing) {
  /** The numbers of particles or paths that are tried. */
  public static final List<Integer> SIZES = List.of(1, 16, 1 << 7, 1 << 10, 1 << 14);

  public static final int STEPS = 3000;

  /** The state starts this many kicks from its mean: five of its deviations, if it is slow. */
  private static final double START = 25;

  private static final double PERIOD = 17.3;

  /** Every problem. A slow state forgets in 50 steps. */
  public static List<StreamProblem> all() {
    return List.of(
        new StreamProblem("stream: independent shears, q = 2", 0, 0, 0, 0),
        new StreamProblem("stream: a slow state, carried, q = 2", 0, 0.98, 0.001, 0),
        new StreamProblem("stream: a shared period, q = 2", 0, 0, 0, 0.3),
        new StreamProblem("stream: independent Gaussian, index 2", 2, 0, 0, 0),
        new StreamProblem("stream: a slow state, index 1", 1, 0.98, 0.02, 0));
  }

  /** Runs the seeds from 1 up, on all cores. */
  public Coverage coverage(int size, Precision precision, int seeds) {
    return Coverage.of(
        seed ->
            estimate(
                Options.builder().particles(size).precision(precision).seed(seed).build(), size),
        truth(),
        0,
        seeds);
  }

  private double truth() {
    if (index > 0) {
      // Newman (1986).
      return (Math.log(2) + Gamma.digamma((3 - index) / 2.0)) / 2;
    }
    // Each shear multiplies the mean squares of the components by [1 m; 0 1].
    double m = 1.0 / 3;
    return Math.log(1 + m * m / 2 + m * Math.sqrt(1 + m * m / 4))
        + 2 * Math.pow(kick / (1 - memory), 2);
  }

  private Estimate estimate(Options options, int size) {
    SplittableRandom random = new SplittableRandom(~options.seed());
    double[] state = new double[size];
    Arrays.fill(state, START * kick);
    if (index > 0) {
      Tangents tangents = Tangents.external(2, index, options);
      run(random, state, tangents::step);
      return tangents.exponents().get(index - 1);
    }
    Population population = Population.external(2, 2, options);
    population.carry(new double[][] {state});
    run(random, state, population::step);
    return population.estimate();
  }

  private void run(SplittableRandom random, double[] state, Consumer<double[][]> step) {
    double[][] entries = new double[4][state.length];
    for (int time = 0; time < STEPS; time++) {
      double shared = Math.exp(forcing * Math.sin(2 * Math.PI * time / PERIOD));
      for (int k = 0; k < state.length; k++) {
        double factor = shared;
        if (kick > 0) {
          state[k] = memory * state[k] + kick * random.nextGaussian();
          factor *= Math.exp(state[k]);
        }
        draw(random, factor, entries, k);
      }
      step.accept(entries);
    }
  }

  private void draw(SplittableRandom random, double factor, double[][] entries, int k) {
    if (index > 0) {
      for (double[] entry : entries) {
        entry[k] = factor * random.nextGaussian();
      }
      return;
    }
    double s = random.nextDouble(-1, 1);
    double u = random.nextDouble(-1, 1);
    entries[0][k] = factor;
    entries[1][k] = factor * s;
    entries[2][k] = factor * u;
    entries[3][k] = factor * (1 + s * u);
  }
}
