package org.glyap.internal.sampled.exponents;

import java.util.Optional;
import org.glyap.internal.base.Clock;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.State;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.rmc.Draws;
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

  /** An orbit's single vector is normalised once in this many steps. */
  private static final int SPACING = 8;

  /** It is normalised at every step if an early one stretches or shrinks it by more than this. */
  private static final double MILD = 1e8;

  /**
   * The numbers of an orbit's jitter. It needs no fresh ones, so each step reads from another
   * place.
   */
  private static final int JITTERS = 1 << 10;

  private final int spacing;
  private final Frames.FrameMover mover;
  private final StreamDraws stream = new StreamDraws();
  private final Draws draws;
  private long position;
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
    Optional<State> orbit = Capability.STATE.of(model).filter(State::isOrbit);
    spacing = model.k() == 1 && orbit.filter(SteppedGroup::isMild).isPresent() ? SPACING : 1;
    draws = orbit.isPresent() ? jitters() : stream;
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

  private Draws jitters() {
    Row table = Arithmetic.DOUBLE.tile(JITTERS + lanes).row();
    Kernels.SCALAR.uniform(seed, table, table.length());
    return (any, draw, out, n) ->
        table.copyTo((int) SplitMix.next(position + draw) & (JITTERS - 1), out, 0, n);
  }

  private static boolean isMild(State state) {
    return state.matrices(SPACING).stream()
        .mapToDouble(Norms::largest)
        .allMatch(size -> size < MILD && size > 1 / MILD);
  }

  @Override
  void move(Clock clock) {
    for (int step = 0; step < shape.leg(); step++) {
      position = SplitMix.skip(seed, (steps + step) * stride);
      stream.seek(position, 0, lanes);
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
  int moving() {
    return movingRows.length;
  }

  @Override
  double variable(int lane, int index) {
    return rows[movingRows[index]].get(lane);
  }
}
