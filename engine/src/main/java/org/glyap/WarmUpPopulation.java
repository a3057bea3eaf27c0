package org.glyap;

import java.util.Arrays;
import org.glyap.internal.model.ExternalMatrices;

/**
 * A small population that is stepped and read in every way that a caller can, so that Java compiles
 * all of that.
 */
final class WarmUpPopulation implements Runnable {

  private final Population population;
  private final double[][] doubles;
  private final float[][] floats;
  private final int[] ancestors;
  private final double[] weights;
  private final double[][] directions;

  WarmUpPopulation(Population population, PopulationPlan plan) {
    this.population = population;
    int d = plan.model().dimension();
    ancestors = new int[plan.size()];
    weights = new double[plan.size()];
    directions = new double[d][];
    Arrays.fill(directions, weights);
    WarmUpMatrices given =
        new WarmUpMatrices(plan.model() instanceof ExternalMatrices ? d : 0, plan.size());
    doubles = given.doubles;
    floats = given.floats;
  }

  @Override
  public void run() {
    if (doubles.length > 0) {
      population.step(doubles);
    } else {
      population.step();
    }
    population.resample(ancestors);
    if (Double.isInfinite(floats.length > 0 ? population.step(floats) : population.step())) {
      population.restart(0);
    }
    population.weights(weights);
    population.directions(directions);
  }
}
