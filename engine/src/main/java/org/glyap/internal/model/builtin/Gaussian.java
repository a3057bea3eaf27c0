package org.glyap.internal.model.builtin;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Require;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Normal;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capabilities;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.GaussianImage;
import org.glyap.internal.model.ImageRule;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.mover.EntryMover;
import org.glyap.internal.model.mover.NormalPairs;
import org.glyap.internal.model.mover.ParameterTile;
import org.glyap.internal.model.mover.SymmetricImage;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;
import org.hipparchus.special.Gamma;

/**
 * Matrices of independent N(0, σ²) entries, or symmetric ones with such entries on and above the
 * diagonal. The image of one unit vector is itself Gaussian, so a step costs O(d) and not O(d²).
 */
public final class Gaussian implements MatrixModel, GaussianImage {
  /**
   * How the entries are related. A complex image is distributed as a real one of twice the size.
   */
  public enum Kind {
    GENERAL,
    SYMMETRIC,
    COMPLEX
  }

  /** The entries of a larger matrix could not be numbered. */
  private static final int MAX_DIMENSION = 32_768;

  /** From here on the first term that Stirling's series leaves out, 1/(156x¹³), is below 10⁻¹⁵. */
  private static final double LEAST_FOR_STIRLING = 10;

  private final int d;
  private final Normal entry;
  private final Kind kind;
  private final boolean symmetric;

  /** Whether the mover draws whole matrices, which several vectors can share. */
  private final boolean whole;

  public Gaussian(double dimension, double sigma, Kind kind) {
    this(dimension, sigma, kind, false);
  }

  private Gaussian(double dimension, double sigma, Kind kind, boolean whole) {
    this.whole = whole;
    this.d = (int) Require.whole("parameter d", dimension, 1, MAX_DIMENSION);
    this.entry = new Normal(0, Require.between("parameter sigma", sigma, 1e-290, 1e290));
    this.kind = kind;
    symmetric = kind == Kind.SYMMETRIC;
  }

  @Override
  public int dimension() {
    return d;
  }

  @Override
  public List<Law> laws() {
    return Collections.nCopies(
        symmetric ? d * (d + 1) / 2 : kind == Kind.COMPLEX ? d * d / 2 : d * d, entry);
  }

  @Override
  public DoubleStream chances() {
    return DoubleStream.empty();
  }

  @Override
  public int draws() {
    return whole ? laws().size() : NormalPairs.draws(symmetric ? d + 1 : d);
  }

  @Override
  public double cost() {
    return 4 + 2.0 * d + (whole ? 0.4 * d * d : 0);
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits =
        EnumSet.of(Trait.SMOOTHING, Trait.FAST_MIXING, Trait.RESOLVED, Trait.AFFINE, Trait.REGULAR);
    if (kind == Kind.COMPLEX) {
      traits.add(Trait.COMPLEX);
    }
    return traits;
  }

  @Override
  public Optional<Caution> divergence(double q, int k) {
    if (q > k - 1 - d) {
      return Optional.empty();
    }
    String text =
        "the image has a density at zero, so its moments of order %s and below are infinite";
    return Optional.of(new Caution(Concern.INFINITE_MOMENT, text.formatted(k - 1 - d)));
  }

