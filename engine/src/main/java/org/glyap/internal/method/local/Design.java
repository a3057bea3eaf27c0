package org.glyap.internal.method.local;

import java.util.stream.IntStream;
import org.glyap.internal.clock.Clock;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;

/**
 * The columns of a least-squares problem, with a lane for each particle of a swarm: how each term
 * moves its residual. All are times the particle's mass. One for a thread.
 */
final class Design {
  final Row[] columns;
  final Row residuals;

  /**
   * The constant of the heaviest regime. It stays as it is, which fixes the function's scale, and
   * its column holds the particles' worths instead.
   */
  final int anchor;

  private final Kernel kernel;
  private final Expectation expectation;
  private final Basis.Evaluator terms;

  Design(Pilot pilot, Fit fit, Basis basis) {
    this(
        pilot.atlas(),
        fit,
        basis,
        heaviest(pilot.swarm) * basis.size(),
        pilot.kernel,
        pilot.swarm.tile);
  }

  Design(Atlas atlas, Fit fit, Basis basis, int anchor, Kernel kernel, Tile tile) {
    this.kernel = kernel;
    this.anchor = anchor;
    columns = tile.rows(atlas.charts.size() * basis.size());
    residuals = tile.row();
    expectation = new Expectation(atlas, fit, kernel, tile);
    terms = basis.new Evaluator(atlas.shape(), tile);
  }

  private static int heaviest(Swarm swarm) {
    double[] masses = swarm.regimeMasses();
    return IntStream.range(0, masses.length)
        .reduce((best, other) -> masses[other] > masses[best] ? other : best)
        .orElseThrow();
  }

  void fill(Swarm swarm, Clock clock) {
    expectation.evaluate(swarm, clock);
    expectation.differentiate(swarm, terms, columns, clock);
    kernel.when(swarm.masses, expectation.residuals, residuals, swarm.size);
    kernel.when(swarm.masses, expectation.worths, columns[anchor], swarm.size);
  }
}
