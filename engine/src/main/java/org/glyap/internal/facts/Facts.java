package org.glyap.internal.facts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.math.linear.Complexes;
import org.glyap.internal.math.linear.Digraph;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.Units;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.Listed;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Samples;
import org.glyap.internal.model.Switching;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.transform.Compound;
import org.glyap.internal.model.transform.Cycle;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.model.transform.Similarity;
import org.glyap.internal.rmc.Starts;

/**
 * Holds what is known of one model. Each fact is worked out when it is first needed, and kept for
 * the rest of the call. Thread-safe.
 */
public final class Facts {
  private static final int MOST_GENERATORS = 16;

  /** Units are alike within a factor of 2 to this power. */
  private static final int LIKE_UNITS = 2;

  static final String SUBSPACE_SEARCH = "the search for invariant subspaces";

  /** The operations that a check of the start may take. */
  private static final double START_WORK = 4e8;

  private static final Fact<List<double[]>> GENERATORS = new Fact<>();
  private static final Fact<Boolean> COMPLEX = new Fact<>();
  private static final Fact<double[]> SIZES = new Fact<>();
  private static final Fact<Digraph> PATTERN = new Fact<>();
  private static final Fact<List<int[]>> COMPONENTS = new Fact<>();
  private static final Fact<List<Model>> BLOCKS = new Fact<>();
  private static final Fact<List<int[]>> CLASSES = new Fact<>();
  private static final Fact<Optional<MatrixModel>> CYCLE = new Fact<>();
  private static final Fact<int[]> UNITS = new Fact<>();
  private static final Fact<Optional<Subspaces.Split>> SUBSPACE = new Fact<>();
  private static final Fact<List<Model>> HIDDEN_BLOCKS = new Fact<>();

  private static final Fact<Optional<LeadingTerms>> LEADING_TERMS = new Fact<>();
  private static final Fact<Optional<TailProbe>> TAILS = new Fact<>();
  private static final Fact<Integer> CONFINEMENT = new Fact<>();
  private static final Fact<Features> FEATURES = new Fact<>();

  private static final Fact<Optional<Model>> COMPOUND = new Fact<>();
  private static final Fact<Model> FRAMES = new Fact<>();

  private final Model model;
  private final Clock clock;
  private final Map<Model, Facts> family;
  private final Map<List<Object>, Object> known = new ConcurrentHashMap<>();

  /** The searches that the clock cut short, other than the search for features at each order. */
  private final Set<String> unfinished = new ConcurrentSkipListSet<>();

  /** Starts the facts of a call's model. Searches keep to the clock's allowance for analysis. */
  public Facts(Model model, Clock clock) {
    this(model, clock, Collections.synchronizedMap(new IdentityHashMap<>()));
    family.put(model, this);
  }

  private Facts(Model model, Clock clock, Map<Model, Facts> family) {
    this.model = model;
    this.clock = clock;
    this.family = family;
  }

  /** Returns the facts of another model of the same call. */
  public Facts of(Model other) {
    return family.computeIfAbsent(other, key -> new Facts(key, clock, family));
  }

  /** Works something out once, so that the orders of a curve share it. */
  public <T> T once(Fact<T> fact, Supplier<T> work) {
    return once(fact, List.of(), work);
  }

  /** Works a fact out once for each value of its argument. */
  public <T> T once(Fact<T> fact, Object argument, Supplier<T> work) {
    return once(fact, argument, work, value -> true);
  }

  /** Works a fact out once for each argument, but keeps only a value that is complete. */
  public <T> T once(Fact<T> fact, Object argument, Supplier<T> work, Predicate<T> complete) {
    // This cannot use computeIfAbsent, since one fact may need another.
    T value = known(fact, argument).orElseGet(work);
    if (complete.test(value)) {
      known.putIfAbsent(List.of(fact, argument), value);
    }
    return known(fact, argument).orElse(value);
  }

  @SuppressWarnings("unchecked") // Only once() stores a value, and it checks the type.
  private <T> Optional<T> known(Fact<T> fact, Object argument) {
    return Optional.ofNullable((T) known.get(List.of(fact, argument)));
  }

