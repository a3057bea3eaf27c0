package org.glyap.internal.facts;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a state that no draw reaches. It is the same on every path, so its share of the
 * growth is not noise, and a run must cover whole periods of it.
 *
 * @param period the steps after which it repeats, or so nearly that means over them agree
 * @param mismatch how far those means still differ, as a share of a signal's mean deviation
 * @param lead the steps before it becomes periodic; {@code Long.MAX_VALUE} if too many to take
 * @param variables the indices of the state's variables that belong to it
 * @param phases values of those variables, at times well apart and after the lead
 * @param extremes values of those variables where what they drive is least and greatest
 * @param restless the name of a variable for which no period was found
 */
public record Season(
    long period,
    double mismatch,
    long lead,
    int[] variables,
    List<double[]> phases,
    List<double[]> extremes,
    @Nullable String restless)
    implements Serializable {
  /** The season of a model in which draws reach the whole state, or which has no state. */
  public static final Season NONE =
      new Season(1, 0, 0, new int[0], List.of(), List.of(new double[0]), null);

  /** Receives the value of one row of a particle. */
  public interface Placer {
    void set(int row, double value);
  }

  /** Moves a particle of d components to a numbered phase. With no phases it stays at the start. */
  public void place(int phase, int d, Placer particle) {
    for (int i = 0; i < variables.length && !phases.isEmpty(); i++) {
      particle.set(d + variables[i], phases.get(phase % phases.size())[i]);
    }
  }

  /** Returns this season without its phases, so that every path begins at its start. */
  public Season fromStart() {
    return new Season(period, mismatch, lead, variables, List.of(), extremes, restless);
  }

  /** Rounds a number of steps up to a whole number of periods. */
  public long covering(long steps) {
    return (steps + period - 1) / period * period;
  }
}
