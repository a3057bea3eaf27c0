package org.glyap.internal.exact.replica;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Arnoldi;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixChoice;
import org.glyap.internal.model.Quadrature;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;

/**
 * Finds the exact derivatives of a replica matrix's eigenvalue by the entries of a list of
 * matrices. Each is the replica matrix's own derivative, between its left and right eigenvectors.
 */
public final class ReplicaSlopes {
  /** Two computations that differ by more than this share have met an eigenvalue that is double. */
  private static final double AGREEMENT = 1e-8;

  /** The error bound is this many times the difference between two differently rounded results. */
  private static final double SAFETY = 30;

  private static final double MOST_WORK = 4e9;

  private final Job job;
  private final MatrixChoice choice;
  private final int d;
  private final int q;
  private final boolean elasticity;
  private final Forms forms;
  private final ReplicaBuilder.Scaled replica;
  private final int size;

  /**
   * Returns the derivatives row after row; nothing if the replica method cannot serve the order, or
   * the eigenvalue is not simple.
   */
  public static Optional<List<Result>> of(Job job, double q, boolean elasticity) {
    try {
      new Replica(job, q, new Goal(0, MOST_WORK));
    } catch (Inapplicable e) {
      return Optional.empty();
    }
    ReplicaSlopes slopes = new ReplicaSlopes(job, (int) q, elasticity);
    double[] first = slopes.compute(0);
    double scatter = Norms.largest(Dense.combine(1, first, -1, slopes.compute(1)));
    double largest = Norms.largest(first);
    if (!(scatter <= AGREEMENT * largest && Double.isFinite(largest))) {
      return Optional.empty();
    }
    List<Result> results = new ArrayList<>();
    for (double slope : first) {
      double error = slope == 0 && elasticity ? 0 : SAFETY * scatter + 1e-13 * largest;
      results.add(
          Result.of(MethodChoice.REPLICA.label(), slope + 0.0, ErrorSource.ROUNDING, error));
    }
    return Optional.of(results);
  }

  private ReplicaSlopes(Job job, int q, boolean elasticity) {
    this.job = job;
    this.q = q;
    this.elasticity = elasticity;
    choice = Capability.CHOICE.of(job.model()).orElseThrow();
    d = choice.dimension();
    forms = new Forms(d, q, job.clock());
    ReplicaBuilder builder = new ReplicaBuilder(forms, d, q, 1);
    Regimes regimes = Regimes.of(choice).orElseThrow();
    replica =
        ReplicaBuilder.joined(
            regimes.laws().stream().map(law -> builder.ofRule(Quadrature.of(law, 1))).toList(),
            regimes);
    size = (int) Math.rint(Math.sqrt(replica.matrix().length));
  }

  private double[] compute(int trial) {
    double[] matrix = replica.matrix().clone();
    double[] units = Replica.balance(matrix, size);
    SplittableRandom random = new SplittableRandom(trial);
    Arnoldi right = eigenpair(matrix, random);
    Arnoldi left = eigenpair(Dense.transpose(matrix, size), random);
    double[] past = new double[size];
    double[] future = new double[size];
    Arrays.setAll(past, i -> right.vector()[i] * units[i]);
    Arrays.setAll(future, i -> left.vector()[i] / units[i]);
    boolean found = Math.max(left.residual(), right.residual()) < AGREEMENT && right.value() > 0;
    return Dense.times(
        found ? q / right.value() / Dense.dot(past, future, 0) : Double.NaN,
        betweenEigenvectors(future, past));
  }

  /** Solves in random units, so that each call has another start and other rounding errors. */
  private Arnoldi eigenpair(double[] matrix, SplittableRandom random) {
    double[] units = random.doubles(size, 0.5, 2).toArray();
    double[] scaled = new double[size];
    Arnoldi.LinearMap map =
        (x, out) -> {
          job.clock().check();
          Arrays.setAll(scaled, i -> x[i] * units[i]);
          Arrays.setAll(out, row -> Dense.dot(scaled, matrix, row * size) / units[row]);
        };
    Arnoldi found = Arnoldi.of(size, map);
    Arrays.setAll(scaled, i -> found.vector()[i] * units[i]);
    return new Arnoldi(found.value(), found.ratio(), scaled, found.residual());
  }

  /** A chain's vectors have a block for each state, and a set's have one for all. */
  private double[] betweenEigenvectors(double[] future, double[] past) {
    int block = (int) Forms.size(d, q);
    double scale = StrictMath.exp(-replica.logFactor() / q);
    double[] slopes = new double[d * d];
    for (int to = 0; to < choice.matrices().count(); to++) {
      double[] arriving = new double[block];
      for (int e = 0; e < size; e++) {
        arriving[e % block] += choice.weight(e / block, to) * past[e];
      }
      double[] matrix = Dense.times(scale, choice.matrices().get(to));
      int blockStart = to * block % size;
      double[] parts =
          forms.gradient(
              matrix, Arrays.copyOfRange(future, blockStart, blockStart + block), arriving);
      Arrays.setAll(slopes, e -> slopes[e] + parts[e] * (elasticity ? matrix[e] : scale));
    }
    return slopes;
  }
}
