package org.glyap.bench.accuracy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.cli.output.Digits;
import org.glyap.formats.ModelSource;

/**
 * Times the automatic route to many digits, on one warm thread, against the sampler that would
 * serve without a fit. That one runs to a coarse tolerance, and its time grows as the square.
 *
 * @param q 0 for λ
 * @param coarse the sampler's tolerance
 */
public record LocalRace(String name, Ensemble ensemble, double q, double tolerance, double coarse) {
  /** A Leslie matrix with seven vital rates, each with its own law. */
  static final Ensemble VITAL_RATES =
      Ensemble.builder(4)
          .random("f2", "lognormal(-1, 0.4)")
          .random("f3", "lognormal(-0.3, 0.3)")
          .random("f4", "lognormal(0, 0.3)")
          .random("s1", "beta(6, 6)")
          .random("s2", "beta(14, 6)")
          .random("s3", "beta(16, 4)")
          .random("s4", "beta(12, 8)")
          .formulas(
              new String[][] {
                {"0", "f2", "f3", "f4"},
                {"s1", "0", "0", "0"},
                {"0", "s2", "0", "0"},
                {"0", "0", "s3", "s4"}
              });

  /** The made-up cases, and two for each file of matrices. */
  public static List<LocalRace> all(List<Path> files) {
    List<LocalRace> races = new ArrayList<>();
    for (Path file : files) {
      Ensemble ensemble = ModelSource.open(file.toString()).load().ensemble();
      for (double q : new double[] {0, 1.5}) {
        races.add(new LocalRace(String.valueOf(file.getFileName()), ensemble, q, 1e-10, 2e-5));
      }
    }
    races.add(new LocalRace("ten 20×20 Leslie matrices", leslie(10, 20), 0, 1e-7, 2e-4));
    races.add(new LocalRace("seven vital rates", VITAL_RATES, 0, 2e-6, 1e-4));
    races.add(new LocalRace("four Gaussian 4×4 matrices", gaussian(4, 4), 1.5, 1e-5, 1e-4));
    races.add(new LocalRace("four Gaussian 16×16 matrices", gaussian(4, 16), 0, 1e-5, 1e-4));
    return races;
  }

  private static Ensemble leslie(int count, int d) {
    Random random = new Random(d);
    double[][][] matrices = new double[count][d][d];
    for (double[][] matrix : matrices) {
      double fertility = StrictMath.exp(-1 + 0.6 * random.nextGaussian());
      for (int age = 1; age < d; age++) {
        matrix[0][age] = age < 2 ? 0 : fertility * (0.7 + 0.6 * random.nextDouble());
        matrix[age][age - 1] = 0.6 + 0.4 * random.nextDouble();
      }
    }
    return Ensemble.finite(matrices);
  }

  private static Ensemble gaussian(int count, int d) {
    Random random = new Random(d);
    double[][][] matrices = new double[count][d][d];
    Arrays.stream(matrices)
        .flatMap(Arrays::stream)
        .forEach(row -> Arrays.setAll(row, any -> random.nextGaussian()));
    return Ensemble.finite(matrices);
  }

  public String label() {
    return name + (q == 0 ? ", λ" : ", q = " + Digits.exact(q));
  }

  /** The heading of {@link #row}. */
  public static List<String> heading() {
    return List.of("case", "tolerance", "sampler s", "auto s", "first run s", "sooner", "method");
  }

  private Estimate run(Method method, double aim, int seed) {
    Options options = Options.builder().method(method).tolerance(aim).threads(1).seed(seed).build();
    return q == 0 ? Glyap.exponent(ensemble, 1, options) : Glyap.estimate(ensemble, q, options);
  }

  /** The median of some seeds, after a first run that is shown by itself. */
  public List<String> row(int seeds) {
    List<Estimate> runs =
        IntStream.rangeClosed(0, seeds)
            .mapToObj(seed -> run(Method.AUTO, tolerance, seed))
            .toList();
    double seconds =
        runs.stream().skip(1).mapToDouble(Estimate::seconds).sorted().toArray()[seeds / 2];
    // The first run warms the sampler's own loops.
    double sampler =
        IntStream.range(0, 2)
            .mapToObj(seed -> run(q == 0 ? Method.BRUTE : Method.GUIDED, coarse, seed))
            .mapToDouble(run -> run.seconds() * Math.pow(run.halfWidth() / tolerance, 2))
            .min()
            .orElseThrow();
    return List.of(
        label(),
        Race.brief(tolerance),
        Race.brief(sampler),
        Race.brief(seconds),
        Race.brief(runs.get(0).seconds()),
        Race.brief(sampler / seconds) + "×",
        runs.get(0).method());
  }
}
