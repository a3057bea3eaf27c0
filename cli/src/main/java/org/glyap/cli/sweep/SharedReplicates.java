package org.glyap.cli.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Options;
import org.glyap.internal.method.Delegate;

/**
 * One estimate whose replicates run on a cluster. Each task makes the same call as the driver, so
 * it reaches the same sizes and guide; it then runs its own replicate, and leaves with the record.
 */
public final class SharedReplicates {
  private SharedReplicates() {}

  /** The same bits as the call would give on one machine. */
  public static Estimate estimate(
      Cluster cluster, Study study, Map<String, Double> parameters, Ensemble ensemble, double q) {
    List<List<Serializable>> rounds = new ArrayList<>();
    return call(
        study,
        ensemble,
        q,
        new Delegate() {
          @Override
          public List<Serializable> run(int count, IntFunction<Serializable> local) {
            Serializable[] records = new Serializable[count];
            cluster.map(
                IntStream.range(0, count).boxed().toList(),
                new ReplicateWork(study, parameters, q, List.copyOf(rounds)),
                done -> records[done.index] = done.record,
                () -> false);
            rounds.add(List.of(records));
            return List.of(records);
          }
        });
  }

  private static Estimate call(Study study, Ensemble ensemble, double q, Delegate delegate) {
    Options options = study.options().threads(1).build();
    delegate.attachTo(options);
    return Glyap.estimate(ensemble, q, options);
  }

  /** A replicate's record, which ends its task's call. */
  private static final class Done extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int index;
    final Serializable record;

    Done(int index, Serializable record) {
      super(null, null, false, false);
      this.index = index;
      this.record = record;
    }
  }

  /**
   * Runs one replicate.
   *
   * @param earlier the records of the call's runs so far; a tolerance or an equation takes several
   */
  private record ReplicateWork(
      Study study, Map<String, Double> parameters, double q, List<List<Serializable>> earlier)
      implements Cluster.Work<Integer, Done> {
    @Override
    public Done apply(Integer index) {
      Iterator<List<Serializable>> replay = earlier.iterator();
      try {
        call(
            study,
            study.source().load(parameters).ensemble(),
            q,
            new Delegate() {
              @Override
              public List<Serializable> run(int count, IntFunction<Serializable> local) {
                if (replay.hasNext()) {
                  return replay.next();
                }
                throw new Done(index, local.apply(index));
              }
            });
      } catch (Done done) {
        return done;
      }
      throw new IllegalStateException("the task never reached its replicate");
    }
  }
}
