package org.glyap;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.glyap.internal.base.Memory;
import org.glyap.internal.base.Require;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.HostedKernel;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.model.ExternalMatrices;
import org.glyap.internal.rmc.Snapshot;
import org.glyap.internal.run.Settings;
import org.glyap.internal.sampled.exponents.StreamedSpectrum;
import org.jspecify.annotations.Nullable;

/**
 * The tangent vectors of K paths, for a host that runs its own loop and wants Lyapunov exponents.
 * This prints those of the Hénon map, which are 0.419 and −1.623, from one long orbit:
 *
 * <pre>{@code
 * Tangents tangents = Tangents.external(2, 2, Options.builder().particles(1).build());
 * double[][] jacobian = {{0}, {1}, {0.3}, {0}}; // jacobian[2*i + j][k] is A(i, j) for path k
 * double[] point = {0.1, 0.1};
 * for (int step = 0; step < 100_000; step++) {
 *   jacobian[0][0] = -2.8 * point[0];
 *   tangents.step(jacobian);
 *   point = new double[] {1 - 1.4 * point[0] * point[0] + point[1], 0.3 * point[0]};
 * }
 * System.out.println(tangents.exponents());
 * }</pre>
 *
 * <p>Paths are never resampled, so path k keeps its own state in the host. For the growth of a
 * moment, use {@link Population}.
 *
 * <p>It steps on the calling thread, and shares many paths among the threads of any {@link
 * Options.Builder#executor executor}. Not thread-safe. A step allocates nothing once {@link
 * #warmUp} has compiled its loops, and memory does not grow with the number of steps.
 */
public final class Tangents {

  private final int count;
  private final int size;
  private final Settings settings;
  private final HostedKernel hosted;
  private final Kernel kernel;
  private final ExternalMatrices matrices;
  private final StreamedSpectrum spectrum;

  private Tangents(
      int d,
      int count,
      int size,
      Settings settings,
      HostedKernel hosted,
      Kernel kernel,
      @Nullable Executor executor) {
    this.count = count;
    this.size = size;
    this.settings = settings;
    this.hosted = hosted;
    this.kernel = kernel;
    matrices = new ExternalMatrices(d);
    spectrum = new StreamedSpectrum(matrices, count, size, settings, executor);
  }

  /**
   * Starts K paths with {@code count} vectors each, for real d×d matrices that the caller brings to
   * each {@link #step(double[][]) step}. Every path starts from the same orthonormal vectors, which
   * lie in no special subspace; the start of the options sets the first.
   *
   * <p>Of the options it uses the particles, which are K (16,384 by default), the start, burn-in,
   * kernel and precision, and the executor with its number of threads. It uses doubles unless
   * {@link Precision#SINGLE} is asked for. That is ignored if d ≥ 12, or if d ≥ 4 and K &lt; 32.
   *
   * @param count the number of exponents, from the largest down
   * @throws IllegalArgumentException if d is not from 1 to 4,096, if the count is not from 1 to d,
   *     if the start does not suit d, or if the paths do not fit in memory
   */
  public static Tangents external(int d, int count, Options options) {
    Constructions.requireSmall(d);
    Require.whole("the number of exponents", count, 1, d);
    Settings settings = options.settings(d, false);
    int size = settings.sizes().particlesOr(PopulationPlan.DEFAULT_SIZE);
    HostedKernel hosted = Kernels.hosted(settings.kernel(), options.helpers());
    return Memory.allocate(
        StreamedSpectrum.need(d, size),
        Memory.remedy(size),
        () -> new Tangents(d, count, size, settings, hosted, hosted.kernel(), options.executor()));
  }

  /**
   * Compiles the vector loops of the steps now, which takes a few seconds. It steps a small copy,
   * and moves nothing here. An interrupt ends it early. Without it, the first second's steps use
   * scalar loops with the same bits, and then start the JVM's one background task for the vector
   * ones.
   *
   * @throws IllegalArgumentException if the copy does not fit in memory
   */
  public void warmUp() {
    hosted.warmUp(
        used -> Memory.allocate("a warm-up needs", "step without one", () -> warmUpCopy(used)));
  }

  private Runnable warmUpCopy(Kernel used) {
    int d = matrices.dimension();
    int paths = StreamedSpectrum.warmUpSize(d, size);
    Tangents copy = new Tangents(d, count, paths, settings, hosted, used, null);
    WarmUpMatrices given = new WarmUpMatrices(d, paths);
    double[][] logs = new double[count][paths];
    double[][] singular = new double[d * d][];
    Arrays.fill(singular, given.doubles[0]);
    double[][] zero = new double[d * d][];
    Arrays.fill(zero, new double[paths]);
    return () -> {
      copy.restart();
      for (int turn = 0; turn < 2; turn++) {
        copy.step(given.doubles);
        copy.step(given.floats);
      }
      copy.logGrowths(logs);
      // These two take loops and branches that ordinary steps seldom need.
      copy.step(singular);
      copy.step(zero);
    };
  }

