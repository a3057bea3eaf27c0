package org.glyap.internal.solve;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.ensemble.Compound;
import org.glyap.internal.ensemble.Frames;
import org.glyap.internal.ensemble.Gaussian;
import org.glyap.internal.ensemble.MatrixModel;
import org.glyap.internal.ensemble.Model;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.montecarlo.Singularities;

/**
 * The two forms of a question about k-volumes: compound matrices, and frames. For k = 1 both are
 * the model.
 */
final class Volumes {
  /** A larger compound is of no use to any method. */
  private static final int LARGEST_COMPOUND = 30;

  private final Job job;
  private final int k;
  private final Optional<Model> compound;

  Volumes(Job job) {
    this.job = job;
    k = job.settings().volume();
    int d = job.model().dimension();
    if (k > d) {
      throw new IllegalArgumentException("a volume has at most d = " + d + " dimensions, not " + k);
    }
    compound =
        k > 1
                && job.model() instanceof MatrixModel matrices
                && Compound.dimension(d, k) <= LARGEST_COMPOUND
                && (double) d * d * d < 1e5
            ? Optional.of(Compound.of(matrices, k))
            : Optional.empty();
  }

  Optional<Job> forMatrices(Job own) {
    return k == 1
        ? Optional.of(own)
        : compound.map(model -> own.with(model).with(own.settings().forOtherSpace()));
  }

  Job forPaths(Job own) {
    return k == 1 ? own : own.with(Frames.of(own.model(), k, false));
  }

  /**
   * Whether every vector of the compound is a volume. Otherwise only positive orders agree, since
   * they depend on the norm of the product alone.
   */
  static boolean isFaithful(Job matrices, Job original) {
    return matrices.model().dimension() <= original.model().dimension();
  }

  /** The value at this order, if it needs no run. */
  Optional<Result> singularity(double q) {
    String name = Methods.exactName(job);
    if (k > 1 && job.model() instanceof Gaussian gaussian && q != 0) {
      return gaussian
          .divergence(q, k)
          .map(caution -> Result.around(name, Double.POSITIVE_INFINITY, 0).warn(List.of(caution)));
    }
    return Singularities.at(forMatrices(job).orElseGet(() -> forPaths(job)), q, name);
  }
}
