package org.glyap.internal.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.glyap.internal.law.Law;
import org.glyap.internal.text.Caution;

/** A Java function from the parameters to the matrix. */
public final class FunctionModel implements MatrixModel {
  private final int d;
  private final List<Law> laws;
  private final Set<Trait> traits;
  private final BiConsumer<double[], double[]> function;
  private final Tails tails = new Tails(this);

  public FunctionModel(
      int d, List<Law> laws, Set<Trait> traits, BiConsumer<double[], double[]> function) {
    this.d = d;
    this.laws = laws;
    this.traits = traits;
    this.function = function;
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
  public void matrix(double[] parameters, double[] out) {
    Arrays.fill(out, 0, d * d, 0);
    function.accept(parameters, out);
    Matrices.requireFinite(out, d, parameters);
  }

  @Override
  public Optional<Caution> divergence(double q) {
    return tails.divergence(q);
  }

  @Override
  public double cost() {
    return 20 + 5.0 * laws.size() + 2.0 * d * d;
  }

  @Override
  public Mover mover(int length) {
    return new MatrixMover(this, length);
  }
}
