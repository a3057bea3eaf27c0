package example;

import java.util.random.RandomGenerator;
import org.glyap.Ensemble;
import org.glyap.Glyap;
import org.glyap.Method;
import org.glyap.Options;

/**
 * A population in 10,000 patches. Each year brings one growth factor for them all, and a random
 * share of each patch moves to one other. The matrix is sparse, and is never stored.
 */
public final class Sparse {
  private static final int PATCHES = 10_000;

  private Sparse() {}

  private static void year(RandomGenerator random, double[] state, double[] x, double[] image) {
    double growth = random.nextDouble(0.6, 1.5);
    for (int i = 0; i < PATCHES; i++) {
      double leaving = random.nextDouble(0.3, 0.7);
      image[i] += growth * (1 - leaving) * x[i];
      image[(37 * i + 1) % PATCHES] += growth * leaving * x[i];
    }
  }

  /** Prints the growth rate of the mean. Moving keeps the total, so it is log 1.05 = 0.0488. */
  public static void main(String[] args) {
    Ensemble patches = Ensemble.builder(PATCHES).action(Sparse::year);
    Options.Builder options = Options.builder().steps(30).seed(1);

    // Memory for two copies of K vectors.
    options.method(Method.RMC).particles(100).burnIn(64);
    System.out.println(Glyap.estimate(patches, 1, options.build()));

    // Memory for one path of N vectors, whatever K is.
    options.method(Method.PERM).depthFirst(true).particles(300).burnIn(32);
    System.out.println(Glyap.estimate(patches, 1, options.build()));
  }
}