  /** Runs a search. If the clock cuts it short, records its name and returns {@code nothing}. */
  <T> T search(String name, Function<Clock, T> search, T nothing) {
    try {
      return clock.analyse(search);
    } catch (Stopped e) {
      unfinished.add(name);
      return nothing;
    }
  }

  /** Searches one form of the model. Returns nothing if it has no such form, or time runs out. */
  private <F, T> Optional<T> searchForm(
      String name, Optional<F> form, BiFunction<F, Clock, T> search) {
    return form.flatMap(
        found ->
            search(name, limit -> Optional.of(search.apply(found, limit)), Optional.<T>empty()));
  }

  /** Names the searches that matter at an order, and that the clock has cut short. */
  public List<String> unfinished(double q) {
    List<String> names = new ArrayList<>(unfinished);
    if (known(FEATURES, q + 0.0).filter(features -> !features.finished()).isPresent()) {
      names.add("the search for rare events and narrow features");
    }
    return names;
  }

  /** Returns the matrices of k×k minors, unless they are too large. */
  public Optional<Model> compound(int k) {
    return once(COMPOUND, k, () -> Compound.of(model, k));
  }

  /** Returns the model of the volume of a frame of k vectors. */
  public Model frames(int k, boolean complex) {
    return once(FRAMES, List.of(k, complex), () -> Frames.of(model, k, false, complex));
  }

  /** Whether the matrices are lists or formulas, of which things can be proved. */
  public boolean isWritten() {
    return Capability.LIST.isIn(model)
        || Capability.REGIMES.isIn(model)
        || Formulas.of(model).isPresent();
  }

  /** Returns matrices with the model's linear relations: proved for lists and formulas only. */
  public List<double[]> generators() {
    return once(GENERATORS, this::findGenerators);
  }

  private List<double[]> findGenerators() {
    Optional<Listed> listed = Capability.LIST.of(model);
    if (listed.isPresent()) {
      return listed.get().matrices().list();
    }
    Switching switching = Capability.REGIMES.of(model).orElse(null);
    if (switching != null) {
      return switching.regimes().stream()
          .flatMap(regime -> of(regime).generators().stream())
          .toList();
    }
    int d = model.dimension();
    int count = Math.max(2, Math.min(MOST_GENERATORS, (1 << 22) / d / d));
    SplittableRandom random = new SplittableRandom(1);
    return Formulas.of(model)
        .map(formulas -> Stream.generate(() -> formulas.generic(random)).limit(count).toList())
        .or(() -> function().map(code -> Samples.matrices(code, count).list()))
        .orElse(List.of());
  }

  /** Returns the model, if it is a Java function that writes a matrix. */
  public Optional<MatrixModel> function() {
    return Capability.INDEPENDENT.of(model).filter(Capability.CODE::isIn);
  }

  /** Whether the matrices are the real forms of complex ones. */
  public boolean isComplex() {
    return Trait.COMPLEX.isIn(model) || once(COMPLEX, this::hasOnlyComplexForms);
  }

  private boolean hasOnlyComplexForms() {
    int d = model.dimension();
    if (d % 2 != 0 || Trait.REGULAR.isIn(model)) {
      return false;
    }
    List<double[]> all =
        Capability.RECORD.of(model).map(Matrices::list).orElseGet(this::generators);
    return !all.isEmpty() && all.stream().allMatch(matrix -> Complexes.isForm(matrix, d));
  }

  /** Returns the largest magnitude of each entry among the generators. */
  private double[] sizes() {
    return once(SIZES, () -> largest(generators()));
  }

  private double[] largest(List<double[]> matrices) {
    double[] sizes = new double[model.dimension() * model.dimension()];
    for (double[] matrix : matrices) {
      for (int e = 0; e < sizes.length; e++) {
        sizes[e] = Math.abs(matrix[e]) > sizes[e] ? Math.abs(matrix[e]) : sizes[e];
      }
    }
    return sizes;
  }

  /** Returns which component can reach which in one step. It needs {@link #generators}. */
  public Digraph pattern() {
    return once(
        PATTERN,
        () -> {
          int d = model.dimension();
          double[] sizes = sizes();
          return new Digraph(d, (from, to) -> sizes[to * d + from] != 0);
        });
  }

