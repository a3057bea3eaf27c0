package org.glyap.internal.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Require;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Lookups;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.PanelMatrix;
import org.glyap.internal.math.linear.SlicedMatrix;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.mover.BlendingMover;
import org.glyap.internal.model.mover.ChosenSource;
import org.glyap.internal.model.mover.EntryMover;
import org.glyap.internal.model.mover.GroupedMover;
import org.glyap.internal.model.mover.MatrixSource;
import org.glyap.internal.model.mover.PooledStep;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;
import org.glyap.internal.rmc.Poolable;
import org.jspecify.annotations.Nullable;

/** Finitely many matrices, each of positive probability. Its one parameter is the index. */
public final class FiniteSet implements MatrixModel, MatrixChoice, Poolable {
  /** Probabilities further than this from summing to 1 cause a warning. */
  private static final double SUM_TOLERANCE = 1e-9;

  /** Larger matrices are multiplied in panels, and not across lanes. */
  private static final int LARGEST_IN_LANES = 8;

  private static final int USUAL_TILE = 1024;

  private final Matrices matrices;
  private transient volatile PanelMatrix @Nullable [] panelMatrices;
  private transient volatile double @Nullable [][] transposes;
  private final Discrete choice;

  /** Each matrix's place among those that were given; empty if none was dropped. */
  private final int[] numbers;

  private final Set<Trait> traits = EnumSet.of(Trait.BOUNDED, Trait.RESOLVED);

