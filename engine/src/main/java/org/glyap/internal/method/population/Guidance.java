package org.glyap.internal.method.population;

import java.util.List;
import java.util.function.Supplier;
import org.glyap.internal.model.Model;
import org.glyap.internal.mover.StreamDraws;
import org.glyap.internal.mover.TileDraws;

/**
 * How a population departs from the paper's.
 *
 * @param draws makes each thread's source of random numbers
 * @param ordered whether particles are put in order of direction as they are resampled
 * @param stages models that act in turn in place of the whole, with resampling between; or none
 */
public record Guidance(Supplier<TileDraws> draws, boolean ordered, List<? extends Model> stages) {
  /** Independent draws, in no order. */
  public static final Guidance NONE = new Guidance(StreamDraws::new, false, List.of());
}
