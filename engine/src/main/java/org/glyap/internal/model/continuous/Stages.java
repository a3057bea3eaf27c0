package org.glyap.internal.model.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.CompiledLoop;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.LoopBuilder;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.formula.BlockProgram;
import org.glyap.internal.math.formula.Graph;

/**
 * The arrays of one step of Dormand and Prince's embedded pair of order 8, with its two estimates
 * of the error (DOP853 in Hairer, Nørsett and Wanner, 1993). It knows nothing of what the arrays
 * hold. Each slope is already multiplied by its step, so every lane may have a step of its own. Not
 * thread-safe.
 */
public final class Stages {
  public static final int COUNT = 12;

  /** For each stage after the first, the weights of the slopes before it. */
  private static final double[][] POINTS = {
    {0.05260015195876773},
    {0.0197250569845379, 0.0591751709536137},
    {0.02958758547680685, 0, 0.08876275643042054},
    {0.2413651341592667, 0, -0.8845494793282861, 0.924834003261792},
    {0.037037037037037035, 0, 0, 0.17082860872947386, 0.12546768756682242},
    {0.037109375, 0, 0, 0.17025221101954405, 0.06021653898045596, -0.017578125},
    {
      0.03709200011850479,
      0,
      0,
      0.17038392571223998,
      0.10726203044637328,
      -0.015319437748624402,
      0.008273789163814023
    },
    {
      0.6241109587160757,
      0,
      0,
      -3.3608926294469414,
      -0.868219346841726,
      27.59209969944671,
      20.154067550477894,
      -43.48988418106996
    },
    {
      0.47766253643826434,
      0,
      0,
      -2.4881146199716677,
      -0.590290826836843,
      21.230051448181193,
      15.279233632882423,
      -33.28821096898486,
      -0.020331201708508627
    },
    {
      -0.9371424300859873,
      0,
      0,
      5.186372428844064,
      1.0914373489967295,
      -8.149787010746927,
      -18.52006565999696,
      22.739487099350505,
      2.4936055526796523,
      -3.0467644718982196
    },
    {
      2.273310147516538,
      0,
      0,
      -10.53449546673725,
      -2.0008720582248625,
      -17.9589318631188,
      27.94888452941996,
      -2.8589982771350235,
      -8.87285693353063,
      12.360567175794303,
      0.6433927460157636
    }
  };

  /** The weights of the step itself, and of its errors by the methods of order 5 and of order 3. */
  private static final double[][] RESULTS = {
    {
      0.054293734116568765,
      0,
      0,
      0,
      0,
      4.450312892752409,
      1.8915178993145003,
      -5.801203960010585,
      0.3111643669578199,
      -0.1521609496625161,
      0.20136540080403034,
      0.04471061572777259
    },
    {
      0.01312004499419488,
      0,
      0,
      0,
      0,
      -1.2251564463762044,
      -0.4957589496572502,
      1.6643771824549864,
      -0.35032884874997366,
      0.3341791187130175,
      0.08192320648511571,
      -0.022355307863886294
    },
    {
      -0.18980075407240762,
      0,
      0,
      0,
      0,
      4.450312892752409,
      1.8915178993145003,
      -5.801203960010585,
      -0.4226823213237919,
      -0.1521609496625161,
      0.20136540080403034,
      0.02265179219836082
    }
  };

  /** The weight of the error of order 3, in the quotient that has the order 8. */
  private static final double THIRD_ORDER_WEIGHT = 0.01;

  public final Row start;
  public final Row end;
  public final Row fifthOrderError;
  public final Row thirdOrderError;

  private final int length;
  private final Row point;
  private final Row[] slopes = new Row[COUNT];
  private final List<WeightedSums> sums = new ArrayList<>();

  /**
   * A loop that sums slopes, with its rows: the start, the slopes that it needs, and its results.
   */
  private record WeightedSums(CompiledLoop loop, Row[] rows) {}

  /** Makes arrays of zeros that hold at least this many numbers. */
  public Stages(int numbers) {
    length = (numbers + BlockProgram.VECTOR - 1) / BlockProgram.VECTOR * BlockProgram.VECTOR;
    Tile tile = Arithmetic.DOUBLE.tile(Math.max(1, length));
    start = tile.row();
    end = tile.row();
    fifthOrderError = tile.row();
    thirdOrderError = tile.row();
    point = tile.row();
    Arrays.setAll(slopes, stage -> tile.row());
    for (double[] weights : POINTS) {
      sums.add(summing(new double[][] {weights}, point));
    }
    sums.add(summing(RESULTS, end, fifthOrderError, thirdOrderError));
  }

  /** Only the first of the results begins from the start. */
  private WeightedSums summing(double[][] weights, Row... results) {
    LoopBuilder loop = new LoopBuilder();
    List<Row> rows = new ArrayList<>(List.of(start));
    int[] totals = new int[results.length];
    for (int stage = 0; stage < weights[0].length; stage++) {
      if (weights[0][stage] != 0) {
        int slope = loop.load(rows.size(), 0);
        rows.add(slopes[stage]);
        for (int i = 0; i < totals.length; i++) {
          int weight = loop.constant(weights[i][stage]);
          totals[i] =
              stage == 0
                  ? loop.apply(LoopBuilder.Kind.MULTIPLY, slope, weight)
                  : loop.fma(slope, weight, totals[i]);
        }
      }
    }
    totals[0] = loop.apply(LoopBuilder.Kind.ADD, totals[0], loop.load(0, 0));
    for (int i = 0; i < totals.length; i++) {
      loop.store(totals[i], rows.size(), 0);
      rows.add(results[i]);
    }
    return new WeightedSums(loop.build(), rows.toArray(new Row[0]));
  }

  /** Returns the point at which a stage takes its slope, given the slopes before it. */
  public Row point(Kernel kernel, int stage) {
    if (stage == 0) {
      return start;
    }
    run(kernel, sums.get(stage - 1));
    return point;
  }

  public Row slope(int stage) {
    return slopes[stage];
  }

  /** Writes the end and its errors, given every slope. */
  public void finish(Kernel kernel) {
    run(kernel, sums.get(COUNT - 1));
  }

  private void run(Kernel kernel, WeightedSums sum) {
    sum.loop.run(kernel.usesVectorForm(sum.loop, sum.rows, length), sum.rows, length);
  }

  /** The node of a step's squared error, from those of the squares of its two estimates. */
  static int squaredError(Graph graph, int fifth, int third) {
    int both =
        graph.plus(Double.MIN_NORMAL, graph.sum(fifth, graph.times(THIRD_ORDER_WEIGHT, third)));
    return graph.product(fifth, graph.quotient(fifth, both));
  }
}
