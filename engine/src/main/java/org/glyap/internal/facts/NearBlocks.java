package org.glyap.internal.facts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Digraph;
import org.glyap.internal.math.linear.Units;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixChoice;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.model.Samples;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.transform.Projected;
import org.glyap.internal.model.transform.Similarity;

/**
 * Finds the groups of components that the matrices link weakly or not at all, and that can each
 * grow by themselves. A population holds only the group that has grown lately.
 */
public final class NearBlocks {
  /** A link is weak below this share of the largest entry, in balanced units. */
  private static final double WEAK = 0.01;

  /**
   * With no negative entry nothing cancels, so a stronger link can hide a block at a high order. A
   * block of such matrices is also a true bound, so counting too many does no harm.
   */
  private static final double WEAK_IF_POSITIVE = 0.1;

  /** The search for an invariant subspace overlooks what is smaller than this. */
  private static final double FAINT = 1e-8;

  private static final int SAMPLES = 32;

  /** The samples of a large model hold at most this many entries, if two matrices can. */
  private static final int MOST_ENTRIES = 1 << 22;

  private static final Fact<List<double[]>> MATRICES = new Fact<>();
  private static final Fact<double[]> MEAN_SIZES = new Fact<>();
  private static final Fact<List<Block>> BLOCKS = new Fact<>();
  private static final Fact<List<Block>> DIAGONAL = new Fact<>();

  /**
   * The matrices as they act within a subspace.
   *
   * @param basis orthonormal
   * @param link the size of the links that were left out is at most this share of an entry
   */
  public record Block(Model model, List<double[]> basis, double link) {
    /** Returns the coordinates of a vector's part in the subspace. */
    public double[] part(double[] vector) {
      return basis.stream().mapToDouble(axis -> Dense.dot(axis, vector, 0)).toArray();
    }
  }

  private final Model model;
  private final Facts facts;
  private final int d;

  public NearBlocks(Model model, Facts facts) {
    this.model = model;
    this.facts = facts;
    d = model.dimension();
  }

  /** Whether the matrices were too large to search in other bases than their own. */
  public boolean isIncomplete() {
    return needsSearch() && !facts.isSearchable() && !isPositive();
  }

  /**
   * An equation is searched in its steps, and a model that spreads every direction needs no search.
   */
  private boolean needsSearch() {
    return d > 1
        && !Trait.REGULAR.isIn(model)
        && !Capability.CONTINUOUS_TIME.isIn(model)
        && !Capability.SITE.isIn(model)
        && !matrices().isEmpty();
  }

  private boolean isPositive() {
    return !hasDrifts() && matrices().stream().allMatch(Dense::isNonNegative);
  }

  /** Whether the matrices are rates, so that a zero on the diagonal keeps a component as it is. */
  private boolean hasDrifts() {
    return Capability.CONTINUOUS_TIME.isIn(model)
        || Capability.STATE.of(model).filter(state -> state.written().continuous()).isPresent();
  }

  /** Returns the blocks; none unless there are several. */
  public List<Block> all() {
    return needsSearch() ? facts.once(BLOCKS, this::search) : List.of();
  }

  /** Whether some blocks are linked by less than {@link #WEAK}. */
  public boolean areFarApart() {
    return !all().isEmpty() && (!isPositive() || groups(WEAK).size() > 1);
  }

  /**
   * Whether some entries link blocks so faintly that a change of basis would lose them in rounding.
   */
  public boolean hasFaintLinks() {
    return d > 1 && groups(FAINT).size() > 1;
  }

  private List<Block> search() {
    boolean positive = isPositive();
    double link = positive ? WEAK_IF_POSITIVE : WEAK;
    List<int[]> groups = groups(link);
    if (groups.size() > 1) {
      return groups.stream().map(group -> onAxes(group, link)).toList();
    }
    if (positive || !facts.isSearchable()) {
      // Whatever a change of basis splits off positive matrices grows no faster than their cone.
      return List.of();
    }
    List<double[]> generators = facts.generators().isEmpty() ? matrices() : facts.generators();
    List<List<double[]>> bases =
        facts.search(
            Facts.SUBSPACE_SEARCH, limit -> Subspaces.weakBlocks(generators, d, limit), List.of());
    return bases.size() < 2
        ? List.of()
        : bases.stream()
            .map(basis -> block(basis, WEAK, () -> Similarity.projected(model, basis, generators)))
            .toList();
  }