  /** Drops the matrices of weight zero, and scales the other weights to sum to 1. */
  public FiniteSet(Matrices all, double[] weights) {
    if (weights.length != all.count()) {
      throw new IllegalArgumentException(
          "there are " + all.count() + " matrices but " + weights.length + " probabilities");
    }
    int[] possible = new int[weights.length];
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      if (!(weights[i] >= 0 && weights[i] < Double.POSITIVE_INFINITY)) {
        Require.nonNegative("probability " + (i + 1), weights[i]);
      }
      possible[count] = i;
      count += weights[i] > 0 ? 1 : 0;
    }
    double total =
        Require.positive("the sum of the probabilities", Dense.sum(weights, weights.length));
    double[] probabilities = new double[count];
    for (int i = 0; i < count; i++) {
      probabilities[i] = weights[possible[i]] / total;
    }
    numbers = count == weights.length ? new int[0] : Arrays.copyOf(possible, count);
    matrices = numbers.length == 0 ? all : all.keep(numbers);
    choice = Discrete.ofIndices(probabilities);
    if (Arrays.stream(matrices.entries()).allMatch(entry -> entry > 0)) {
      traits.add(Trait.POSITIVE);
    }
    if (Dense.isNonNegative(matrices.entries())) {
      traits.add(Trait.NON_NEGATIVE);
    }
  }

  /** Returns a warning if these weights do not sum to 1. */
  public static List<Caution> cautions(double[] weights) {
    double total = Dense.sum(weights, weights.length);
    if (Math.abs(total - 1) <= SUM_TOLERANCE) {
      return List.of();
    }
    return List.of(
        new Caution(
            Concern.PROBABILITIES_NORMALISED,
            "the probabilities sum to " + total + ", so they were normalised to sum to 1"));
  }

  @Override
  public Matrices matrices() {
    return matrices;
  }

  @Override
  public FiniteSet with(Matrices others) {
    return new FiniteSet(others, Dense.tabulate(choice.size(), this::probability));
  }

  /** A set with the same moment of order q, whose matrices have chances in these proportions. */
  public FiniteSet tilted(double[] chances, double q) {
    double total = Dense.sum(chances, chances.length);
    double[] entries = matrices.entries().clone();
    int size = dimension() * dimension();
    for (int m = 0; m < chances.length; m++) {
      Wide factor = Wide.of(probability(m) * total / chances[m]).pow(1 / q);
      for (int e = m * size; e < (m + 1) * size; e++) {
        entries[e] = factor.times(entries[e]).toDouble();
      }
    }
    return new FiniteSet(new Matrices(dimension(), entries), chances);
  }

  public double probability(int index) {
    return choice.probability(index);
  }

  /** Equally likely matrices. */
  public static FiniteSet of(Matrices matrices) {
    return new FiniteSet(matrices, Dense.filled(matrices.count(), 1));
  }

  @Override
  public int number(int index) {
    return numbers.length == 0 ? index : numbers[index];
  }

  /** Returns the law of the values of a set of 1×1 matrices. */
  public Law scalarLaw() {
    return new Discrete(
        matrices().entries(), Dense.tabulate(matrices().count(), this::probability));
  }

  @Override
  public int dimension() {
    return matrices.d();
  }

  @Override
  public List<Law> laws() {
    return List.of(choice);
  }

  @Override
  public double first(int index) {
    return probability(index);
  }

  @Override
  public double weight(int from, int to) {
    return probability(to);
  }

  @Override
  public Capabilities capabilities() {
    return MatrixModel.super
        .capabilities()
        .and(Capability.LIST, this)
        .and(Capability.CHOICE, this)
        .and(Capability.FINITE_SET, this);
  }

  @Override
  public Set<Trait> traits() {
    return Collections.unmodifiableSet(traits);
  }

  @Override
  public void matrix(double[] parameters, double[] out) {
    int size = dimension() * dimension();
    System.arraycopy(matrices.entries(), (int) parameters[0] * size, out, 0, size);
  }

  @Override
  public double[][] draw(SplittableRandom random) {
    int d = dimension();
    int first = choice.index(random.nextDouble()) * d * d;
    double[][] matrix = new double[d][];
    for (int i = 0; i < d; i++) {
      matrix[i] = Arrays.copyOfRange(matrices.entries(), first + i * d, first + (i + 1) * d);
    }
    return matrix;
  }

  /** Whether the matrices are small and too many to choose in lanes, so that each is looked up. */
  public boolean isListed() {
    return choice.size() > Discrete.FEW && dimension() <= LARGEST_IN_LANES;
  }

  @Override
  public Mover mover(Tile tile) {
    if (isGrouped(tile.length())) {
      return new GroupedMover(panelMatrices(), choice, tile);
    }
    if (choice.size() <= BlendingMover.MOST && dimension() > 3 && dimension() <= LARGEST_IN_LANES) {
      return new BlendingMover(matrices, choice.cuts(BlendingMover.MOST - 1), tile);
    }
    return choice.size() <= Discrete.FEW && dimension() <= LARGEST_IN_LANES
        ? new Selecting(tile)
        : new Indexing(tile);
  }

  @Override
  public Optional<Pool> pool(int size) {
    if (!isPooled(size)) {
      return Optional.empty();
    }
    double[][] known = transposes;
    if (known == null) {
      known = PooledStep.transposes(matrices);
      transposes = known;
    }
    return Optional.of(new PooledStep(known, choice, dimension(), size));
  }

  @Override
  public int footprint(int size) {
    return isPooled(size) ? PooledStep.footprint(dimension()) : rows();
  }

  private boolean isPooled(int size) {
    return isGrouped(Math.min(size, USUAL_TILE))
        && PooledStep.suits(matrices, size)
        && Arrays.stream(panelMatrices()).allMatch(SlicedMatrix.class::isInstance);
  }

  /** Whether to multiply in panels. Even a nearly empty one is quick, if its matrix is sparse. */
  private boolean isGrouped(int lanes) {
    int d = dimension();
    return d > LARGEST_IN_LANES && (2 * choice.size() <= lanes || productCost() < 0.01 * d * d);
  }

  private PanelMatrix[] panelMatrices() {
    PanelMatrix[] known = panelMatrices;
    if (known == null) {
      known =
          IntStream.range(0, choice.size())
              .mapToObj(m -> PanelMatrix.of(matrices, m))
              .toArray(PanelMatrix[]::new);
      panelMatrices = known;
    }
    return known;
  }

  private double productCost() {
    return Arrays.stream(panelMatrices()).mapToDouble(PanelMatrix::cost).average().orElseThrow();
  }

  @Override
  public double cost() {
    return isGrouped(USUAL_TILE) ? 5 + 1.5 * dimension() + productCost() : MatrixModel.super.cost();
  }

  @Override
  public MatrixSource source() {
    return new ChosenSource(panelMatrices(), choice);
  }

  private double[] constantEntries() {
    double[] constants = matrices.get(0);
    for (int i = 0; i < matrices.entries().length; i++) {
      if (constants[i % constants.length] != matrices.entries()[i]) {
        constants[i % constants.length] = Double.NaN;
      }
    }
    return constants;
  }

  /** Blends each entry from the few matrices' values of it, with no gather. */
  private final class Selecting extends EntryMover {
    private final Row uniforms;
    private final double[] byEntry = new double[matrices.entries().length];

    Selecting(Tile tile) {
      super(dimension(), constantEntries(), tile);
      uniforms = tile.row();
      int size = dimension() * dimension();
      for (int i = 0; i < byEntry.length; i++) {
        byEntry[i % size * choice.size() + i / size] = matrices.entries()[i];
      }
    }

    @Override
    protected void draw(Kernel kernel, Draws draws, Row[] rows, int n) {
      draws.uniform(kernel, 0, uniforms, n);
    }

    @Override
    protected Row entry(Kernel kernel, int index, Row spare, int n) {
      choice.lookUp(kernel, uniforms, byEntry, index * choice.size(), spare, n);
      return spare;
    }
  }

  /** Looks each particle's matrix up, among many. */
  private final class Indexing implements Mover {
    private final Row uniforms;
    private final int[] starts;
    private final double[] vector = new double[dimension()];

    Indexing(Tile tile) {
      uniforms = tile.inDoubles().row();
      starts = new int[tile.length()];
    }

    @Override
    public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
      draws.uniform(kernel, 0, uniforms, n);
      // A loop of its own, so that the cache misses of a large set overlap.
      int size = vector.length * vector.length;
      for (int lane = 0; lane < n; lane++) {
        starts[lane] = size * choice.index(uniforms.get(lane));
      }
      moveAgain(kernel, draws, rows, n);
    }

    @Override
    public void moveAgain(Kernel kernel, Draws draws, Row[] rows, int n) {
      Lookups.multiply(matrices.entries(), starts, rows, vector, n);
    }

    @Override
    public boolean isPlain() {
      return true;
    }
  }
}
