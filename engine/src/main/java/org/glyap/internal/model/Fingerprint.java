package org.glyap.internal.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.math.linear.Matrices;

/**
 * One number that tells models apart, from their matrices. It does not depend on how they are
 * stored or moved.
 */
public final class Fingerprint {
  private static final int SAMPLES = 16;

  /** Larger matrices are not written whole. */
  private static final int LARGEST = 512;

  private Fingerprint() {}

  /** A sum over the model's numbers, each with a weight of its own. */
  public static double of(Model model) {
    double sum = 0;
    long place = 0;
    PrimitiveIterator.OfDouble numbers =
        DoubleStream.concat(model.chances(), entries(model)).iterator();
    while (numbers.hasNext()) {
      double number = numbers.nextDouble();
      // Small numbers count as much as large ones, so that units hide no difference.
      double weight = Elementary.fraction(SplitMix.next(SplitMix.child(number > 0 ? 1 : 2, place)));
      sum += number == 0 ? 0 : weight * (1 + StrictMath.log(Math.abs(number)));
      place++;
    }
    return sum;
  }

  private static DoubleStream entries(Model model) {
    Optional<Matrices> chosen = Capability.CHOICE.of(model).map(MatrixChoice::matrices);
    Optional<Matrices> listed = chosen.or(() -> Capability.RECORD.of(model));
    if (listed.isPresent()) {
      return Arrays.stream(listed.get().entries());
    }
    Optional<MatrixModel> whole =
        Capability.INDEPENDENT.of(model).filter(any -> model.dimension() <= LARGEST);
    Optional<MatrixModel> drawn = whole.or(() -> Capability.SITE.of(model));
    if (drawn.isPresent()) {
      return Arrays.stream(Samples.matrices(drawn.get(), SAMPLES).entries());
    }
    Optional<State> state = Capability.STATE.of(model);
    return state.isPresent()
        ? state.get().matrices(SAMPLES).stream().flatMapToDouble(Arrays::stream)
        : Arrays.stream(model.particle(new double[model.dimension()]));
  }
}
