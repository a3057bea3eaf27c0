package org.glyap.internal.model.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.kernel.Tile;
import org.glyap.internal.math.linear.Complexes;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capabilities;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.GaussianImage;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.model.Wrapper;
import org.glyap.internal.rmc.Draws;
import org.glyap.internal.rmc.Mover;
import org.glyap.internal.rmc.Starts;

/**
 * A model whose particle is an orthonormal frame of k vectors, and whose stretch is that of their
 * volume. The rows hold the first vector, the base model's state, then the other vectors.
 *
 * @param nested whether the stretch is instead the product of the volumes of 1 to k vectors
 * @param complex whether the vectors are complex ones, in their real form
 */
public record Frames(Model base, int k, boolean nested, boolean complex) implements Wrapper {

  /** The frames of a model, whose mover must then treat several vectors alike. */
  public static Frames of(Model model, int k, boolean nested, boolean complex) {
    Optional<GaussianImage> gaussian = Capability.GAUSSIAN.of(model);
    Model base = k > 1 && gaussian.isPresent() ? gaussian.get().withWholeMatrices() : model;
    return new Frames(base, k, nested, complex);
  }

  /** Returns frames that take several steps between two orthonormalisations. */
  public Frames renormalisedEvery(int steps) {
    return steps == 1 ? this : new Frames(MultiStep.of(base, steps), k, nested, complex);
  }

  @Override
  public int rows() {
    return base.rows() + (k - 1) * dimension();
  }

  @Override
  public double cost() {
    return base.cost() * k + (complex ? 0.5 : 0.25) * k * k * dimension();
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits =
        k == 1 ? EnumSet.of(Trait.FAST_MIXING, Trait.NON_NEGATIVE) : EnumSet.of(Trait.FAST_MIXING);
    traits.retainAll(base.traits());
    if (complex) {
      traits.add(Trait.COMPLEX);
    }
    return traits;
  }

  @Override
  public Capabilities capabilities() {
    Capabilities withSource = Wrapper.super.capabilities();
    return Capability.STATE
        .of(base)
        .map(state -> withSource.and(Capability.STATE, state.ofVolumes(k)))
        .orElse(withSource);
  }

  private int firstRow(int vector) {
    return vector == 0 ? 0 : base.rows() + (vector - 1) * dimension();
  }

  /**
   * An orthonormal frame that begins with a unit vector, as one real vector after another. Each
   * complex vector is followed by i times itself.
   */
  public double[] vectors(double[] start) {
    return vectors(start, k, complex);
  }

  /** An orthonormal frame of k vectors that begins with a unit vector, as one after another. */
  public static double[] vectors(double[] start, int k, boolean complex) {
    List<double[]> axes = new ArrayList<>();
    for (int j = 0; j < k; j++) {
      double[] vector = start;
      if (j > 0) {
        vector = Starts.generic(start.length, -j, false);
        for (double[] axis : axes) {
          vector = Dense.combine(1, vector, -Dense.dot(vector, axis, 0), axis);
        }
        Norms.normalise(vector);
      }
      axes.addAll(complex ? List.of(vector, Complexes.turned(vector)) : List.of(vector));
    }
    return axes.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  @Override
  public double[] particle(double[] start) {
    int d = dimension();
    double[] particle = Arrays.copyOf(base.particle(start), rows());
    double[] vectors = vectors(Arrays.copyOf(particle, d));
    for (int j = 1; j < k; j++) {
      System.arraycopy(vectors, j * vectors.length / k, particle, firstRow(j), d);
    }
    return particle;
  }

  @Override
  public FrameMover mover(Tile tile) {
    return new FrameMover(tile);
  }

  /** Moves each vector by the same matrix, then orthonormalises across lanes. */
  public final class FrameMover implements Mover {
    private final int d = dimension();
    private final Mover mover;
    private final GramSchmidt gramSchmidt;
    private final Row[] image;

    /** The state after the step, which waits here while the other vectors take that step. */
    private final Row[] state;

    private FrameMover(Tile tile) {
      mover = base.mover(tile);
      gramSchmidt =
          new GramSchmidt(
              d, IntStream.range(0, k).map(Frames.this::firstRow).toArray(), complex, tile);
      image = tile.rows(base.rows());
      state = tile.rows(base.rows() - d);
    }

    @Override
    public void locate(int firstParticle) {
      mover.locate(firstParticle);
    }

    /** log₂ of each lane's stretch of one vector at right angles to those before it. */
    public Row logStretches(int vector) {
      return gramSchmidt.logLengths(vector);
    }

    /**
     * Moves a frame of one vector and leaves its length, which the next {@link #move} then counts.
     */
    public void moveUnnormalised(Kernel kernel, Draws draws, Row[] rows, int n) {
      mover.move(kernel, draws, rows, n);
    }

    @Override
    public void move(Kernel kernel, Draws draws, Row[] rows, int n) {
      for (int j = 0; j < k; j++) {
        for (int row = 0; row < image.length; row++) {
          rows[row < d ? firstRow(j) + row : row].copyTo(image[row], n);
        }
        if (j == 0) {
          mover.move(kernel, draws, image, n);
          for (int row = d; row < image.length; row++) {
            image[row].copyTo(state[row - d], n);
          }
        } else {
          mover.moveAgain(kernel, draws, image, n);
        }
        gramSchmidt.add(kernel, j, image, rows, n);
      }
      for (int row = d; row < image.length; row++) {
        state[row - d].copyTo(rows[row], n);
      }
    }

    @Override
    public void adjust(Kernel kernel, double q, Row logWeights, int n) {
      for (int j = 0; q != 0 && j < k; j++) {
        kernel.combine(nested ? q * (k - j) : q, logStretches(j), 1, logWeights, 0, logWeights, n);
      }
    }
  }
}
