package org.glyap.internal.model;

import java.util.Arrays;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.builtin.SineMap;
import org.glyap.internal.model.recipe.Calculus;
import org.glyap.internal.model.recipe.Recipe;

/** Small models, written briefly. */
public final class Models {
  public static final MatrixModel SINE = new SineMap(Math.PI, Math.PI);

  /** Its ℓ(1) is the logarithm of the spectral radius of the mean matrix, [2.5 1; 1.5 1]. */
  public static final FiniteSet POSITIVE = set(2, 2, 1, 1, 1, 3, 1, 2, 1);

  public static final double POSITIVE_GROWTH = Math.log((3.5 + Math.sqrt(8.25)) / 2);

  private Models() {}

  /** Equally likely matrices, each row after row. */
  public static FiniteSet set(int d, double... entries) {
    return FiniteSet.of(new Matrices(d, entries));
  }

  /** Two matrices, of which the second has this chance. */
  public static FiniteSet withRare(double chance, int d, double... entries) {
    return new FiniteSet(new Matrices(d, entries), new double[] {1 - chance, chance});
  }

  /** Two matrices, with the chances of leaving each. */
  public static Markov chain(double leaveFirst, double leaveSecond, int d, double... entries) {
    return new Markov(
        new Matrices(d, entries),
        new double[][] {{1 - leaveFirst, leaveFirst}, {leaveSecond, 1 - leaveSecond}});
  }

  /**
   * Takes declarations such as "x ~ normal(0, 1)" for a draw and "s = next" for a state from 0.3.
   */
  public static Recipe recipe(String... declarations) {
    Recipe recipe = new Recipe();
    for (String declaration : declarations) {
      String[] sides = declaration.split(" [~=] ");
      if (declaration.contains("~")) {
        recipe.random(sides[0], sides[1]);
      } else {
        recipe.state(sides[0], "0.3", sides[1]);
      }
    }
    return recipe;
  }

  /** Rows that end with a semicolon, of entries that end with a bar. */
  public static String[][] rows(String matrix) {
    return Arrays.stream(matrix.split(";")).map(row -> row.split("\\|")).toArray(String[][]::new);
  }

  /**
   * The equation of a drift. Takes declarations such as "x' = rate" and "x' = rate & noise", from
   * 0.3.
   */
  public static Equation flow(String drift, String... declarations) {
    Recipe recipe = new Recipe();
    for (String declaration : declarations) {
      String[] parts = (declaration + " & 0").split("' = | & ");
      recipe.flow(parts[0], "0.3", parts[1], parts[2]);
    }
    Model model =
        drift.equals("jacobian")
            ? recipe.jacobian(declarations.length, Calculus.ITO)
            : recipe.equation(rows(drift).length, rows(drift), new String[0][][], Calculus.ITO);
    return Capability.CONTINUOUS_TIME.of(model).orElseThrow();
  }

  public static Model formulas(String matrix, String... declarations) {
    return recipe(declarations).model(rows(matrix).length, rows(matrix));
  }

  /** The matrix of a model at some values of its parameters. */
  public static double[] matrix(Model model, double... parameters) {
    double[] matrix = new double[model.dimension() * model.dimension()];
    Capability.INDEPENDENT.of(model).orElseThrow().matrix(parameters, matrix);
    return matrix;
  }

  /** A particle after one move in which every draw is u. */
  public static double[] moved(Model model, double u, double... particle) {
    Tile tile = Arithmetic.DOUBLE.tile(1);
    Row[] rows = tile.rows(model.rows());
    Row.fill(particle, rows);
    model.mover(tile).move(Kernels.SCALAR, (kernel, draw, out, n) -> out.fill(u), rows, 1);
    return Arrays.stream(rows).mapToDouble(row -> row.get(0)).toArray();
  }
}
