package org.glyap.internal.analysis;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glyap.internal.model.ActionModel;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Driven;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.FormulaModel;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.FunctionModel;
import org.glyap.internal.model.Listed;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Recorded;
import org.glyap.internal.model.Samples;
import org.glyap.internal.model.Switching;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.continuous.Coloured;
import org.glyap.internal.model.wire.Wire;
import org.glyap.internal.numeric.Complexes;
import org.glyap.internal.numeric.Digraph;
import org.glyap.internal.numeric.Starts;
import org.glyap.internal.text.Note;
import org.glyap.internal.transform.Cycle;
import org.glyap.internal.transform.Similarity;

/**
 * What is known of one model. Each fact is worked out when it is first needed, and kept for the
 * rest of the call. Thread-safe.
 */
public final class Facts {
  private static final int GENERATORS = 16;

  /** The operations that a check of the start may take. */
  private static final double START_WORK = 4e8;

  private final Model model;
  private final BooleanSupplier stop;
  private final Map<Model, Facts> family;
  private final Map<Object, Object> known = new ConcurrentHashMap<>();

  /** For the model of a call, which cuts long searches short once {@code stop} holds. */
  public Facts(Model model, BooleanSupplier stop) {
    this(model, stop, Collections.synchronizedMap(new IdentityHashMap<>()));
    family.put(model, this);
  }

  private Facts(Model model, BooleanSupplier stop, Map<Model, Facts> family) {
    this.model = model;
    this.stop = stop;
    this.family = family;
  }

  /** The facts of another model of the same call. */
  public Facts of(Model other) {
    return family.computeIfAbsent(other, own -> new Facts(own, stop, family));
  }

  /** Works something out once, so that the orders of a curve share it. A key has one type. */
  @SuppressWarnings("unchecked")
  public <T> T once(Object key, Supplier<T> work) {
    Object value = known.get(key);
    if (value == null) {
      // Not computeIfAbsent: one fact may need another.
      Object own = Objects.requireNonNull(work.get());
      value = Objects.requireNonNullElse(known.putIfAbsent(key, own), own);
    }
    return (T) value;
  }

  /** Whether the matrices are lists or formulas, of which things can be proved. */
  public boolean isWritten() {
    return Capability.LIST.isIn(model) || Formulas.of(model).isPresent();
  }

  /** Matrices with the model's linear relations: proved if it is written, and otherwise probed. */
  public List<double[]> generators() {
    return once(
        "generators",
        () -> {
          if (model instanceof Listed listed) {
            return listed.matrices().list();
          }
          int d = model.dimension();
          int count = Math.max(2, Math.min(GENERATORS, (1 << 22) / d / d));
          SplittableRandom random = new SplittableRandom(1);
          return Formulas.of(model)
              .map(own -> Stream.generate(() -> own.generic(random)).limit(count).toList())
              .orElseGet(
                  () ->
                      model instanceof FunctionModel own
                          ? Samples.matrices(own, count).list()
                          : List.of());
        });
  }

  /** Whether the matrices are the real forms of complex ones. */
  public boolean isComplex() {
    int d = model.dimension();
    return model.traits().contains(Trait.COMPLEX)
        || once(
            "complex",
            () ->
                d % 2 == 0
                    && !model.traits().contains(Trait.REGULAR)
                    && areForms(
                        model instanceof Recorded record
                            ? record.matrices().list()
                            : generators()));
  }

  private boolean areForms(List<double[]> matrices) {
    return !matrices.isEmpty()
        && matrices.stream().allMatch(own -> Complexes.isForm(own, model.dimension()));
  }

