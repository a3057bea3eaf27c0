package org.glyap.internal.transform;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.law.Law;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.mover.Draws;
import org.glyap.internal.mover.Mover;

/**
 * Several steps with no normalising between them, which is most of a small model's work. It needs
 * the plain draws of a stream, for a tile that is the whole population.
 */
public record Leaps(Model base, int steps) implements Model {

  @Override
  public int dimension() {
    return base.dimension();
  }

  @Override
  public int rows() {
    return base.rows();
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
  public Set<Trait> traits() {
    return Set.of();
  }

  @Override
  public double[] particle(double[] start) {
    return base.particle(start);
  }

  @Override
  public Mover mover(int length) {
    return new LeapMover(length);
  }

  /** Each step has a mover of its own, which remembers its matrices. */
  private final class LeapMover implements Mover, Draws {
    private final Mover[] movers = new Mover[steps];
    private final int stride = base.draws();
    private final double[] uniforms;
    private int offset;

    LeapMover(int length) {
      uniforms = new double[draws() * length];
      Arrays.setAll(movers, step -> base.mover(length));
    }

    @Override
    public void move(Kernel kernel, Draws draws, double[][] rows, int n) {
      // The draws of a whole tile lie one after another, so one long loop makes them all.
      draws.uniform(kernel, 0, uniforms, draws() * n);
      for (int step = 0; step < movers.length; step++) {
        offset = step * stride;
        movers[step].move(kernel, this, rows, n);
      }
    }

    @Override
    public void moveAgain(Kernel kernel, Draws draws, double[][] rows, int n) {
      for (int step = 0; step < movers.length; step++) {
        offset = step * stride;
        movers[step].moveAgain(kernel, this, rows, n);
      }
    }

    @Override
    public void adjust(Kernel kernel, double q, double[] logWeights, int n) {
      for (Mover mover : movers) {
        mover.adjust(kernel, q, logWeights, n);
      }
    }

    @Override
    public void uniform(Kernel kernel, int draw, double[] out, int n) {
      System.arraycopy(uniforms, (offset + draw) * n, out, 0, n);
    }
  }
}
