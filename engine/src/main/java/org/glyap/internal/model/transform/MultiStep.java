package org.glyap.internal.model.transform;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Wrapper;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;
import org.jspecify.annotations.Nullable;

/**
 * Several steps with no normalising between them, which is most of a small model's work. It needs
 * the plain draws of a stream, for a tile that is the whole population.
 */
public record MultiStep(Model base, int steps) implements Wrapper {
  /** A table of this many numbers stays in the second-level cache. */
  private static final int MOST_ENTRIES = 1 << 15;

  /**
   * Joins steps into one. A finite set takes them from a table of its products where it can.
   *
   * @param steps a power of two
   */
  public static Model of(Model model, int steps) {
    Model word = model;
    int length = 1;
    while (length < steps && word instanceof FiniteSet set && isWorthSquaring(set)) {
      word = squared(set);
      length *= 2;
    }
    // A few matrices are chosen in lanes, which beats a table of no more than pairs.
    boolean few = model instanceof FiniteSet set && set.matrices().count() <= Discrete.FEW;
    return few && length < 4
        ? new MultiStep(model, steps)
        : length == steps ? word : new MultiStep(word, steps / length);
  }

  /** Whether a result of {@link #of} looks its matrices up, which is done a lane at a time. */
  public static boolean isListed(Model model) {
    Model word = model instanceof MultiStep several ? several.base : model;
    return word instanceof FiniteSet set && set.isListed();
  }

  private static FiniteSet squared(FiniteSet set) {
    int d = set.dimension();
    Matrices matrices = set.matrices();
    int count = matrices.count();
    return new FiniteSet(
        Matrices.tabulate(
            d,
            count * count,
            pair -> Dense.product(matrices.get(pair / count), matrices.get(pair % count), d)),
        Dense.tabulate(
            count * count, pair -> set.probability(pair / count) * set.probability(pair % count)));
  }

  private static boolean isWorthSquaring(FiniteSet set) {
    Matrices matrices = set.matrices();
    return matrices.count() > 1
        && (long) matrices.count() * matrices.entries().length <= MOST_ENTRIES;
  }

  @Override
  public List<Law> laws() {
    return Collections.nCopies(steps, base.laws()).stream().flatMap(List::stream).toList();
  }

  @Override
  public int draws() {
    return steps * base.draws();
  }

  @Override
  public double cost() {
    return steps * base.cost();
  }

  @Override
  public Mover mover(Tile tile) {
    return new MultiStepMover(tile);
  }

  /** Each step has a mover of its own, which remembers its matrices. */
  private final class MultiStepMover implements Mover, Draws {
    private final Mover[] movers = new Mover[steps];
    private final int stride = base.draws();
    private final int length;
    private @Nullable Draws source;
    private @Nullable Row uniforms;
    private boolean drawn;
    private int offset;

    MultiStepMover(Tile tile) {
      length = draws() * tile.length();
      Arrays.setAll(movers, step -> base.mover(tile));
    }

    @Override
    public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
      source = draws;
      drawn = false;
      for (int step = 0; step < movers.length; step++) {
        offset = step * stride;
        movers[step].move(kernel, this, rows, n);
      }
    }

    @Override
    public void moveAgain(Kernel kernel, Draws draws, Row[] rows, int n) {
      for (int step = 0; step < movers.length; step++) {
        offset = step * stride;
        movers[step].moveAgain(kernel, this, rows, n);
      }
    }

    @Override
    public void adjust(Kernel kernel, double q, Row logWeights, int n) {
      for (Mover mover : movers) {
        mover.adjust(kernel, q, logWeights, n);
      }
    }

    @Override
    public void uniform(Kernel kernel, int draw, Row out, int n) {
      if (uniforms == null) {
        // Only now is it known which arithmetic the movers draw in.
        uniforms = out.arithmetic().tile(length).row();
      }
      if (!drawn) {
        // The draws of a whole tile lie one after another, so one long loop makes them all.
        Objects.requireNonNull(source).uniform(kernel, 0, uniforms, draws() * n);
        drawn = true;
      }
      uniforms.copyTo((offset + draw) * n, out, 0, n);
    }
  }
}
