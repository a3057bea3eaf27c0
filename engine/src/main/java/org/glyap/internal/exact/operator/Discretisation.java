package org.glyap.internal.exact.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Arnoldi;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.VectorLength;

/** The operator on one mesh: a {@link Collocation} for each independent factor of the matrix. */
final class Discretisation {
  /** Above this |q| the eigenfunction varies so widely that each panel is scaled by itself. */
  private static final double WIDE_RANGE = 6;

  /** At most this many powers are taken. Later ones are extrapolated, if the growth has settled. */
  private static final int MOST_POWERS = 400;

  private static final double SETTLED = 1e-14;

  private final Job job;
  private final Mesh mesh;
  private final double q;
  private final List<Collocation> factors = new ArrayList<>();

  /** log₂ of the scale that was divided out of the operator. */
  private final double logScale;

  Discretisation(Level level, double q, Job job) {
    this.job = job;
    Kernel kernel = job.settings().kernel().resolve();
    mesh = level.mesh();
    this.q = q;
    for (MatrixModel factor : level.model().factors()) {
      factors.add(
          new Collocation(mesh, factor.imageRule(level.nodes(), q, job.clock()), q, kernel));
    }
    logScale = factors.stream().mapToDouble(factor -> factor.logScale).sum();
  }

  private void build() {
    // Factors pass directions to each other, so each must cover them all.
    int[] roots =
        factors.size() == 1
            ? mesh.locate(job.start()).panels
            : IntStream.range(0, mesh.panels).toArray();
    factors.forEach(factor -> factor.build(job, roots));
  }

  /** The operator acts on functions of the image, so the matrix's last factor is applied first. */
  private double[] apply(double[] values) {
    job.clock().check();
    double[] result = values;
    for (int i = factors.size() - 1; i >= 0; i--) {
      result = factors.get(i).apply(result, job.workers());
    }
    return result;
  }

  /**
   * Returns the leading eigenpair; nothing if the mesh is too coarse to keep its function positive.
   *
   * @throws Stopped if the clock runs out first
   */
  Optional<Eigenpair> solve() {
    build();
    double[] scales = scales();
    double[] values = new double[scales.length];
    Arnoldi.LinearMap map =
        (x, out) -> {
          Arrays.setAll(values, i -> x[i] * scales[i]);
          double[] image = apply(values);
          Arrays.setAll(out, i -> image[i] / scales[i]);
        };
    Arnoldi spectrum = Arnoldi.ofPositive(scales.length, map);
    double[] vector =
        Dense.times(Math.signum(Arrays.stream(spectrum.vector()).sum()), spectrum.vector());
    if (!(spectrum.value() > 0
        && spectrum.residual() < 1e-12
        && Arrays.stream(vector).min().orElseThrow() > -0.05 * Norms.largest(vector))) {
      return Optional.empty();
    }
    Arrays.setAll(values, i -> vector[i] * scales[i]);
    double logValue = (Elementary.log2(spectrum.value()) + logScale) * Elementary.LN2;
    ToDoubleFunction<double[]> function = Eigenpair.function(mesh, factors.get(0).slots, values, q);
    return Optional.of(new Eigenpair(logValue, Math.min(1, spectrum.ratio()), function));
  }

  /**
   * Returns log E‖X_N‖^q from the job's start; nothing if the mesh gives no positive value.
   *
   * @throws Inapplicable if the horizon is long, and the powers do not settle
   */
  Optional<Double> after(long steps, VectorLength length) {
    build();
    int[] slots = factors.get(0).slots;
    double[] values = new double[factors.get(0).unknowns()];
    double unit = length.of(job.start());
    for (int panel = 0; panel < slots.length; panel++) {
      for (int node = 0; slots[panel] >= 0 && node < mesh.block; node++) {
        values[slots[panel] * mesh.block + node] =
            StrictMath.pow(length.of(mesh.point(panel, node)) / unit, q);
      }
    }

    double log = Norms.normalise(values);
    for (long left = steps; left > 0 && Double.isFinite(log); left--) {
      double[] image = apply(values);
      double growth = logScale + Norms.normalise(image);
      boolean settled = Norms.largest(Dense.combine(1, image, -1, values)) < SETTLED;
      values = image;
      log += growth * (settled ? left : 1);
      if (settled) {
        break;
      }
      if (steps - left > MOST_POWERS) {
        throw new Inapplicable(
            "the operator's powers do not settle within this horizon; use the method rmc");
      }
    }
    double value = Eigenpair.interpolant(mesh, slots, values, q).applyAsDouble(job.start());
    return Optional.of(log * Elementary.LN2 + StrictMath.log(value)).filter(Double::isFinite);
  }

  /** Estimates the size of the eigenfunction on each panel, by a few steps of the power method. */
  private double[] scales() {
    double[] scales = new double[factors.get(0).unknowns()];
    Arrays.fill(scales, 1);
    for (int step = 0; Math.abs(q) > WIDE_RANGE && step < 8; step++) {
      scales = apply(scales);
      Norms.normalise(scales);
      for (int at = 0; at < scales.length; at += mesh.block) {
        double largest = Norms.largest(Arrays.copyOfRange(scales, at, at + mesh.block));
        Arrays.fill(scales, at, at + mesh.block, Math.max(1e-280, largest));
      }
    }
    return scales;
  }
}
