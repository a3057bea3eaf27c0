package example;

import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.KernelMode;
import org.glyap.Options;
import org.glyap.Population;

/** The two levels of the API: one call, and a population that the caller steps. */
public final class Embed {
  private Embed() {}

  /** Prints the second moment's exponent for a disordered chain, found both ways. */
  public static void main(String[] args) {
    Ensemble chain =
        Ensemble.builder(2)
            .parameter("W", 2)
            .random("V", "uniform(-W/2, W/2)")
            .formulas(new String[][] {{"0.5 - V", "-1"}, {"1", "0"}});
    Options options = Options.builder().tolerance(1e-6).seed(1).build();

    Estimate estimate = Glyap.estimate(chain, 2, options);
    System.out.println("l(2) = " + estimate);

    Population population = Population.of(chain, 2, options);

    for (int step = 0; step < 1000; step++) {
      population.step();
    }
    System.out.println("stepped: " + population.estimate());
    System.out.println("kernel: " + KernelMode.AUTO.describe());
  }
}
