package org.glyap.internal.local;

import java.util.List;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.RowMatrix;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.mover.MatrixMover;
import org.glyap.internal.rmc.Mover;
import org.glyap.internal.rmc.Particles;
import org.glyap.internal.rmc.TileDraws;
import org.glyap.internal.sampled.moments.guided.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * A population whose step has too many variables to sum over. Each particle draws one point of a
 * shifted lattice, which integrates the fitted function well at any one direction. What varies with
 * both the draw and the direction is mostly linear in the direction. That part has the mean zero,
 * and is subtracted as a control variate.
 */
final class LatticePopulation implements MeasuredPopulation {
  /** A slope is a finite difference over this share of the way, with about this error. */
  static final double DIFFERENCE_STEP = 0x1p-26;

  /** A lattice gains about in proportion to its size, and this one still fits the cache. */
  static final int PARTICLES = 1 << 13;

  private static final Tile TILE = Arithmetic.DOUBLE.tile(256);

  /** Each population begins from the pilot's sample. */
  record Factory(
      MatrixModel model,
      Chart chart,
      ParticleSample sample,
      Fit fit,
      Lattice lattice,
      int particles,
      long burnIn,
      KernelChoice kernel)
      implements MeasuredPopulation.Factory {
    @Override
    public MeasuredPopulation make(long seed) {
      return new LatticePopulation(this, seed);
    }

    @Override
    public int stride() {
      return 1;
    }

    @Override
    public double cost() {
      return particles
          * (10 + 2 * model.cost() + 3 * (Projector.cost(chart) + Basis.cost(fit.basis().size())));
    }

    @Override
    public double bytes() {
      return 16.0 * particles * (model.dimension() + 8);
    }
  }

  private final Factory factory;
  private final Kernel kernel;
  private final int d;
  private final double q;
  private final long seed;
  private final Mover mover;
  private final TileDraws draws;
  private final RowMatrix map;
  private final Projector projector;
  private final Basis.Evaluator polynomial;
  private final Particles particles;
  private final @Nullable Histories histories;

  // A lane for each particle.
  private final Row masses;
  private final Row functionValues;
  private final Row residuals;
  private final Row squares;
  private final Row logs;
  private final Row polynomials;
  private final Row earlierPolynomials;

  // A lane for each particle of a tile.
  private final Row[] images;
  private final Row[] references;
  private final Row ones = TILE.row();
  private final Row terms = TILE.row();
  private final Row values = TILE.row();
  private final Row gains = TILE.row();
  private final Row spare = TILE.row();
  private long steps;

  private LatticePopulation(Factory factory, long seed) {
    this.factory = factory;
    this.seed = seed;
    kernel = factory.kernel.resolve();
    d = factory.model.dimension();
    q = factory.fit.q();
    Tile whole = Arithmetic.DOUBLE.tile(factory.particles);
    Mover usual = factory.model.mover(TILE);
    // These vectors have length 1 in the chart, and some movers need that in the Euclidean sense.
    mover =
        usual.isPlain()
            ? usual
            : new MatrixMover(d, factory.model.laws(), factory.model::matrix, TILE);
    draws = factory.lattice.draws(false);
    map = new RowMatrix(d, factory.chart.map());
    projector = new Projector(factory.chart, TILE);
    polynomial = factory.fit.basis().new Evaluator(factory.chart, TILE);
    particles = new Particles(d, factory.particles, Arithmetic.DOUBLE, null);
    masses = whole.row();
    masses.fill(1.0 / factory.particles);
    functionValues = whole.row();
    functionValues.fill(1);
    residuals = whole.row();
    squares = whole.row();
    logs = whole.row();
    polynomials = particles.addRow();
    earlierPolynomials = whole.row();
    images = TILE.rows(d);
    references = TILE.rows(d);
    ones.fill(1);
    List<double[]> start = factory.sample.typical(factory.particles);
    for (int lane = 0; lane < factory.particles; lane++) {
      Row.place(start.get(lane), particles.rows, lane);
    }
    histories = q == 0 ? new Histories(kernel, polynomials, particles, factory.burnIn) : null;
  }

