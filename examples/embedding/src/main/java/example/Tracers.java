package example;

import java.util.Locale;
import java.util.SplittableRandom;
import org.glyap.Options;
import org.glyap.Population;
import org.glyap.Resampling;

/** A host that advects tracers in a flow of its own, and gets l(q) from their Jacobians. */
public final class Tracers {
  private static final int COUNT = 4096;
  private static final double AMPLITUDE = 2;
  private static final int BURN_IN = 20;
  private static final int STEPS = 500;

  private final SplittableRandom random = new SplittableRandom(1);
  private double[] xs = random.doubles(COUNT, 0, 2 * Math.PI).toArray();
  private double[] ys = random.doubles(COUNT, 0, 2 * Math.PI).toArray();
  private double[] nextXs = new double[COUNT];
  private double[] nextYs = new double[COUNT];

  private Tracers() {}

  /** Prints l(2) beside its exact value, which this flow happens to have. */
  public static void main(String[] args) {
    Options options =
        Options.builder().particles(COUNT).resampling(Resampling.SYSTEMATIC).seed(1).build();
    Population population = Population.external(2, 2, options);
    population.warmUp();

    Tracers tracers = new Tracers();
    int[] ancestors = new int[COUNT];
    double[][] jacobians = new double[4][COUNT];
    double logMoment = 0;
    for (int step = -BURN_IN; step < STEPS; step++) {
      population.resample(ancestors);
      tracers.advect(ancestors, jacobians);
      double growth = population.step(jacobians);
      logMoment += step < 0 ? 0 : growth;
    }
    // Each shear multiplies the mean squares of the components by [1 m; 0 1].
    double m = AMPLITUDE * AMPLITUDE / 2;
    double exact = Math.log(1 + m * m / 2 + m * Math.sqrt(1 + m * m / 4));
    System.out.printf(Locale.ROOT, "l(2) = %.2f; exactly %.2f%n", logMoment / STEPS, exact);
  }

  /**
   * Moves each tracer on from its parent's place, by two shears. Their phases are its own, so that
   * copies part.
   */
  private void advect(int[] ancestors, double[][] jacobians) {
    for (int k = 0; k < COUNT; k++) {
      double first = ys[ancestors[k]] + random.nextDouble(2 * Math.PI);
      nextXs[k] = xs[ancestors[k]] + AMPLITUDE * Math.sin(first);
      double second = nextXs[k] + random.nextDouble(2 * Math.PI);
      nextYs[k] = ys[ancestors[k]] + AMPLITUDE * Math.sin(second);

      double s = AMPLITUDE * Math.cos(first);
      double t = AMPLITUDE * Math.cos(second);
      jacobians[0][k] = 1;
      jacobians[1][k] = s;
      jacobians[2][k] = t;
      jacobians[3][k] = 1 + s * t;
    }
    double[] spentXs = xs;
    double[] spentYs = ys;
    xs = nextXs;
    ys = nextYs;
    nextXs = spentXs;
    nextYs = spentYs;
  }
}