  /** Returns the components that strong links join, less those that cannot grow alone. */
  private List<int[]> groups(double link) {
    double[] sizes = meanSizes();
    int[] units = Units.balancing(sizes, d, true);
    double[] balanced =
        Dense.tabulate(d * d, e -> Math.scalb(sizes[e], units[e % d] - units[e / d]));
    double least = link * Norms.largest(balanced);
    return new Digraph(d, (from, to) -> balanced[to * d + from] > least)
        .components().stream()
            .filter(group -> group.length > 1 || sizes[group[0] * (d + 1)] > 0 || hasDrifts())
            .toList();
  }

  /** Returns some single components as blocks: those whose diagonal entries can be largest. */
  public List<Block> diagonal(int most) {
    return facts.once(DIAGONAL, most, () -> findDiagonal(most));
  }

  private List<Block> findDiagonal(int most) {
    double[] peaks =
        Dense.tabulate(
            d, i -> matrices().stream().mapToDouble(a -> a[i * (d + 1)]).max().orElse(0));
    return IntStream.range(0, d)
        .filter(i -> peaks[i] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -peaks[i]))
        .limit(most)
        .map(i -> onAxes(new int[] {i}, 1))
        .toList();
  }

  /**
   * Returns about the greatest share of its length that a vector has in a block, in its first
   * steps.
   */
  public double earlyShare(Block block, double[] start, long steps) {
    // Unequal weights keep the matrices from cancelling each other.
    SplittableRandom random = new SplittableRandom(1);
    double[] sum = new double[d * d];
    for (double[] matrix : matrices()) {
      sum =
          Dense.combine(
              1,
              sum,
              (1 + random.nextDouble()) / Math.max(Double.MIN_NORMAL, Norms.largest(matrix)),
              matrix);
    }
    double[] x = start.clone();
    double share = 0;
    for (int step = 0; step <= Math.min(d, steps) && Double.isFinite(Norms.normalise(x)); step++) {
      share = Math.max(share, Norms.largest(block.part(x)));
      Dense.apply(sum, 0, x.clone(), x);
    }
    return share;
  }

  private Block onAxes(int[] group, double link) {
    List<double[]> basis =
        Arrays.stream(group).mapToObj(i -> Dense.tabulate(d, j -> j == i ? 1 : 0)).toList();
    return block(basis, link, () -> Similarity.block(model, group));
  }

  private Block block(List<double[]> basis, double link, Supplier<Model> rewritten) {
    return new Block(
        Similarity.accepts(model) ? rewritten.get() : new Projected(model, basis), basis, link);
  }

  /**
   * Returns the mean magnitude of each entry. Each matrix is scaled to size 1 first, so that no
   * huge one decides.
   */
  public double[] meanSizes() {
    return facts.once(MEAN_SIZES, this::findMeanSizes).clone();
  }

  private double[] findMeanSizes() {
    Optional<MatrixChoice> list = Capability.CHOICE.of(model);
    double[] mean = new double[d * d];
    for (int m = 0; m < matrices().size(); m++) {
      double[] matrix = matrices().get(m).clone();
      double weight =
          Double.isFinite(Norms.normalise(matrix))
              ? (list.isPresent() ? list.get().first(m) : 1)
              : 0;
      for (int e = 0; weight > 0 && e < mean.length; e++) {
        mean[e] += weight * Math.abs(matrix[e]);
      }
    }
    return mean;
  }

  /** Returns the matrices of a list, or else a sample; none if the model's cannot be seen. */
  private List<double[]> matrices() {
    return facts.once(MATRICES, () -> Capability.LIST.isIn(model) ? facts.generators() : sample());
  }

  private List<double[]> sample() {
    int count = Math.max(2, Math.min(SAMPLES, MOST_ENTRIES / d / d));

    return Regimes.of(model)
        .map(
            regimes ->
                regimes.laws().stream()
                    .flatMap(law -> Samples.matrices(law, count).list().stream())
                    .toList())
        .or(
            () ->
                Capability.STATE
                    .of(model)
                    .filter(state -> state.volume() == 1)
                    .map(state -> state.matrices(count)))
        .orElse(List.of())
        .stream()
        .filter(
            matrix -> matrix.length == d * d && Arrays.stream(matrix).allMatch(Double::isFinite))
        .toList();
  }
}
