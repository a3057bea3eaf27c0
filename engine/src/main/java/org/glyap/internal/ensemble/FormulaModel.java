package org.glyap.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.glyap.internal.formula.Graph;
import org.glyap.internal.formula.Program;
import org.glyap.internal.formula.Translator;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.law.Angle;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.law.Law;
import org.glyap.internal.law.Uniform;
import org.glyap.internal.text.Caution;

/** A matrix of formulas, evaluated by one vector loop for each operation. */
final class FormulaModel implements MatrixModel {
  /** With no more outcomes than this, the model is a finite set. */
  private static final int FEW_OUTCOMES = 4096;

  private final int d;
  private final Graph graph;
  private final int[] entries;
  private final List<Law> laws;
  private final Program program;
  private final ThreadLocal<double[]> values;
  private final Set<Trait> traits;
  private final Tails tails = new Tails(this);

  private FormulaModel(int d, Graph graph, int[] entries, List<Law> laws) {
    this.d = d;
    this.graph = graph;
    this.entries = entries;
    FormulaFacts facts = new FormulaFacts(d, graph, entries, laws);
    this.laws = facts.laws();
    traits = facts.traits();
    values = ThreadLocal.withInitial(() -> new double[graph.size()]);
    List<Translator.Term> inputs = new ArrayList<>();
    for (Law law : laws) {
      inputs.add(
          isUniform(law)
              ? new Translator.Term(inputs.size(), law.high() - law.low(), law.low())
              : Translator.Term.of(inputs.size()));
    }
    program = Translator.translate(graph, facts.ranges(), inputs, entries);
  }

  /** The model of some nodes of a graph, without the variables that they do not use. */
  static MatrixModel of(int d, Graph whole, int[] nodes, List<Law> allLaws) {
    Graph.Extract extract = whole.extract(nodes);
    FormulaModel model =
        new FormulaModel(
            d,
            extract.graph(),
            extract.nodes(),
            Arrays.stream(extract.inputs()).mapToObj(allLaws::get).toList());
    if (model.laws.stream().allMatch(Discrete.class::isInstance)
        && (model.laws.isEmpty()
            || Quadrature.size(model, 1) <= Math.min(FEW_OUTCOMES, (1 << 22) / (d * d)))) {
      return Quadrature.of(model, 1).asFiniteSet();
    }
    // A formula that is undefined for many draws is refused here, with its row and column.
    Samples.matrices(
        model, Math.max(2, Math.min(256, 1_000_000 / (extract.graph().size() + d * d))));
    return model;
  }

  private static boolean isUniform(Law law) {
    return law instanceof Uniform || law instanceof Angle;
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
  public Set<Trait> traits() {
    return traits;
  }

  @Override
  public double cost() {
    return 4 + laws.size() + 0.25 * program.length() + 0.1 * d * d;
  }

  @Override
  public Optional<Caution> divergence(double q) {
    return tails.divergence(q);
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
  public Mover mover(int length) {
    double[] constants =
        Arrays.stream(entries)
            .mapToDouble(node -> graph.isConstant(node) ? graph.node(node).value() : Double.NaN)
            .toArray();
    double[][] registers = new double[program.registers()][length];
    double[] scratch = new double[length];
    Law[] variables = laws.toArray(new Law[0]);
    boolean[] paired = new boolean[variables.length];
    for (int i = 1; i < paired.length; i++) {
      paired[i] =
          !paired[i - 1] && variables[i - 1] instanceof Angle && variables[i] instanceof Angle;
    }
    return new EntryMover(d, constants, length) {
      @Override
      void draw(Kernel kernel, Draws draws, double[][] rows, int n) {
        for (int i = 0; i < variables.length; i++) {
          if (paired[i]) {
            draws.secondAngle(kernel, i, registers[i - 1], registers[i], n);
          } else {
            draws.uniform(kernel, i, registers[i], n);
          }
          if (!isUniform(variables[i])) {
            variables[i].transform(kernel, registers[i], scratch, n);
          }
        }
        program.run(kernel, registers, n);
      }

      @Override
      double[] entry(Kernel kernel, int index, double[] spare, int n) {
        return registers[program.output(index)];
      }
    };
  }
}