  @Override
  public boolean move(Clock clock) {
    int size = factory.particles;
    long stream = SplitMix.child(seed, ++steps);
    double[] mean = new double[d];
    for (int row = 0; factory.chart.linear() && row < d; row++) {
      mean[row] = Dense.dot(masses.doubles(), particles.rows[row].doubles(), 0);
    }
    polynomials.exchange(earlierPolynomials);
    for (int offset = 0; offset < size; offset += TILE.length()) {
      clock.check();
      draws.seek(stream, offset, size);
      moveTile(mean, offset, Math.min(TILE.length(), size - offset));
    }
    if (histories != null) {
      histories.read(earlierPolynomials, functionValues);
      // The variance is that of the gain without its control variate.
      kernel.combine(Elementary.LN2, logs, 1, polynomials, -factory.fit.exponent(), squares, size);
      kernel.combine(1, squares, -1, earlierPolynomials, 0, squares, size);
      kernel.combine(2, functionValues, 1, squares, 0, functionValues, size);
      kernel.rescale(squares, functionValues, squares, 0, size);
      functionValues.fill(1);
      histories.add(logs, factory.fit.exponent());
      return true;
    }
    earlierPolynomials.copyTo(functionValues, size);
    kernel.affine(q, logs, 0, logs, size);
    double logSpacing = particles.prioritiseByLogs(kernel, logs);
    particles.resample(kernel, ~stream);
    return Double.isFinite(logSpacing);
  }

  private void moveTile(double[] mean, int offset, int n) {
    for (int row = 0; row < d; row++) {
      particles.rows[row].copyTo(offset, images[row], 0, n);
    }
    mover.move(kernel, draws, images, n);
    evaluate(images, gains, n);
    projector.logs.copyTo(0, logs, offset, n);
    terms.copyTo(0, polynomials, offset, n);
    kernel.exp2(-1, projector.logs, 0, spare, n);
    for (int row = 0; row < d; row++) {
      kernel.when(images[row], spare, values, n);
      values.copyTo(0, particles.rows[row], offset, n);
    }
    if (factory.chart.linear()) {
      subtractSlope(mean, n);
    }
    earlierPolynomials.copyTo(offset, values, 0, n);
    kernel.combine(1, gains, -1, values, 0, gains, n);
    gains.copyTo(0, residuals, offset, n);
  }

  /** Takes out the function's slope at the mean direction's image, towards the particle's own. */
  private void subtractSlope(double[] mean, int n) {
    Row.fill(mean, references);
    mover.moveAgain(kernel, draws, references, n);
    evaluate(references, values, n);
    for (int row = 0; row < d; row++) {
      Row reference = references[row];
      kernel.combine(1 - DIFFERENCE_STEP, reference, DIFFERENCE_STEP, images[row], 0, reference, n);
    }
    evaluate(references, spare, n);
    kernel.combine(1, values, -1, spare, 0, values, n);
    kernel.combine(1, gains, 1 / DIFFERENCE_STEP, values, 0, gains, n);
  }

  /** Writes the fitted function less a step's growth, and its polynomial in {@link #terms}. */
  private void evaluate(Row[] vectors, Row out, int n) {
    projector.project(kernel, map, vectors, n);
    terms.fill(0);
    polynomial.addValue(
        kernel, projector.coordinates, ones, factory.fit.coefficients(), 0, terms, n);
    if (q == 0) {
      kernel.combine(Elementary.LN2, projector.logs, 1, terms, -factory.fit.exponent(), out, n);
    } else {
      kernel.exp2(q, projector.logs, -factory.fit.logGrowth(), out, n);
      kernel.rescale(out, terms, out, 0, n);
    }
  }

  @Override
  public Totals totals() {
    return Totals.of(masses, functionValues, residuals, squares, factory.particles);
  }
}
