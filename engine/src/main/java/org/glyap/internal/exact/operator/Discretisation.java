package org.glyap.internal.exact.operator;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Arnoldi;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.VectorLength;

/**
 * The operator on one mesh. Each regime has a function of its own, and a {@link Collocation} for
 * each independent factor of its matrix. The functions' values lie one after another.
 */
final class Discretisation {
  /** Above this |q| the eigenfunction varies so widely that each panel is scaled by itself. */
  private static final double WIDE_RANGE = 6;

  /** The powers that find those scales. On a graded mesh they must cross many panels. */
  private static final int SCALING_POWERS = 8;

  private static final int GRADED_SCALING_POWERS = 48;

  /**
   * A graded mesh is scaled again, at most so often, while its panels differ by the next factor.
   */
  private static final int MOST_RESCALINGS = 4;

  private static final double UNEVEN = 1e3;

  /** Below this share of its largest entry, an eigenvector is rounding. */
  private static final double NOISE = 1e-13;

  /** At most this many powers are taken. Later ones are extrapolated, if the growth has settled. */
  private static final int MOST_POWERS = 400;

  /** A small mesh may take more powers, up to this many values in all. */
  private static final double MOST_VALUES = 4e6;

  private static final double SETTLED = 1e-14;

  private final Job job;
  private final Level level;
  private final Regimes regimes;
  private final Mesh mesh;
  private final double q;
  private final List<List<Collocation>> factors = new ArrayList<>();
  private final int[] slots;
  private final IntArrayList reached = new IntArrayList();

  /** log₂ of the scale that was divided out of each regime's factors, and the largest of those. */
  private final double[] logScales;

  private final double logScale;

  /** The unknowns of one regime. */
  private int size;

  Discretisation(Level level, double q, Job job) {
    this(level, q, job, new int[0]);
  }

  /** Gives the first slots to some panels, in their order. */
  private Discretisation(Level level, double q, Job job, int[] first) {
    this.level = level;
    this.job = job;
    this.q = q;
    regimes = level.regimes();
    mesh = level.mesh();
    slots = new int[mesh.panels];
    Arrays.fill(slots, -1);
    Kernel kernel = job.settings().kernel().resolve();
    for (MatrixModel law : regimes.laws()) {
      factors.add(
          law.factors().stream()
              .map(factor -> factor.imageRule(level.nodes(), q, job.clock()))
              .map(rule -> new Collocation(mesh, slots, rule, q, kernel))
              .toList());
    }
    logScales =
        factors.stream()
            .mapToDouble(own -> own.stream().mapToDouble(factor -> factor.logScale).sum())
            .toArray();
    logScale = Arrays.stream(logScales).max().orElseThrow();
    reach(first);
    build();
  }

  /** Returns the operator at another order, with the same unknowns unless it reaches more. */
  Discretisation at(double order) {
    return new Discretisation(level, order, job, reached.toIntArray());
  }

  int unknowns() {
    return regimes.count() * size;
  }

  /** Applies the operator, with its scale. */
  double[] image(double[] values) {
    return Dense.times(Elementary.exp2(logScale), apply(values));
  }

  /** Makes the rows, spreading out from the start to every panel that any matrix can reach. */
  private void build() {
    int[] first =
        factors.get(0).size() == 1
            ? mesh.locate(job.start()).panels
            : IntStream.range(0, mesh.panels).toArray();
    reach(first);
    for (int done = 0; done < reached.size(); ) {
      int[] wave = reached.subList(done, reached.size()).toIntArray();
      done = reached.size();
      factors.forEach(own -> own.forEach(factor -> reach(factor.extend(job, wave))));
    }
    size = reached.size() * mesh.block;
  }

  private void reach(int[] panels) {
    for (int panel : panels) {
      if (slots[panel] < 0) {
        slots[panel] = reached.size();
        reached.add(panel);
      }
    }
  }

  /** The operator acts on functions of the image, so the matrix's last factor is applied first. */
  private double[] apply(double[] values) {
    double[] image = new double[values.length];
    for (int regime = 0; regime < regimes.count(); regime++) {
      job.clock().check();
      int from = regime;
      double scale = Elementary.exp2(logScales[regime] - logScale);
      double[] part = mixed(values, to -> scale * regimes.weight(from, to));
      for (int i = factors.get(regime).size() - 1; scale > 0 && i >= 0; i--) {
        part = factors.get(regime).get(i).apply(part, job.workers());
      }
      System.arraycopy(part, 0, image, regime * size, size);
    }
    return image;
  }

  /** Returns a weighted sum of the regimes' functions. */
  private double[] mixed(double[] values, IntToDoubleFunction weights) {
    double[] sum = new double[size];
    for (int regime = 0; regime < regimes.count(); regime++) {
      double weight = weights.applyAsDouble(regime);
      for (int i = 0; weight != 0 && i < size; i++) {
        sum[i] += weight * values[regime * size + i];
      }
    }
    return sum;
  }