  @Override
  public void matrix(double[] parameters, double[] out) {
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        out[i * d + j] = (isNegated(i, j) ? -1 : 1) * parameters[parameter(i, j)];
      }
    }
  }

  private boolean isNegated(int i, int j) {
    return kind == Kind.COMPLEX && i % 2 < j % 2;
  }

  private int parameter(int i, int j) {
    if (kind == Kind.COMPLEX) {
      return i / 2 * d + j / 2 * 2 + (i + j) % 2;
    }
    int larger = Math.max(i, j);
    return symmetric ? larger * (larger + 1) / 2 + Math.min(i, j) : i * d + j;
  }

  @Override
  public double[][] draw(SplittableRandom random) {
    if (kind == Kind.COMPLEX) {
      return MatrixModel.super.draw(random);
    }
    double[][] matrix = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        matrix[i][j] =
            symmetric && j < i ? matrix[j][i] : entry.deviation() * random.nextGaussian();
      }
    }
    return matrix;
  }

  @Override
  public Mover mover(Tile tile) {
    return whole
        ? wholeMover(tile)
        : symmetric
            ? new SymmetricImage(d, entry.deviation(), entry.deviation(), tile)
            : new IndependentImage(tile);
  }

  @Override
  public Model withWholeMatrices() {
    return new Gaussian(d, entry.deviation(), kind, true);
  }

  @Override
  public ImageRule imageRule(int n, double q, Clock clock) {
    return new GaussianImageRule(
        d,
        symmetric,
        n,
        (q * StrictMath.log(entry.deviation()) + logMoment(d, q)) / Elementary.LN2);
  }

  @Override
  public double imageRuleSize(int n) {
    return Math.pow(n, d - 1);
  }

  @Override
  public Capabilities capabilities() {
    return MatrixModel.super
        .capabilities()
        .and(Capability.GAUSSIAN, this)
        .and(Capability.INTEGRATED, this::integrated);
  }

  private Model integrated(double q) {
    // The q-th moment favours images along x about as much as this factor on the variance does.
    return new GaussianDirections(
        d,
        StrictMath.log(entry.deviation()),
        symmetric,
        false,
        symmetric ? Math.max(0.2, 1 + 1.5 * q / d) : 1);
  }

  @Override
  public Optional<Model> withLengthsTilted(double q) {
    return TiltedLengths.of(
        new GaussianDirections(d, StrictMath.log(entry.deviation()), symmetric, false, 1), q);
  }

  @Override
  public Model integratedInverse() {
    return new GaussianDirections(d, StrictMath.log(entry.deviation()), symmetric, true, 1);
  }

  /** log E‖z‖^q, for a standard normal vector of d components. */
  public static double logMoment(int d, double q) {
    return q / 2 * Elementary.LN2 + logGammaRatio(d / 2.0, q / 2);
  }

  /**
   * log Γ(x + a) − log Γ(x). At a large x the two would cancel, so Stirling's series are
   * subtracted.
   */
  private static double logGammaRatio(double x, double a) {
    if (Math.min(x, x + a) < LEAST_FOR_STIRLING) {
      return Gamma.logGamma(x + a) - Gamma.logGamma(x);
    }
    return (x - 0.5) * StrictMath.log1p(a / x)
        + a * (StrictMath.log(x + a) - 1)
        + stirlingTail(x + a)
        - stirlingTail(x);
  }

  private static double stirlingTail(double x) {
    double r = 1 / (x * x);
    return (1.0 / 12
            - (1.0 / 360
                    - (1.0 / 1260 - (1.0 / 1680 - (1.0 / 1188 - 691 * r / 360_360) * r) * r) * r)
                * r)
        / x;
  }

  @Override
  public double logPeakDeviation() {
    return StrictMath.log(entry.deviation()) + (symmetric ? StrictMath.log(2 - 1.0 / d) / 2 : 0);
  }

  @Override
  public boolean isIsotropic() {
    return !symmetric;
  }

  private Mover wholeMover(Tile tile) {
    ParameterTile parameters = new ParameterTile(laws(), tile);
    double[] noConstants = Dense.filled(d * d, Double.NaN);
    return new EntryMover(d, noConstants, tile) {
      @Override
      protected void draw(Kernel kernel, Draws draws, Row[] rows, int n) {
        parameters.draw(kernel, draws, n);
      }

      @Override
      protected Row entry(Kernel kernel, int index, Row spare, int n) {
        Row drawn = parameters.parameter(parameter(index / d, index % d));
        if (!isNegated(index / d, index % d)) {
          return drawn;
        }
        kernel.affine(-1, drawn, 0, spare, n);
        return spare;
      }
    };
  }

  private final class IndependentImage implements Mover {
    private final NormalPairs normals;

    IndependentImage(Tile tile) {
      normals = new NormalPairs(tile);
    }

    @Override
    public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
      for (int i = 0; i < d; i++) {
        normals.next(kernel, draws, i, entry.deviation(), rows[i], n);
      }
    }
  }
}
