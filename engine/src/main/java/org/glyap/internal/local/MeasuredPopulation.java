package org.glyap.internal.local;

import java.io.Serializable;
import org.glyap.internal.base.Clock;

/** A population that can be moved on and measured. Not thread-safe. */
interface MeasuredPopulation {
  /** Makes the populations of a run, in any JVM. */
  interface Factory extends Serializable {
    MeasuredPopulation make(long seed);

    /** The particles of a population. */
    int particles();

    /** Returns the number of steps in one {@link MeasuredPopulation#move}. */
    int stride();

    /** Roughly the nanoseconds of a move and a measurement. */
    double cost();

    double bytes();
  }

  /** Takes some steps and measures, and tells whether any particle is left. */
  boolean move(Clock clock);

  /** Returns the totals of the last measurement. */
  Totals totals();
}