  /**
   * Returns the leading eigenpair; nothing if the mesh is too coarse to keep its function positive.
   *
   * @throws Stopped if the clock runs out first
   */
  Optional<Eigenpair> solve() {
    double[] scales = firstScales();
    Arnoldi spectrum = spectrum(scales);
    // The eigenvalue is well conditioned only in the units of its own eigenfunction.
    for (int round = 0; mesh.isGraded() && round < MOST_RESCALINGS; round++) {
      double[] sizes = panelSizes(spectrum.vector(), NOISE);
      if (UNEVEN * Arrays.stream(sizes).min().orElseThrow() > Norms.largest(sizes)) {
        break;
      }
      Arrays.setAll(scales, i -> scales[i] * sizes[i]);
      spectrum = spectrum(scales);
    }
    double[] vector =
        Dense.times(Math.signum(Arrays.stream(spectrum.vector()).sum()), spectrum.vector());
    if (!(spectrum.value() > 0
        && spectrum.residual() < 1e-12
        && Arrays.stream(vector).min().orElseThrow() > -0.05 * Norms.largest(vector))) {
      return Optional.empty();
    }
    double[] values =
        mixed(Dense.tabulate(scales.length, i -> vector[i] * scales[i]), regimes::first);
    double logValue = (Elementary.log2(spectrum.value()) + logScale) * Elementary.LN2;
    ToDoubleFunction<double[]> function = Eigenpair.function(mesh, slots, values, q);
    return Optional.of(new Eigenpair(logValue, Math.min(1, spectrum.ratio()), function));
  }

  private Arnoldi spectrum(double[] scales) {
    double[] values = new double[scales.length];
    return Arnoldi.ofPositive(
        scales.length,
        (x, out) -> {
          Arrays.setAll(values, i -> x[i] * scales[i]);
          double[] image = apply(values);
          Arrays.setAll(out, i -> image[i] / scales[i]);
        });
  }

  /** Estimates the size of the eigenfunction on each panel, by a few steps of the power method. */
  private double[] firstScales() {
    int powers =
        mesh.isGraded() ? GRADED_SCALING_POWERS : Math.abs(q) > WIDE_RANGE ? SCALING_POWERS : 0;
    double[] scales = Dense.filled(unknowns(), 1);
    for (int step = 0; step < powers; step++) {
      scales = panelSizes(apply(scales), 1e-200);
    }
    return scales;
  }

  /** Gives each node the largest magnitude in its panel, in units of the whole vector's length. */
  private double[] panelSizes(double[] values, double least) {
    double[] sizes = values.clone();
    Norms.normalise(sizes);
    for (int at = 0; at < sizes.length; at += mesh.block) {
      double largest = Norms.largest(Arrays.copyOfRange(sizes, at, at + mesh.block));
      Arrays.fill(sizes, at, at + mesh.block, Math.max(least, largest));
    }
    return sizes;
  }

  /**
   * Returns log E‖X_N‖^q from the job's start; nothing if the mesh gives no positive value.
   *
   * @throws Inapplicable if the horizon is long, and the powers do not settle
   */
  Optional<Double> after(long steps, VectorLength length) {
    double[] values = finalLengths(length);
    double log = Norms.normalise(values);
    for (long left = steps; left > 0 && Double.isFinite(log); left--) {
      double[] image = apply(values);
      double growth = logScale + Norms.normalise(image);
      boolean settled = hasSettled(values, image);
      values = image;
      log += growth * (settled ? left : 1);
      if (settled) {
        break;
      }
      if (steps - left > Math.max(MOST_POWERS, MOST_VALUES / values.length)) {
        throw new Inapplicable(
            "the operator's powers do not settle within this horizon; use the method rmc");
      }
    }
    double value =
        Eigenpair.interpolant(mesh, slots, mixed(values, regimes::first), q)
            .applyAsDouble(job.start());
    return Optional.of(log * Elementary.LN2 + StrictMath.log(value)).filter(Double::isFinite);
  }

  /** Returns the q-th power of each node's length over the start's, for each regime. */
  private double[] finalLengths(VectorLength length) {
    double[] values = new double[size];
    double unit = length.of(job.start());
    for (int panel = 0; panel < slots.length; panel++) {
      for (int node = 0; slots[panel] >= 0 && node < mesh.block; node++) {
        values[slots[panel] * mesh.block + node] =
            StrictMath.pow(length.of(mesh.point(panel, node)) / unit, q);
      }
    }
    return Dense.tabulate(unknowns(), i -> values[i % size]);
  }

  /** On a graded mesh a tiny value may yet overtake the rest, so each must settle by itself. */
  private boolean hasSettled(double[] before, double[] after) {
    return IntStream.range(0, before.length)
        .allMatch(
            i ->
                Math.abs(after[i] - before[i])
                    <= SETTLED * (mesh.isGraded() ? Math.abs(after[i]) : 1));
  }
}
