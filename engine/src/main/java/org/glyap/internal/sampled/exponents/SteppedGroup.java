package org.glyap.internal.sampled.exponents;

import org.glyap.internal.kernel.Norms;

import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.State;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.rmc.StreamDraws;
import org.glyap.internal.run.Replicate;

/** Long paths of a model that takes steps, with a frame in each lane. */
final class SteppedGroup extends PathGroup {
  record Factory(Shape shape, Frames model) implements Replicate.Factory<Seen> {
    @Override
    public Replicate<Seen> start(int index) {
      return new SteppedGroup(shape, model, index);
    }
  }

  /** An orbit's single vector is normalised this seldom, unless its first steps stretch it by more than the next. */
private static final int SPACING = 8;

private static final double MILD = 1e8;

private final int spacing;
private final Frames.FrameMover mover;
  private final StreamDraws draws = new StreamDraws();
  private final long stride;
  private final Row[] rows;
  private final Row[] logs;

  /** The row of each moving variable. */
  private final int[] movingRows;

  private SteppedGroup(Shape shape, Frames model, int index) {
    super(shape, index);
    Tile tile = Arithmetic.DOUBLE.tile(lanes);
    mover = model.mover(tile);
    stride = (long) lanes * model.draws();
    rows = tile.rows(model.rows());
    Row.fill(
        model.particle(Starts.unit(shape.settings().sampling().start(), model.dimension())), rows);
    logs = tile.rows(model.k());
spacing = model.k() == 1 && Capability.STATE.of(model).filter(state -> state.isOrbit() && isMild(state)).isPresent() ? SPACING : 1;
    movingRows =
        Capability.STATE
            .of(model)
            .map(State::written)
            .map(
                written ->
                    written.moving().stream()
                        .mapToInt(
                            variable -> model.dimension() + written.variables().indexOf(variable))
                        .toArray())
            .orElse(new int[0]);
  }

  private static boolean isMild(State state) {
  return state.matrices(SPACING).stream().mapToDouble(Norms::largest).allMatch(size -> size < MILD && size > 1 / MILD);
}

@Override
  void move(Clock clock) {
    for (int step = 0; step < shape.leg(); step++) {
      draws.seek(SplitMix.skip(seed, (steps + step) * stride), 0, lanes);
      if ((shape.leg() - 1 - step) % spacing != 0) {
  mover.moveUnnormalised(kernel, draws, rows, lanes);
  continue;
}
mover.move(kernel, draws, rows, lanes);
      for (int j = 0; j < logs.length; j++) {
        kernel.add(mover.logStretches(j), logs[j], logs[j], lanes);
      }
    }
  }

  @Override
  void read(int lane, double[] columns) {
    columns[TIME] = shape.leg();
    for (int j = 0; j < logs.length; j++) {
      columns[FIRST_LOG + j] = Elementary.LN2 * logs[j].get(lane);
      logs[j].set(lane, 0);
    }
  }

  @Override
  double variable(int lane, int index) {
    return rows[movingRows[index]].get(lane);
  }
}
