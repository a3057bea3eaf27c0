package org.glyap.internal.model.transform;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Fused;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Continuous;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.math.linear.Wide;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.mover.MatrixMover;
import org.glyap.internal.rmc.Mover;

/**
 * Formulas in which some groups of variables are drawn a cell at a time: first the cell, with a
 * probability of our choosing, then a point in it, with the weight that puts the law right. A
 * sampler then meets the rare cells that matter, and a rule has nodes in every narrow feature.
 */
public final class ImportanceSampled implements MatrixModel {
  /**
   * A group of variables, and the cells into which their range is cut.
   *
   * @param lows each cell's corner: a coordinate, or the index of a discrete value
   * @param chances of drawing each cell
   */
  public record CellGroup(int[] variables, double[][] lows, double[][] highs, double[] chances)
      implements Serializable {}

  private final Formulas formulas;
  private final List<CellGroup> groups;
  private final double q;
  private final List<Law> laws;
  private final Set<Trait> traits = EnumSet.of(Trait.NON_NEGATIVE, Trait.POSITIVE, Trait.SMOOTHING);

  /** Serves the moment of order q alone, since a huge matrix moves its size into its weight. */
  public ImportanceSampled(MatrixModel base, List<CellGroup> groups, double q) {
    BitSet chosen = new BitSet();
    groups.forEach(group -> Arrays.stream(group.variables).forEach(chosen::set));
    formulas = base.formulas().orElseThrow().charted(chosen::get);
    this.groups = groups;
    this.q = q;
    List<Law> all = new ArrayList<>(formulas.laws());
    for (int i : chosen.stream().toArray()) {
      boolean discrete = all.get(i) instanceof Discrete;
      all.set(i, discrete ? Discrete.ofIndices(new double[] {1}) : Uniform.UNIT);
    }
    groups.forEach(group -> all.add(Discrete.ofIndices(group.chances)));
    laws = List.copyOf(all);
    traits.retainAll(base.traits());
    traits.add(Trait.RESOLVED);
  }

  @Override
  public int dimension() {
    return formulas.d();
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
    return 40 + 10.0 * laws.size() + 4.0 * formulas.graph().size();
  }

  @Override
  public int panels() {
    return groups.stream().mapToInt(group -> group.chances.length).max().orElseThrow();
  }

  @Override
  public void matrix(double[] parameters, double[] out) {
    new Evaluation().write(parameters, out);
  }

  @Override
  public double logFactor(double[] parameters) {
    return new Evaluation().write(parameters, new double[dimension() * dimension()]);
  }

  @Override
  public Mover mover(Tile tile) {
    Evaluation evaluation = new Evaluation();
    Row logFactors = tile.row();
    return new MatrixMover(dimension(), laws, evaluation::write, tile) {
      @Override
      protected void act(int lane, double[] x, double[] out) {
        super.act(lane, x, out);
        logFactors.set(lane, evaluation.logFactor);
      }

      @Override
      public void adjust(Kernel kernel, double order, Row logWeights, int n) {
        kernel.add(logWeights, logFactors, logWeights, n);
      }
    };
  }

  /** One thread's scratch space. */
  private final class Evaluation {
    private final double[] inputs = new double[formulas.laws().size()];
    private final double[] values = new double[formulas.graph().size()];
    double logFactor;

    /** Writes the matrix, and returns log₂ of its weight. */
    double write(double[] parameters, double[] out) {
      double logWeight = place(parameters);
      formulas.graph().evaluate(inputs, values);
      int[] entries = formulas.entries();
      for (int e = 0; e < entries.length; e++) {
        out[e] = values[entries[e]];
      }
      double largest = Norms.largest(out);
      if (q != 0 && !(largest > 1e-100 && largest < 1e100)) {
        Wide[] wide = formulas.graph().evaluateWide(inputs);
        Wide size =
            Arrays.stream(entries).mapToObj(e -> wide[e].abs()).reduce(Wide.ZERO, Wide::max);
        if (size.sign() > 0) {
          Arrays.setAll(out, e -> wide[entries[e]].over(size).toDouble());
          logWeight += q * size.log();
        }
      }
      Matrices.requireFinite(out, dimension(), inputs);
      logFactor = logWeight / Elementary.LN2;
      return logFactor;
    }

    private double place(double[] parameters) {
      System.arraycopy(parameters, 0, inputs, 0, inputs.length);
      double logWeight = 0;
      for (int g = 0; g < groups.size(); g++) {
        CellGroup group = groups.get(g);
        int cell = (int) parameters[inputs.length + g];
        double weight = 1 / group.chances[cell];
        for (int axis = 0; axis < group.variables.length; axis++) {
          int i = group.variables[axis];
          double low = group.lows[cell][axis];
          if (formulas.laws().get(i) instanceof Continuous law) {
            double width = group.highs[cell][axis] - low;
            inputs[i] = Fused.fma(parameters[i], width, low);
            weight *= width;
            logWeight += law.logDensity(inputs[i]);
          } else if (formulas.laws().get(i) instanceof Discrete law) {
            inputs[i] = law.value((int) low);
            weight *= law.probability((int) low);
          }
        }
        logWeight += Elementary.log2(weight) * Elementary.LN2;
      }
      return logWeight;
    }
  }
}
