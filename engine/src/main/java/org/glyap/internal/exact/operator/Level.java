package org.glyap.internal.exact.operator;

import org.glyap.internal.base.Memory;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Quadrature;

/**
 * One step of refinement, in which the mesh and the quadrature grow together.
 *
 * @param number counts from 0, the coarsest level
 * @param side the panels along an edge of the cube
 * @param order the nodes along an edge of a panel
 * @param nodes of the quadrature, for each continuous variable
 */
record Level(MatrixModel model, int number, int side, int order, int nodes) {
  /** The side and order of each level for d = 3. The order rises first, as panels cost so much. */
  private static final int[][] SPACE = {
    {2, 3}, {2, 4}, {2, 5}, {2, 6}, {2, 8}, {4, 5}, {4, 7}, {6, 6}, {8, 6}
  };

  private static final double MOST_BYTES = 1e9;
  private static final double MOST_NODES = 4e6;

  static Level of(MatrixModel model, int number) {
    int d = model.dimension();
    long variables = model.factors().stream().mapToLong(Level::variables).max().orElseThrow();
    double first = variables > 2 ? 3.4 : variables == 2 ? 12 : d == 3 ? 10 : 28;
    double growth = variables > 2 ? 1.3 : variables == 2 || d == 3 ? 1.4 : 1.5;
    int nodes = (int) Math.round(first * StrictMath.pow(growth, number));
    if (model.panels() > 1) {
      nodes = 4 + number + (int) (nodes / Math.sqrt(2.0 * model.panels()));
    }
    if (d < 3) {
      int side = d == 1 ? 2 : 2 * (int) Math.round(StrictMath.pow(1.5, number) + 0.3 * number);
      return new Level(model, number, side, Mesh.PLANE_ORDER, nodes);
    }
    int beyond = Math.max(0, number + 1 - SPACE.length);
    int[] sizes = SPACE[number - beyond];
    int side = 2 * (int) Math.round(sizes[0] / 2.0 * StrictMath.pow(1.4, beyond));
    return new Level(model, number, side, sizes[1], nodes);
  }

  private static long variables(MatrixModel factor) {
    return Capability.GAUSSIAN.isIn(factor)
        ? factor.dimension() - 1
        : Quadrature.continuous(factor);
  }

  Mesh mesh() {
    return new Mesh(model.dimension(), side, order);
  }

  double unknowns() {
    return model.dimension() * Math.pow((double) side * order, model.dimension() - 1);
  }

  /** Returns the cost in nominal nanoseconds; infinite if the level would not fit in memory. */
  double work() {
    double block = Math.pow(order, model.dimension() - 1);
    double work = 0;
    double entries = 0;
    for (MatrixModel factor : model.factors()) {
      double cloud = factor.imageRuleSize(nodes);
      // The images under one variable lie on a curve, which meets few of the panels when d = 3.
      boolean curve =
          variables(factor) == 1 && model.laws().stream().noneMatch(Discrete.class::isInstance);
      double met = curve ? Math.min(cloud, 2.0 * side) : cloud;
      entries += unknowns() * (Math.min(unknowns(), met * block) + 80);
      double perNode = 300 + unknowns() * (20 + 1.2 * block);
      work += cloud > MOST_NODES ? Double.POSITIVE_INFINITY : cloud * perNode;
    }
    return 8 * entries > Math.min(MOST_BYTES, Memory.available() / 2)
        ? Double.POSITIVE_INFINITY
        : work + 15 * entries + 20_000 * unknowns();
  }
}