  /** Returns the components of each diagonal block of the {@link #pattern}. */
  public List<int[]> components() {
    return once(COMPONENTS, () -> pattern().components());
  }

  /** Returns the model of each diagonal block of the {@link #pattern}, the smallest first. */
  public List<Model> blocks() {
    return once(
        BLOCKS,
        () ->
            components().stream()
                .sorted(Comparator.comparingInt(block -> block.length))
                .map(block -> Similarity.block(model, block))
                .toList());
  }

  /** Returns the cyclic classes of a {@link #pattern} with one block; one if it has no period. */
  public List<int[]> classes() {
    return once(CLASSES, () -> pattern().cyclicClasses());
  }

  /** Returns the model of one period through the {@link #classes}, if there is one to build. */
  public Optional<MatrixModel> cycle() {
    return once(
        CYCLE,
        () ->
            Capability.INDEPENDENT
                .of(model)
                .filter(any -> components().size() == 1 && classes().size() > 1)
                .flatMap(matrices -> Cycle.of(matrices, classes())));
  }

  /** Returns the powers of two that balance the components. The model must have generators. */
  public int[] units() {
    return once(
        UNITS,
        () -> {
          double[] sizes = sizes().clone();
          Formulas.of(model).ifPresent(formulas -> preferTypical(formulas, sizes));
          int[] powers = Units.balancing(sizes, model.dimension(), components().size() > 1);
          // The two parts of a complex component share their unit.
          return isComplex()
              ? IntStream.range(0, powers.length).map(i -> powers[i & -2]).toArray()
              : powers;
        });
  }

  /** Whether the {@link #units} differ so much that a vector's length says little of its future. */
  public boolean hasUnlikeUnits() {
    IntSummaryStatistics powers =
        Arrays.stream(generators().isEmpty() ? new int[1] : units()).summaryStatistics();
    return powers.getMax() - powers.getMin() > LIKE_UNITS;
  }

  private void preferTypical(Formulas formulas, double[] sizes) {
    SplittableRandom random = new SplittableRandom(1);
    double[] typical =
        largest(
            Stream.generate(() -> formulas.matrix(formulas.typical(random)))
                .limit(generators().size())
                .toList());
    Arrays.setAll(
        sizes, e -> typical[e] > 0 && Double.isFinite(typical[e]) ? typical[e] : sizes[e]);
  }

  /** Whether the search for subspaces is affordable. */
  public boolean isSearchable() {
    return model.dimension() <= Subspaces.LARGEST;
  }

  /** Runs a search for subspaces, unless the model is too large or cannot have any. */
  private <T> T searchSubspaces(Function<Clock, T> search, T nothing) {
    boolean possible = model.dimension() > 1 && isSearchable() && !Trait.REGULAR.isIn(model);
    return possible && !generators().isEmpty() ? search(SUBSPACE_SEARCH, search, nothing) : nothing;
  }

  /** Returns an invariant subspace of all the matrices, if the search finds one. */
  public Optional<Subspaces.Split> subspace() {
    Function<Clock, Optional<Subspaces.Split>> exact =
        limit -> Subspaces.exact(generators(), model.dimension(), limit);
    return once(SUBSPACE, () -> searchSubspaces(exact, Optional.empty()));
  }

  /** Whether a finished search has shown that the matrices share no invariant subspace. */
  public boolean isIrreducible() {
    return isWritten()
        && isSearchable()
        && components().size() == 1
        && subspace().isEmpty()
        && !unfinished.contains(SUBSPACE_SEARCH);
  }

  /** Returns the two blocks that the {@link #subspace} gives; none if there is no subspace. */
  public List<Model> hiddenBlocks() {
    Function<Subspaces.Split, List<Model>> blocks =
        split -> projected(List.of(split.inner(), split.outer()));
    return once(HIDDEN_BLOCKS, () -> subspace().map(blocks).orElse(List.of()));
  }

  private List<Model> projected(List<List<double[]>> bases) {
    return bases.stream().map(basis -> Similarity.projected(model, basis, generators())).toList();
  }

