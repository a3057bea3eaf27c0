package org.glyap.internal.exact.operator;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.model.ImageRule;
import org.glyap.internal.run.Job;

/** The operator u ↦ E u(Ax) as a block-sparse matrix, on the panels that a start can reach. */
final class Collocation {
  private static final int TILE = 512;
  private static final int ROWS_PER_TASK = 1024;

  /** One row: a node's weights for the monomials on each panel that its images meet. */
  private record Equation(int[] panels, double[] weights) {}

  /** The scratch arrays that one thread needs to make rows. */
  private final class Workspace {
    final double[][] images = new double[mesh.d][TILE];
    final Mesh.Places places = new Mesh.Places(TILE);
    final Row logWeights = new Row(new double[TILE]);
    final Row weights = new Row(places.sizes);
    final double[] sums = new double[mesh.panels * mesh.block];
    final boolean[] met = new boolean[mesh.panels];
    final IntArrayList order = new IntArrayList();
  }

  private final Mesh mesh;
  private final ImageRule cloud;
  private final double q;

  /** log₂ of the factor that was taken out of every entry. */
  final double logScale;

  private final Kernel kernel;
  private final List<Equation> rows = new ArrayList<>();

  /** Each reached panel's place among the unknowns; −1 for the others. */
  private final int[] slots;

  private final Queue<Workspace> spare = new ConcurrentLinkedQueue<>();

  /** Reads the slots only when it is applied, so they may be filled as its rows are made. */
  Collocation(Mesh mesh, int[] slots, ImageRule cloud, double q, Kernel kernel) {
    this.mesh = mesh;
    this.cloud = cloud;
    this.q = q;
    this.kernel = kernel;
    logScale = cloud.logScale(q);
    this.slots = slots;
  }

  /** Makes the rows of some more panels, and returns the panels that their images meet. */
  int[] extend(Job job, int[] panels) {
    IntArrayList met = new IntArrayList();
    for (List<Equation> made :
        job.workers().map(panels.length, i -> rowsOf(panels[i], job.clock()))) {
      rows.addAll(made);
      made.forEach(row -> met.addElements(met.size(), row.panels));
    }
    return met.toIntArray();
  }

  private List<Equation> rowsOf(int panel, Clock clock) {
    Workspace space = Objects.requireNonNullElseGet(spare.poll(), Workspace::new);
    List<Equation> made =
        Workers.inTurn(mesh.block, node -> row(mesh.point(panel, node), space, clock));
    spare.add(space);
    return made;
  }

  private Equation row(double[] x, Workspace space, Clock clock) {
    clock.check();
    Row weights = space.weights;
    for (int from = 0; from < cloud.logWeights().length; from += TILE) {
      int n = Math.min(TILE, cloud.logWeights().length - from);
      cloud.images(x, from, n, space.images);
      mesh.locate(space.images, n, space.places);
      System.arraycopy(cloud.logWeights(), from, space.logWeights.doubles(), 0, n);
      kernel.log2(q, weights, weights, n);
      kernel.combine(1, weights, 1, space.logWeights, -logScale, weights, n);
      kernel.exp2(1, weights, 0, weights, n);
      addToPanels(space, n);
    }
    Equation row =
        new Equation(space.order.toIntArray(), new double[space.order.size() * mesh.block]);
    space.order.clear();
    for (int i = 0; i < row.panels.length; i++) {
      int at = row.panels[i] * mesh.block;
      System.arraycopy(space.sums, at, row.weights, i * mesh.block, mesh.block);
      Arrays.fill(space.sums, at, at + mesh.block, 0);
      space.met[row.panels[i]] = false;
    }
    return row;
  }

  /** This loop has its own method, which the JIT compiles sooner than it would the whole row. */
  private void addToPanels(Workspace space, int n) {
    for (int m = 0; m < n; m++) {
      int panel = space.places.panels[m];
      if (!space.met[panel]) {
        space.met[panel] = true;
        space.order.add(panel);
      }
      mesh.addPowers(space.places, m, space.places.sizes[m], space.sums);
    }
  }

  double[] apply(double[] values, Workers workers) {
    double[] powers = mesh.powers(values);
    double[] image = new double[values.length];
    int parts = image.length / ROWS_PER_TASK + 1;
    workers.map(
        parts,
        part -> {
          int end = Math.min(image.length, (part + 1) * ROWS_PER_TASK);
          for (int r = part * ROWS_PER_TASK; r < end; r++) {
            image[r] = dot(rows.get(r), powers);
          }
          return part;
        });
    return image;
  }

  private double dot(Equation row, double[] powers) {
    int block = mesh.block;
    double sum = 0;
    for (int i = 0; i < row.panels.length; i++) {
      int at = slots[row.panels[i]] * block;
      sum += dot(row.weights, i * block, powers, at, block);
    }
    return sum;
  }

  private static double dot(double[] x, int from, double[] y, int at, int n) {
    if (n == Mesh.PLANE_ORDER) {
      return ((x[from] * y[at] + x[from + 1] * y[at + 1])
              + (x[from + 2] * y[at + 2] + x[from + 3] * y[at + 3]))
          + ((x[from + 4] * y[at + 4] + x[from + 5] * y[at + 5])
              + (x[from + 6] * y[at + 6] + x[from + 7] * y[at + 7]));
    }
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += x[from + j] * y[at + j];
    }
    return sum;
  }
}
