package org.glyap.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.formula.Graph;
import org.glyap.internal.math.law.Continuous;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.SparseMatrix;
import org.glyap.internal.math.linear.SparsePattern;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.mover.MatrixSource;
import org.glyap.internal.model.mover.WrittenSource;
import org.glyap.internal.rmc.Mover;

/** A matrix of formulas, evaluated by one vector loop for each operation. */
public final class FormulaModel implements MatrixModel {
  /** With no more outcomes than this, the model is a finite set. */
  private static final int FEW_OUTCOMES = 4096;

  private final int d;
  private final Graph graph;
  private final int[] entries;

  /** The places of the entries that are not always zero. */
  private final int[] filled;

  private final List<Law> laws;
  private final CompiledFormulas compiled;
  private final ThreadLocal<double[]> values;
  private final Set<Trait> traits;

  /** Is serialised in place of the model, which is compiled again when it is read. */
  private record Stored(Formulas formulas) implements Serializable {
    private Object readResolve() {
      return new FormulaModel(formulas);
    }
  }

  private FormulaModel(Formulas formulas) {
    d = formulas.d();
    graph = formulas.graph();
    entries = formulas.entries();
    filled = IntStream.range(0, entries.length).filter(e -> !graph.is(entries[e], 0)).toArray();
    FormulaTraits facts = new FormulaTraits(formulas);
    laws = facts.laws();
    traits = facts.traits();
    values = ThreadLocal.withInitial(() -> new double[graph.size()]);
    compiled =
        new CompiledFormulas(formulas, facts, laws.stream().mapToInt(law -> -1).toArray(), false);
  }

  /** The model of formulas that use all their variables. */
  static MatrixModel of(Formulas formulas) {
    FormulaModel model = new FormulaModel(formulas);
    int size = model.d * model.d;
    return model.laws.stream().allMatch(Discrete.class::isInstance)
            && (model.laws.isEmpty()
                || Quadrature.size(model, 1) <= Math.min(FEW_OUTCOMES, (1 << 22) / size))
        ? Quadrature.of(model, 1).asFiniteSet()
        : model;
  }

  /** Returns the model of some formulas, and refuses any that is undefined for many draws. */
  public static MatrixModel defined(Formulas formulas) {
    MatrixModel model = formulas.model();
    if (model instanceof FormulaModel written) {
      written.requireDefined();
    }
    return model;
  }

  /** Refuses, with its row and column, a formula that is undefined for many draws. */
  private void requireDefined() {
    SplittableRandom random = new SplittableRandom(1);
    double[] all = new double[graph.size()];
    for (int draw = Math.max(2, Math.min(256, 1_000_000 / (all.length + d * d)));
        draw > 0;
        draw--) {
      double[] parameters = Samples.parameters(this, random);
      graph.evaluate(parameters, all);
      if (Arrays.stream(entries).anyMatch(entry -> !Double.isFinite(all[entry]))) {
        // A number beyond the range of doubles is no fault of the formula.
        Wide[] wide = graph.evaluateWide(parameters);
        if (Arrays.stream(entries).anyMatch(entry -> !wide[entry].isFinite())
            && IntStream.range(0, parameters.length)
                .noneMatch(i -> laws.get(i) instanceof Continuous && parameters[i] % 1 == 0)) {
          matrix(parameters);
        }
      }
    }
  }

  private Object writeReplace() {
    return new Stored(formulas().orElseThrow());
  }

  @Override
  public int dimension() {
    return d;
  }

  @Override
  public List<Law> laws() {
    return laws;
  }

  @Override
  public Capabilities capabilities() {
    return MatrixModel.super.capabilities().and(Capability.FORMULAS, formulas().orElseThrow());
  }

  @Override
  public Set<Trait> traits() {
    return traits;
  }

  @Override
  public double cost() {
    return 4 + laws.size() + 0.25 * compiled.length() + 0.1 * (d > 3 ? filled.length : d * d);
  }

  @Override
  public Optional<Formulas> formulas() {
    return Optional.of(new Formulas(d, graph, entries, laws));
  }

  @Override
  public void matrix(double[] parameters, double[] out) {
    double[] all = values.get();
    graph.evaluate(parameters, all);
    for (int e = 0; e < entries.length; e++) {
      out[e] = all[entries[e]];
    }
    Matrices.requireFinite(out, d, parameters);
  }

  @Override
  public MatrixSource source() {
    double cost = 3.0 * graph.size() + filled.length;
    if (!SparseMatrix.suits(filled.length, d)) {
      return WrittenSource.dense(d, laws, this::matrix, cost);
    }
    double[] all = new double[graph.size()];
    return WrittenSource.sparse(
        new SparsePattern(d, d, Arrays.stream(filled).asLongStream().toArray()),
        filled.length,
        laws,
        (parameters, out) -> {
          graph.evaluate(parameters, all);
          Arrays.setAll(out, e -> all[entries[filled[e]]]);
        },
        cost);
  }

  @Override
  public Mover mover(Tile tile) {
    return compiled.new Multiplier(d, tile);
  }
}
