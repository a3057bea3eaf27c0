package org.glyap;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.glyap.internal.model.ExternalMatrices;

/**
 * A small population that is stepped and read in every way that a caller can, so that Java compiles
 * all of that.
 */
final class WarmUpPopulation implements Runnable {
  /** The entries of the made-up external matrices share this many arrays, whatever d is. */
  private static final int ARRAYS = 7;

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
    doubles = new double[plan.model() instanceof ExternalMatrices ? d * d : 0][];
    floats = new float[doubles.length][];
    SplittableRandom random = new SplittableRandom(1);
    for (int e = 0; e < doubles.length; e++) {
      doubles[e] = e < ARRAYS ? random.doubles(plan.size()).toArray() : doubles[e % ARRAYS];
      floats[e] = e < ARRAYS ? new float[plan.size()] : floats[e % ARRAYS];
      for (int k = 0; e < ARRAYS && k < plan.size(); k++) {
        floats[e][k] = random.nextFloat();
      }
    }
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