  /** The largest magnitude of each entry among the generators. */
  private double[] sizes() {
    return once("sizes", () -> largest(generators()));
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

  /** Which component of a vector can reach which in one step; for a model with generators. */
  public Digraph pattern() {
    return once(
        "pattern",
        () -> {
          int d = model.dimension();
          double[] sizes = sizes();
          return new Digraph(d, (from, to) -> sizes[to * d + from] != 0);
        });
  }

  /** The diagonal blocks of the pattern. */
  public List<int[]> components() {
    return once("components", () -> pattern().components());
  }

  /** Their models, the smallest first. */
  public List<Model> blocks() {
    return once(
        "blocks",
        () ->
            components().stream()
                .sorted(Comparator.comparingInt(own -> own.length))
                .map(own -> Similarity.block(model, own))
                .toList());
  }

  /** The classes that a pattern with one block passes a vector round; one if it has no period. */
  public List<int[]> classes() {
    return once("classes", () -> pattern().cyclicClasses());
  }

  /** A whole turn round them, if there are several and it can be written. */
  public Optional<MatrixModel> cycle() {
    return once(
        "cycle",
        () ->
            components().size() == 1 && classes().size() > 1 && model instanceof MatrixModel own
                ? Cycle.of(own, classes())
                : Optional.empty());
  }

  /** The powers of two that balance the components; for a model with generators. */
  public int[] units() {
    return once(
        "units",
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

  private void preferTypical(Formulas formulas, double[] sizes) {
    SplittableRandom random = new SplittableRandom(1);
    double[] typical =
        largest(
            Stream.generate(() -> formulas.matrix(formulas.typical(random), (node, value) -> value))
                .limit(generators().size())
                .toList());
    Arrays.setAll(
        sizes, e -> typical[e] > 0 && Double.isFinite(typical[e]) ? typical[e] : sizes[e]);
  }

  /** Whether the search for subspaces is affordable. */
  public boolean isSearchable() {
    return model.dimension() <= Subspaces.LARGEST;
  }

  private boolean mayHaveSubspace() {
    return model.dimension() > 1
        && isSearchable()
        && !model.traits().contains(Trait.REGULAR)
        && !generators().isEmpty();
  }

  /** A subspace that every matrix keeps to. */
  public Optional<Subspaces.Split> subspace() {
    return once(
        "subspace",
        () ->
            mayHaveSubspace()
                ? Subspaces.exact(generators(), model.dimension())
                : Optional.empty());
  }

  /** The two blocks of that subspace; none if there is none. */
  public List<Model> hiddenBlocks() {
    return once(
        "hidden blocks",
        () ->
            subspace().map(own -> projected(List.of(own.inner(), own.outer()))).orElse(List.of()));
  }

  /** The blocks that the matrices seldom lead out of; none unless there are several. */
  public List<Model> weakBlocks() {
    return once(
        "weak blocks",
        () -> {
          List<List<double[]>> bases =
              mayHaveSubspace() ? Subspaces.weakBlocks(generators(), model.dimension()) : List.of();
          return bases.size() > 1 ? projected(bases) : List.of();
        });
  }

  private List<Model> projected(List<List<double[]>> bases) {
    return bases.stream().map(basis -> Similarity.projected(model, basis, generators())).toList();
  }

  /** The dimension of a start's orbit if a generic one's is larger; otherwise 0. */
  public int confinement(double[] start) {
    if (model.traits().contains(Trait.SMOOTHING) || generators().isEmpty()) {
      return 0;
    }
    return once(
        DoubleArrayList.wrap(start),
        () -> {
          int d = start.length;
          BitSet support = new BitSet();
          IntStream.range(0, d).filter(i -> start[i] != 0).forEach(support::set);
          int reached = pattern().reach(support).cardinality();
          if (!canFollowStart()) {
            return reached < d ? reached : 0;
          }
          int own = Subspaces.orbit(generators(), start, 1e-12, false).size();
          double[] generic = Starts.generic(d, 1, false);
          return own < d
                  && (reached < d
                      || own < Subspaces.orbit(generators(), generic, 1e-12, false).size())
              ? own
              : 0;
        });
  }

  /** Whether {@link #confinement} can afford to look beyond the pattern of zeros. */
  public boolean canFollowStart() {
    return 5 * Math.pow(model.dimension(), 3) <= START_WORK;
  }

  /** The leading terms of the formulas at the ends, poles and zeros of their variables. */
  public Optional<Limits> limits() {
    return once("limits", () -> Formulas.of(model).map(Limits::new));
  }

  /** What probing shows of the tails of a model that has independent matrices. */
  public TailProbe tailProbe() {
    return once("tails", () -> new TailProbe(Capability.INDEPENDENT.of(model).orElseThrow()));
  }

  /** What could be missed at an order, or at 0 by the Lyapunov exponents. */
  public Features features(double q) {
    return once(
        q + 0.0,
        () -> {
          if (model instanceof FormulaModel formulas) {
            return new FormulaFeatures(formulas, q, stop).find();
          }
          if (model instanceof Wire wire && q > 0) {
            return of(wire.onsite()).features(q).within(model);
          }
          if (model instanceof Markov chain) {
            return ListFeatures.of(chain, q);
          }
          return model instanceof FiniteSet set
              ? ListFeatures.of(set, q)
              : Features.plain(model, List.of());
        });
  }

  /** What the search at an order found, if there has been one. */
  public List<Note> featuresFound(double q) {
    return known.get(q + 0.0) instanceof Features features ? features.notes() : List.of();
  }

  /** The model's traits, in words. */
  public List<Note> describe() {
    List<Note> notes = new ArrayList<>();
    for (Trait trait : model.traits()) {
      notes.add(Note.proved(trait.meaning()));
    }
    if (model instanceof FunctionModel && !model.traits().contains(Trait.REGULAR)
        || model instanceof ActionModel) {
      notes.add(Note.probed("the model is Java code, so its draws are all that can be seen of it"));
    }
    if (model instanceof Driven || model instanceof Switching || model instanceof Coloured) {
      notes.add(
          Note.probed(
              "the matrices have a memory, so the run's own weights are all that shows their"
                  + " tails"));
    }
    return notes;
  }
}
