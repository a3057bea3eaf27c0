package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.glyap.Estimate;
import org.glyap.Options;
import org.glyap.Population;
import org.glyap.Tangents;

/** A host that advects tracers by shears of its own, and asks how fast those stretch a dye. */
public final class Tracers {
  /** The tracers start on a square grid with this many on a side. */
  private static final int SIDE = 128;

  private static final int COUNT = SIDE * SIDE;
  private static final double AMPLITUDE = 2;
  private static final int STEPS = 300;

  /** The field is that of these few steps; a later one has folds finer than the grid. */
  private static final int FIELD_STEPS = 3;

  private final double[] xs = new double[COUNT];
  private final double[] ys = new double[COUNT];
  private final double[][] jacobians = new double[4][COUNT];
  private final SplittableRandom random = new SplittableRandom(1);

  private Tracers() {
    Arrays.setAll(xs, k -> 2 * Math.PI * (k % SIDE) / SIDE);
    Arrays.setAll(ys, k -> 2 * Math.PI * Math.floorDiv(k, SIDE) / SIDE);
  }

  /** Prints l(2) and the Lyapunov exponents, and writes a field to the file that it is given. */
  public static void main(String[] args) throws IOException {
    Options options = Options.builder().particles(COUNT).seed(1).build();

    // Each shear multiplies the mean squares of the components by [1 m; 0 1].
    double m = AMPLITUDE * AMPLITUDE / 2;
    double exact = Math.log(1 + m * m / 2 + m * Math.sqrt(1 + m * m / 4));
    System.out.printf(
        Locale.ROOT, "l(2) = %s; exactly %.3f%n", brief(new Tracers().moment(options)), exact);

    Path file = Path.of(args.length > 0 ? args[0] : "exponents.csv");
    for (Estimate exponent : new Tracers().exponents(options, file)) {
      System.out.println("exponent " + brief(exponent));
    }
    System.out.println("finite-time exponents are in " + file);
  }

  /** Each tracer has phases of its own, so that the copies which resampling makes can part. */
  private Estimate moment(Options options) {
    Population population = Population.external(2, 2, options);
    population.carry(new double[][] {xs, ys});
    for (int step = 0; step < STEPS; step++) {
      for (int k = 0; k < COUNT; k++) {
        advect(k, phase(), phase());
      }
      population.step(jacobians);
    }
    return population.estimate();
  }

  /** The tracers share one flow, so their growths make a field. */
  private List<Estimate> exponents(Options options, Path file) throws IOException {
    Tangents tangents = Tangents.external(2, 2, options);
    for (int step = 1; step <= STEPS; step++) {
      double first = phase();
      double second = phase();
      for (int k = 0; k < COUNT; k++) {
        advect(k, first, second);
      }
      tangents.step(jacobians);
      if (step == FIELD_STEPS) {
        writeField(tangents, file);
      }
    }
    return tangents.exponents();
  }

  /**
   * Writes the finite-time exponent of each tracer's first vector, with a line for each row of the
   * grid. It is negative where that vector began along a shrinking direction.
   */
  private static void writeField(Tangents tangents, Path file) throws IOException {
    double[][] growths = new double[2][COUNT];
    tangents.logGrowths(growths);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < SIDE; row++) {
      lines.add(
          Arrays.stream(growths[0], row * SIDE, (row + 1) * SIDE)
              .mapToObj(growth -> String.format(Locale.ROOT, "%.4f", growth / FIELD_STEPS))
              .collect(Collectors.joining(",")));
    }
    Files.write(file, lines);
  }

  private double phase() {
    return random.nextDouble(2 * Math.PI);
  }

  /** Moves one tracer by two shears with these phases, and writes the Jacobian of that move. */
  private void advect(int k, double first, double second) {
    double s = AMPLITUDE * Math.cos(ys[k] + first);
    xs[k] += AMPLITUDE * Math.sin(ys[k] + first);
    double t = AMPLITUDE * Math.cos(xs[k] + second);
    ys[k] += AMPLITUDE * Math.sin(xs[k] + second);
    jacobians[0][k] = 1;
    jacobians[1][k] = s;
    jacobians[2][k] = t;
    jacobians[3][k] = 1 + s * t;
  }

  private static String brief(Estimate estimate) {
    return String.format(Locale.ROOT, "%.3f +- %.3f", estimate.value(), estimate.halfWidth());
  }
}
