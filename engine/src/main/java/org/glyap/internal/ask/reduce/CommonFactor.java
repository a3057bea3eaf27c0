package org.glyap.internal.ask.reduce;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.formula.Algebra;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.StateFormulas;
import org.glyap.internal.model.Steered;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.Variable;
import org.glyap.internal.run.Result;

/** Takes out a random scalar that multiplies the whole matrix. Its exponent adds to the rest's. */
public final class CommonFactor implements Reduction {
  private static final double MOST_BITS = 1e8;

  /** If a chain stays in a state with this probability, that matrix reaches its own growth rate. */
  private static final double STICKY = 0.95;

  private static final Fact<Optional<Factors>> FACTORS = new Fact<>();

  /** Marks what is left of a chain, which would otherwise be factored for ever. */
  private static final Fact<Boolean> IS_FACTORED = new Fact<>();

  /**
   * A model as the product of a scalar and the rest.
   *
   * @param independent whether the factors are independent, as all but Lyapunov exponents require
   */
  private record Factors(Model scalar, Model rest, boolean independent) {}

  @Override
  public Optional<Split> apply(Problem problem) {
    // The methods for non-negative regimes give more digits than sampling their factors would.
    boolean regimes =
        Capability.REGIMES.isIn(problem.model()) && Trait.NON_NEGATIVE.isIn(problem.model());
    if (!problem.isFree() || regimes || problem.facts().once(IS_FACTORED, () -> false)) {
      return Optional.empty();
    }
    Factors factors = problem.facts().once(FACTORS, () -> factors(problem.model())).orElse(null);
    if (factors == null || !(factors.independent || problem.target() instanceof Target.Exponents)) {
      return Optional.empty();
    }
    problem.facts().of(factors.rest).once(IS_FACTORED, () -> !factors.independent);
    double tolerance = problem.settings().tolerance();
    return Split.of(
        "a random scalar multiplies the whole matrix, so its exponent adds to that of the rest",
        solver -> {
          Problem ofScalar = problem.inSpaceOf(factors.scalar).withTolerance(tolerance / 2);
          Result scalar = solver.solve(ofScalar.turn(0.5)).get(0);

          double left = Math.max(tolerance / 2, 0.99 * tolerance - scalar.halfWidth());
          return solver.solve(problem.with(factors.rest).withTolerance(left)).stream()
              .map(rest -> product(rest, scalar, factors.independent))
              .toList();
        });
  }

  private static Result product(Result rest, Result scalar, boolean independent) {
    // The sum names the method of the factor that was sampled, if just one was.
    boolean scalarFirst = scalar.isSampled() && !rest.isSampled();
    Result first = scalarFirst ? scalar : rest;
    Result second = scalarFirst ? rest : scalar;
    return (independent ? Answers.sum(first, second) : Answers.dependentSum(first, second))
        .withFunction(null);
  }

  private static Optional<Factors> factors(Model model) {
    if (Capability.FORMULAS.isIn(model)) {
      Formulas formulas = Formulas.of(model).orElseThrow().copy();
      return ofFormulas(formulas, new BitSet(), rest -> formulas.with(formulas.d(), rest).model());
    }
    Optional<Steered> steered =
        Capability.STEERED.of(model).filter(any -> Capability.STATE.isIn(model));
    if (steered.isPresent()) {
      return besideState(steered.get());
    }
    if (model.dimension() == 1) {
      return Optional.empty();
    }
    return Capability.WHITE_NOISE
        .of(model)
        .flatMap(CommonFactor::ofEquation)
        .or(() -> Capability.CHAIN.of(model).flatMap(CommonFactor::ofChain));
  }

  /** Noise that is a multiple of the identity commutes with everything else. */
  private static Optional<Factors> ofEquation(Diffusion equation) {
    int d = equation.dimension();
    DoubleArrayList scalar = DoubleArrayList.of(0);
    DoubleArrayList rest = new DoubleArrayList(equation.matrices().get(0));
    for (double[] noise : equation.noise()) {
      if (Norms.largest(Dense.combine(1, noise, -noise[0], Dense.identity(d)))
          <= 1e-15 * Math.abs(noise[0])) {
        scalar.add(noise[0]);
      } else {
        rest.addElements(rest.size(), noise);
      }
    }
    if (scalar.size() == 1) {
      return Optional.empty();
    }
    Model ofScalar = equation.with(new Matrices(1, scalar.toDoubleArray()));
    return Optional.of(
        new Factors(ofScalar, equation.with(new Matrices(d, rest.toDoubleArray())), true));
  }