  /** Returns the dimension of a start's orbit, if a generic vector's is larger; otherwise 0. */
  public int confinement(double[] start) {
    if (Trait.SMOOTHING.isIn(model) || generators().isEmpty()) {
      return 0;
    }
    return once(
        CONFINEMENT,
        DoubleArrayList.wrap(start),
        () -> {
          int d = start.length;
          BitSet support = new BitSet();
          IntStream.range(0, d).filter(i -> start[i] != 0).forEach(support::set);
          int reached = pattern().reach(support).cardinality();
          int byZeros = reached < d ? reached : 0;
          return canFollowStart()
              ? search(
                  "the test of whether the start lies in an invariant subspace",
                  limit -> orbit(start, byZeros > 0, limit),
                  byZeros)
              : byZeros;
        });
  }

  private int orbit(double[] start, boolean confinedByZeros, Clock limit) {
    int size = Subspaces.orbit(generators(), start, 1e-12, false, limit).size();
    double[] generic = Starts.generic(start.length, 1, false);
    return size < start.length
            && (confinedByZeros
                || size < Subspaces.orbit(generators(), generic, 1e-12, false, limit).size())
        ? size
        : 0;
  }

  /** Whether {@link #confinement} can afford to look beyond the pattern of zeros. */
  public boolean canFollowStart() {
    return 5 * Math.pow(model.dimension(), 3) <= START_WORK;
  }

  /** Returns the leading terms of the formulas at the ends, poles and zeros of their variables. */
  public Optional<LeadingTerms> leadingTerms() {
    return once(
        LEADING_TERMS,
        () -> searchForm("the proof of an infinite moment", Formulas.of(model), LeadingTerms::new));
  }

  /** Whether the {@link #leadingTerms} prove that one step's moment of order q is infinite. */
  public boolean diverges(double q) {
    return leadingTerms().filter(terms -> terms.diverges(q)).isPresent();
  }

  /** Returns the probe of the tails, for a model that has independent matrices. */
  public Optional<TailProbe> tailProbe() {
    String name = "the probe for heavy tails and poles";
    return once(TAILS, () -> searchForm(name, Capability.INDEPENDENT.of(model), TailProbe::new));
  }

  /** Returns what a quadrature or a sample could miss of ℓ(q), or for q = 0 of the exponents. */
  public Features features(double q) {
    return once(
        FEATURES,
        q + 0.0,
        () -> {
          try {
            return clock.analyse(limit -> searchFeatures(q, limit));
          } catch (Stopped e) {
            return Features.unfinished(model);
          }
        });
  }

  private Features searchFeatures(double q, Clock limit) {
    if (Capability.INDEPENDENT.isIn(model) && Capability.FORMULAS.isIn(model)) {
      return new FormulaFeatures(Capability.INDEPENDENT.of(model).orElseThrow(), q, limit).find();
    }
    Switching switching = Capability.REGIMES.of(model).orElse(null);
    if (switching != null) {
      return Features.ofRegimes(switching, regime -> of(regime).features(q));
    }
    if (q > 0 && Capability.SITE.isIn(model)) {
      return of(Capability.SITE.of(model).orElseThrow()).features(q).within(model);
    }
    return Capability.CHAIN
        .of(model)
        .map(chain -> ListFeatures.of(chain, q))
        .or(() -> Capability.FINITE_SET.of(model).map(set -> ListFeatures.of(set, q)))
        .orElseGet(() -> Features.plain(model, List.of()));
  }

  /** Returns the notes of the search for {@link #features} at an order, if there has been one. */
  public List<Note> featuresFound(double q) {
    return known(FEATURES, q + 0.0).map(Features::notes).orElse(List.of());
  }

  /** Returns the model's traits, in words. */
  public List<Note> describe() {
    List<Note> notes = new ArrayList<>();
    for (Trait trait : model.traits()) {
      notes.add(Note.proved(trait.meaning()));
    }
    if (Capability.CODE.isIn(model) && !Trait.REGULAR.isIn(model)) {
      notes.add(Note.probed("the model is Java code, so its draws are all that can be seen of it"));
    }
    if (Capability.STATE.isIn(model)
        || Capability.CONTINUOUS_TIME.of(model).filter(Equation::isTruncated).isPresent()) {
      notes.add(
          Note.probed(
              "the matrices have a memory, whose range and time scales a few paths showed"));
    }
    return notes;
  }
}
