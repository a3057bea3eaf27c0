package org.glyap.internal.method.local;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.clock.Clock;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.numeric.NormalEquations;

/**
 * The settled law of a swarm, as points with weights. Each sample is corrected by regression on
 * functions whose mean is known to be zero, so it integrates smooth functions almost exactly. The
 * regression is on fixed points of its own, which keeps every sample unbiased.
 *
 * @param points the fixed ones; none if nothing is corrected
 * @param influences of each function's observed total on the weight of each of those points
 */
record Cubature(
    Swarm.Habitat habitat,
    Cloud start,
    Fit fit,
    Basis basis,
    int anchor,
    List<Cloud> points,
    double[][] influences)
    implements Serializable {
  /** With no correction. */
  static Cubature plain(Pilot pilot) {
    return new Cubature(
        pilot.habitat,
        pilot.swarm.cloud(),
        Fit.plain(pilot.atlas(), pilot.growth),
        Basis.CONSTANT,
        0,
        List.of(),
        new double[0][]);
  }

  /** With a correction for each term of a basis. */
  static Cubature of(Pilot pilot, Fit fit, Basis basis) {
    Design design = new Design(pilot, fit, basis);
    int unknowns = design.columns.length;
    NormalEquations equations = new NormalEquations(unknowns);
    List<Cloud> clouds = new ArrayList<>();
    List<double[]> observations = new ArrayList<>();
    for (int swarms = Ladder.swarmsToTrain(unknowns, pilot.size); swarms > 0; swarms--) {
      pilot.step(pilot.memory());
      design.fill(pilot.swarm, pilot.clock);
      equations.add(pilot.kernel, design.columns, design.residuals, pilot.size);
      clouds.add(pilot.swarm.cloud());
      for (int lane = 0; lane < pilot.size; lane++) {
        double mass = pilot.swarm.masses.get(lane);
        double[] observation = new double[unknowns];
        for (int column = 0; column < unknowns; column++) {
          observation[column] = -mass * design.columns[column].get(lane);
        }
        observations.addAll(mass > 0 ? List.of(observation) : List.of());
      }
    }
    return equations
        .inverse()
        .map(
            inverse ->
                new Cubature(
                    pilot.habitat,
                    pilot.swarm.cloud(),
                    fit,
                    basis,
                    design.anchor,
                    clouds,
                    observations.stream().map(inverse).toArray(double[][]::new)))
        .orElseGet(() -> plain(pilot));
  }

  /** The swarms in a sample, beside the fixed points. */
  int swarms() {
    return Math.max(1, points.size());
  }

  /** Draws samples. One for a thread. */
  final class Sampler {
    private final Swarm swarm;
    private final Design design;

    Sampler(int particles, Kernel kernel, long seed) {
      swarm = new Swarm(habitat, start, particles, kernel, seed);
      design = new Design(habitat.atlas(), fit, basis, anchor, kernel, swarm.tile);
    }

    /** Whether any particle is left after so many steps. */
    boolean move(long steps, Clock clock) {
      for (long step = 0; step < steps; step++) {
        clock.check();
        if (!Double.isFinite(swarm.step(fit.logGrowth(), 1.0 / habitat.burnIn()))) {
          return false;
        }
      }
      return true;
    }

    /** Points whose weights may be negative; none if the swarm died out. */
    Optional<Cloud> sample(int stride, Clock clock) {
      List<Cloud> parts = new ArrayList<>(points);
      double[] totals = new double[design.columns.length];
      for (int part = 0; part < swarms(); part++) {
        if (!move(stride, clock)) {
          return Optional.empty();
        }
        parts.add(swarm.cloud());
        if (!points.isEmpty()) {
          design.fill(swarm, clock);
          Arrays.setAll(
              totals,
              column ->
                  totals[column]
                      + Arrays.stream(design.columns[column].doubles(), 0, swarm.size).sum());
        }
      }
      totals[anchor] = 0;
      Cloud all = Cloud.join(parts);
      for (int point = 0; point < influences.length; point++) {
        all.masses()[point] = Dense.dot(totals, influences[point], 0);
      }
      return Optional.of(all);
    }
  }
}