  /** Divides each matrix by its spectral radius, so a long stay in a state does not add noise. */
  private static Optional<Factors> ofChain(Markov chain) {
    Matrices matrices = chain.matrices();
    int d = matrices.d();
    int count = matrices.count();
    if (IntStream.range(0, count).noneMatch(m -> chain.weight(m, m) > STICKY)
        || 50.0 * count * d * d * d > 1e9) {
      return Optional.empty();
    }
    double[] radii =
        Dense.tabulate(count, m -> StrictMath.exp(Dense.logRadius(matrices.get(m), d)));
    Arrays.setAll(radii, m -> radii[m] > 1e-100 && radii[m] < 1e100 ? radii[m] : 1);
    double[] entries = new double[count * d * d];
    Arrays.setAll(entries, e -> matrices.entries()[e] / radii[e / (d * d)]);
    return Optional.of(
        new Factors(
            chain.with(new Matrices(1, radii)), chain.with(new Matrices(d, entries)), false));
  }

  /** Finds a scalar factor whose draws do not enter the state. */
  private static Optional<Factors> besideState(Steered model) {
    StateFormulas written = model.written().copy();
    BitSet[] inputs = Algebra.inputs(written.graph());
    BitSet bound = new BitSet();
    for (Variable variable : written.variables()) {
      bound.set(variable.input());
      bound.or(inputs[variable.change()]);
    }
    return ofFormulas(
        written.matrix(), bound, rest -> model.remade(written.with(written.matrix().d(), rest)));
  }

  /** Finds the scalar factor of some formulas. It may use no input that is in {@code bound}. */
  private static Optional<Factors> ofFormulas(
      Formulas formulas, BitSet bound, Function<int[], Model> maker) {
    Graph graph = formulas.graph();
    int[] entries = formulas.entries();
    if ((double) graph.size() * formulas.laws().size() > MOST_BITS) {
      return Optional.empty();
    }
    Map<Integer, IntArrayList> lists = new LinkedHashMap<>();
    IntArrayList common = null;
    for (int entry :
        Arrays.stream(entries).distinct().filter(node -> !graph.is(node, 0)).toArray()) {
      IntArrayList factors = Algebra.factors(graph, entry);
      lists.put(entry, factors);
      common = shared(common == null ? factors : common, factors);
      common.removeIf(graph::isConstant);
      if (common.isEmpty()) {
        return Optional.empty();
      }
    }
    boolean scalar = formulas.d() == 1 && bound.isEmpty();
    IntArrayList taken =
        common == null
            ? new IntArrayList()
            : independent(graph, common, lists.values(), bound, scalar);
    if (taken.isEmpty()) {
      return Optional.empty();
    }
    int[] rest = new int[entries.length];
    for (int e = 0; e < rest.length; e++) {
      IntArrayList factors =
          new IntArrayList(lists.getOrDefault(entries[e], IntArrayList.of(entries[e])));
      for (int factor : taken) {
        factors.rem(factor);
      }
      rest[e] = multiplied(graph, factors);
    }
    return Optional.of(
        new Factors(formulas.with(1, multiplied(graph, taken)).model(), maker.apply(rest), true));
  }

  private static IntArrayList shared(IntArrayList first, IntArrayList second) {
    IntArrayList left = new IntArrayList(second);
    IntArrayList both = new IntArrayList();
    for (int factor : first) {
      if (left.rem(factor)) {
        both.add(factor);
      }
    }
    return both;
  }

  /** Returns the common factors that share no variable with the rest; of a scalar, about half. */
  private static IntArrayList independent(
      Graph graph,
      IntArrayList common,
      Collection<IntArrayList> entries,
      BitSet bound,
      boolean scalar) {
    BitSet[] inputs = Algebra.inputs(graph);
    BitSet kept = (BitSet) bound.clone();
    for (IntArrayList factors : entries) {
      IntArrayList rest = new IntArrayList(factors);
      common.forEach(rest::rem);
      rest.forEach(factor -> kept.or(inputs[factor]));
    }
    for (int share = common.size() / 2; ; share = share / 2) {
      BitSet used = (BitSet) kept.clone();
      for (int i = 0; scalar && i < Math.max(1, share); i++) {
        used.or(inputs[common.getInt(i)]);
      }
      IntArrayList taken = new IntArrayList(common);
      for (int size = -1; size != taken.size(); ) {
        size = taken.size();
        for (int factor : taken) {
          if (inputs[factor].intersects(used)) {
            used.or(inputs[factor]);
          }
        }
        taken.removeIf(factor -> inputs[factor].intersects(used));
      }
      if (!taken.isEmpty() || share <= 1) {
        return taken;
      }
    }
  }

  private static int multiplied(Graph graph, IntArrayList factors) {
    return factors.intStream().reduce(graph.constant(1), graph::product);
  }
}
