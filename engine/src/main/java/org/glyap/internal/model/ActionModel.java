package org.glyap.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.law.Uniform;
import org.glyap.internal.model.mover.LaneMover;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;

/**
 * A user's action on one vector, with any state. Its one draw seeds a stream of as many random
 * numbers as it wants.
 *
 * @param state each particle's state at the start
 */
public record ActionModel(int dimension, double[] state, Action action) implements BasicModel {
  /** Writes the image of x, and updates the state. */
  public interface Action extends Serializable {
    void apply(RandomGenerator random, double[] state, double[] x, double[] image);
  }

  /** SplittableRandom's sequence from a seed that can be set without allocating. */
  private static final class Reseedable implements RandomGenerator {
    private long counter;

    @Override
    public long nextLong() {
      long bits = SplitMix.next(counter);
      counter = SplitMix.skip(counter, 1);
      return bits;
    }

    @Override
    public double nextGaussian() {
      // The bits of the inherited method differ between JDKs.
      return Elementary.normalQuantile(Elementary.fraction(nextLong()));
    }

    @Override
    public double nextGaussian(double mean, double deviation) {
      return mean + deviation * nextGaussian();
    }
  }

  @Override
  public int rows() {
    return dimension + state.length;
  }

  @Override
  public double[] particle(double[] start) {
    double[] particle = Arrays.copyOf(start, rows());
    System.arraycopy(state, 0, particle, dimension, state.length);
    return particle;
  }

  @Override
  public List<Law> laws() {
    return List.of(Uniform.UNIT);
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.NONE.and(Capability.CODE, this);
  }

  @Override
  public double cost() {
    return 20 + 15.0 * rows();
  }

  @Override
  public Mover mover(Tile tile) {
    Row seeds = tile.inDoubles().row();
    double[] particleState = new double[state.length];
    Reseedable random = new Reseedable();
    return new LaneMover(dimension) {
      @Override
      protected void draw(Kernel kernel, Draws draws, int n) {
        draws.uniform(kernel, 0, seeds, n);
      }

      @Override
      protected void apply(Row[] rows, int lane, double[] x, double[] out) {
        for (int i = 0; i < particleState.length; i++) {
          particleState[i] = rows[dimension + i].get(lane);
        }
        Arrays.fill(out, 0);
        random.counter = SplitMix.next(Double.doubleToRawLongBits(seeds.get(lane)));
        action.apply(random, particleState, x, out);
        for (int i = 0; i < particleState.length; i++) {
          rows[dimension + i].set(lane, particleState[i]);
        }
      }
    };
  }
}
