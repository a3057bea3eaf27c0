package org.glyap.internal.local;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.NormalEquations;
import org.jspecify.annotations.Nullable;

/**
 * The settled law of a population, as points with weights. Each sample is corrected by regression
 * on functions whose mean is known to be zero, so it integrates smooth functions almost exactly.
 * The regression is on fixed points of its own, which keeps every sample unbiased.
 *
 * @param points the fixed points of the regression; none if nothing is corrected
 * @param influences of each function's observed total on the weight of each of those points
 */
record Cubature(
    WeightedEnsemble.Dynamics dynamics,
    ParticleSample start,
    Fit fit,
    Basis basis,
    int anchor,
    List<ParticleSample> points,
    double[][] influences)
    implements Serializable {
  /** Returns a cubature that takes the particles as they are, with no correction. */
  static Cubature plain(Pilot pilot) {
    Fit fit = Fit.plain(pilot.charted(), pilot.growth);
    ParticleSample start = pilot.population.sample();
    return new Cubature(pilot.dynamics, start, fit, Basis.CONSTANT, 0, List.of(), new double[0][]);
  }

  /** Returns a cubature with a control variate for each term, unless their regression fails. */
  static Cubature of(Pilot pilot, Fit fit, Basis basis) {
    DesignMatrix design = new DesignMatrix(pilot, fit, basis);
    int unknowns = design.columns.length;
    NormalEquations equations = new NormalEquations(unknowns);
    List<ParticleSample> samples = new ArrayList<>();
    List<double[]> observations = new ArrayList<>();
    int snapshots = BasisSearch.snapshotsToTrain(unknowns, pilot.size);
    while (samples.size() < snapshots) {
      pilot.step(pilot.memory());
      design.fill(pilot.population, pilot.clock);
      equations.add(pilot.kernel, design.columns, design.residuals, pilot.size);
      samples.add(pilot.population.sample());
      for (int lane = 0; lane < pilot.size; lane++) {
        double mass = pilot.population.masses.get(lane);
        double[] observation = new double[unknowns];
        for (int column = 0; column < unknowns; column++) {
          observation[column] = -mass * design.columns[column].get(lane);
        }
        observations.addAll(mass > 0 ? List.of(observation) : List.of());
      }
    }
    Optional<double[][]> influences =
        equations
            .inverse()
            .map(inverse -> observations.stream().map(inverse).toArray(double[][]::new));
    if (influences.isEmpty()) {
      return plain(pilot);
    }
    ParticleSample start = pilot.population.sample();
    return new Cubature(
        pilot.dynamics, start, fit, basis, design.anchor, samples, influences.get());
  }

  /** Returns how many populations a sample holds, beside the fixed points. */
  int snapshots() {
    return Math.max(1, points.size());
  }

  /** Draws corrected samples from a population of its own. Not thread-safe. */
  final class Sampler {
    private final WeightedEnsemble population;
    private final DesignMatrix design;

    Sampler(int particles, Kernel kernel, long seed) {
      population = new WeightedEnsemble(dynamics, start, particles, kernel, seed);
      design = new DesignMatrix(dynamics.charted(), fit, basis, anchor, kernel, population.tile);
    }

    /** Takes some steps, and tells whether any particle is left. */
    boolean move(long steps, Clock clock) {
      for (long step = 0; step < steps; step++) {
        clock.check();
        if (!Double.isFinite(population.step(fit.logGrowth(), 1.0 / dynamics.burnIn()))) {
          return false;
        }
      }
      return true;
    }

    /** Returns points whose weights may be negative, or null if the population died out. */
    @Nullable ParticleSample sample(int stride, Clock clock) {
      List<ParticleSample> parts = new ArrayList<>(points);
      double[] totals = new double[design.columns.length];
      for (int part = 0; part < snapshots(); part++) {
        if (!move(stride, clock)) {
          return null;
        }
        parts.add(population.sample());
        if (!points.isEmpty()) {
          design.fill(population, clock);
          for (int column = 0; column < totals.length; column++) {
            totals[column] +=
                Arrays.stream(design.columns[column].doubles(), 0, population.size).sum();
          }
        }
      }
      totals[anchor] = 0;
      ParticleSample all = ParticleSample.join(parts);
      for (int point = 0; point < influences.length; point++) {
        all.masses()[point] = Dense.dot(totals, influences[point], 0);
      }
      return all;
    }
  }
}