  /**
   * Multiplies each path's vectors by its matrix. No array is changed, or needed after the call. A
   * step that is refused changes nothing. A singular matrix is taken, and makes the exponents
   * beyond its rank −∞. So does one that shrinks a direction by 2⁻⁴⁶ against the others.
   *
   * @param entries {@code entries[i*d + j][k]} is A(i, j) for path k
   * @throws IllegalArgumentException if the shape is not [d·d][K], or an entry or its image is not
   *     finite
   */
  public void step(double[][] entries) {
    matrices.view(entries, size);
    advance();
  }

  /**
   * Multiplies each path's vectors by its matrix, given in floats. No array is changed, or needed
   * after the call. A step that is refused changes nothing. A singular matrix is taken, and makes
   * the exponents beyond its rank −∞. So does one that shrinks a direction by 2⁻⁴⁶ against the
   * others.
   *
   * @param entries {@code entries[i*d + j][k]} is A(i, j) for path k
   * @throws IllegalArgumentException if the shape is not [d·d][K], or an entry or its image is not
   *     finite
   */
  public void step(float[][] entries) {
    matrices.view(entries, size);
    advance();
  }

  private void advance() {
    try {
      spectrum.step(kernel);
    } catch (IllegalArgumentException e) {
      throw matrices.explain(e, Arithmetic.DOUBLE);
    }
  }

  /**
   * Estimates the Lyapunov exponents for one step from the steps so far, and disturbs nothing. Each
   * is a mean over the paths. It leaves out the {@linkplain Options.Builder#burnIn burn-in} of the
   * options, or else chooses one. An interval is open, with a warning, until 64 steps have been
   * taken, not counting any given burn-in, and while the growth has a trend. Once a matrix on any
   * path has been singular to within rounding, even in the burn-in, the exponents beyond its rank
   * are −∞ with the warning {@code rank-lost}.
   *
   * <p>It knows only the matrices that it has seen. It cannot check for:
   *
   * <ul>
   *   <li>a rare matrix that never came, or a region that no path reached;
   *   <li>a weak memory that lasts for more than about a fiftieth of the run, or with many paths
   *       one that outlasts the run;
   *   <li>the error of the host's own time step, or matrices that are not the derivatives of its
   *       steps.
   * </ul>
   *
   * @return the exponents with their 95% intervals, largest first; their details have the {@code
   *     steps} and the {@code burnIn}
   */
  public List<Estimate> exponents() {
    return Memory.allocate(
            "the exponents need", Memory.remedy(size), () -> spectrum.exponents(kernel))
        .stream()
        .map(result -> new Estimate(result, List.of()))
        .toList();
  }

  /**
   * Writes each path's natural log growths since the start, burn-in included, and disturbs nothing.
   * {@code out[j][k]} is that of path k's vector j at right angles to those before it, so the first
   * j rows sum to the log growth of a j-dimensional volume. Divided by the time, they are the
   * finite-time exponents of the start vectors, which tend to those of the singular values. A
   * vector that a matrix has flattened has −∞, as have those after it.
   *
   * @throws IllegalArgumentException if the shape is not [count][K]
   */
  public void logGrowths(double[][] out) {
    if (out.length != count) {
      throw new IllegalArgumentException(
          "each path has %s log growths, but there are %s arrays".formatted(count, out.length));
    }
    for (int row = 0; row < count; row++) {
      if (out[row] == null || out[row].length != size) {
        throw new IllegalArgumentException(
            "out[%s] has room for %s values, but there are %s paths"
                .formatted(row, out[row] == null ? 0 : out[row].length, size));
      }
    }
    spectrum.logGrowths(kernel, out);
  }

  /** Goes back to the start vectors and forgets every step, as new tangents would be. */
  public void restart() {
    spectrum.restart();
  }

  /**
   * Goes back to the start vectors and forgets every step, for a host that restarts its populations
   * and its tangents with one seed.
   *
   * @param seed has no effect, since tangents draw no random numbers
   */
  public void restart(long seed) {
    restart();
  }

  /** {@return K, the number of paths} */
  public int size() {
    return size;
  }

  /**
   * {@return the vectors, their growths and what {@link #exponents} needs, in a format that later
   * releases read} The host's own state is not in it.
   *
   * @throws IllegalArgumentException if that does not fit in memory
   */
  public byte[] save() {
    return snapshot().save(spectrum::visit);
  }

  /**
   * Goes on, bit for bit, from where tangents were saved, with their burn-in. They must have had
   * the same d, count, K and precision; their start, kernel and threads may differ.
   *
   * @throws IllegalArgumentException if the bytes are damaged, or are those of other tangents.
   *     These are then unchanged.
   */
  public void restore(byte[] saved) {
    snapshot().restore(saved, spectrum::visit);
  }

  /** The order of the options is part of the stored format. */
  private Snapshot snapshot() {
    return new Snapshot(
        Snapshot.Owner.TANGENTS,
        0,
        List.of(
            Map.entry("dimension", (double) matrices.dimension()),
            Map.entry("number of paths", (double) size),
            Map.entry("number of exponents", (double) count),
            Map.entry("precision", spectrum.arithmetic() == Arithmetic.SINGLE ? 32.0 : 64.0)));
  }
}
