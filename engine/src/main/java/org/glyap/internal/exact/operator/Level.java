package org.glyap.internal.exact.operator;

import java.util.stream.Stream;
import org.glyap.internal.base.Memory;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Quadrature;
import org.glyap.internal.model.Regimes;

/**
 * One step of refinement, in which the mesh and the quadrature grow together.
 *
 * @param side the panels along an edge of the cube
 * @param order the nodes along an edge of a panel
 * @param nodes of the quadrature, for each continuous variable
 * @param depth of a graded {@link Mesh}; 0 for an even one
 */
record Level(Regimes regimes, int side, int order, int nodes, double depth) {
  /** The side and order of each level for d = 3. The order rises first, as panels cost so much. */
  private static final int[][] SPACE = {
    {2, 3}, {2, 4}, {2, 5}, {2, 6}, {2, 8}, {4, 5}, {4, 7}, {6, 6}, {8, 6}
  };

  private static final double MOST_BYTES = 1e9;
  private static final double MOST_NODES = 4e6;

  /** A graded mesh skips this many of those levels, whose polynomials cannot follow a power. */
  private static final int TOO_COARSE_TO_GRADE = 2;

  /** Returns a level by its number, which is 0 for the coarsest. */
  static Level of(Regimes regimes, Grading grading, double q, int number) {
    int d = regimes.dimension();
    long variables = factors(regimes).mapToLong(Level::variables).max().orElseThrow();
    double first = variables > 2 ? 3.4 : variables == 2 ? 12 : d == 3 ? 10 : 28;
    double growth = variables > 2 ? 1.3 : variables == 2 || d == 3 ? 1.4 : 1.5;
    int nodes = (int) Math.round(first * StrictMath.pow(growth, number));
    int cells = regimes.laws().stream().mapToInt(MatrixModel::panels).max().orElseThrow();
    if (cells > 1) {
      nodes = 4 + number + (int) (nodes / Math.sqrt(2.0 * cells));
    }
    double depth = grading.at(number, q);
    double crowding = grading.crowding(number, q);
    if (d < 3) {
      double half = d == 1 ? 1 : StrictMath.pow(1.5, number) + 0.3 * number;
      return new Level(
          regimes, 2 * (int) Math.round(crowding * half), Mesh.PLANE_ORDER, nodes, depth);
    }
    int place = number + (depth > 0 ? TOO_COARSE_TO_GRADE : 0);
    int beyond = Math.max(0, place + 1 - SPACE.length);
    int[] sizes = SPACE[place - beyond];
    int side = 2 * (int) Math.round(crowding * sizes[0] / 2.0 * StrictMath.pow(1.4, beyond));
    return new Level(regimes, side, sizes[1], nodes, depth);
  }

  private static Stream<? extends MatrixModel> factors(Regimes regimes) {
    return regimes.laws().stream().flatMap(law -> law.factors().stream());
  }

  private static long variables(MatrixModel factor) {
    return Capability.GAUSSIAN.isIn(factor)
        ? factor.dimension() - 1
        : Quadrature.continuous(factor);
  }

  Mesh mesh() {
    return new Mesh(regimes.dimension(), side, order, depth);
  }

  /** The nodes of one regime. A graded mesh is used only within the positive cone. */
  private double nodesOfMesh() {
    int d = regimes.dimension();
    return d * Math.pow((depth > 0 ? 0.5 : 1) * side * order, d - 1);
  }

  double unknowns() {
    return regimes.count() * nodesOfMesh();
  }

  /** Returns the cost in nominal nanoseconds; infinite if the level would not fit in memory. */
  double work() {
    double block = Math.pow(order, regimes.dimension() - 1);
    double work = 0;
    double entries = 0;
    for (MatrixModel factor : factors(regimes).toList()) {
      double cloud = factor.imageRuleSize(nodes);
      // The images under one variable lie on a curve, which meets few of the panels when d = 3.
      boolean curve =
          variables(factor) == 1 && factor.laws().stream().noneMatch(Discrete.class::isInstance);
      double met = curve ? Math.min(cloud, 2.0 * side) : cloud;
      entries += nodesOfMesh() * (Math.min(nodesOfMesh(), met * block) + 80);
      double perNode = 300 + nodesOfMesh() * (20 + 1.2 * block);
      work += cloud > MOST_NODES ? Double.POSITIVE_INFINITY : cloud * perNode;
    }
    return 8 * entries > Math.min(MOST_BYTES, Memory.available() / 2)
        ? Double.POSITIVE_INFINITY
        : work + 15 * entries + (20_000 + 30.0 * (regimes.count() - 1)) * unknowns();
  }
}
