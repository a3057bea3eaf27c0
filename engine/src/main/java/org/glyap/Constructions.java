package org.glyap;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Require;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.math.formula.Definitions;
import org.glyap.internal.math.linear.Complexes;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.ActionModel;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Recorded;
import org.glyap.internal.model.TileModel;
import org.glyap.internal.model.recipe.Recipe;

/** The checks and the arithmetic behind the factories of {@link Ensemble}. */
final class Constructions {
  private static final int LARGEST_MATRIX = 4096;

  private Constructions() {}

  static void requireSmall(int dimension) {
    Require.whole(
        "the dimension of a written matrix (an action may have any)", dimension, 1, LARGEST_MATRIX);
  }

  /** The real form of some complex matrices. */
  static Matrices complex(Supplier<Matrices> real, Supplier<Matrices> imaginary) {
    Matrices first = real.get();
    Matrices second = Definitions.at("the imaginary parts", imaginary);
    if (first.d() != second.d() || first.count() != second.count()) {
      throw new IllegalArgumentException(
          "the real and the imaginary parts differ in "
              + (first.d() != second.d() ? "size" : "number"));
    }
    return new Matrices(
        2 * first.d(), Complexes.matrices(first.d(), first.entries(), second.entries()));
  }

  static Diffusion equation(double[][] drift, double[][][] noise, boolean ito) {
    double[][][] all =
        Stream.concat(Stream.<double[][]>of(drift), Arrays.stream(noise))
            .toArray(double[][][]::new);
    return new Diffusion(
        Definitions.at("of the drift and then the noise", () -> Matrices.of(all)), ito);
  }

  /** Returns the one product of a finite set's matrices, in their order. */
  static Model record(String name, Model model) {
    Optional<FiniteSet> set = Capability.FINITE_SET.of(model);
    if (set.isEmpty() || !name.equals("finite")) {
      throw new IllegalArgumentException("only a finite set of matrices has an order");
    }
    return new Recorded(set.get().matrices());
  }

  /** Refuses a model that is not complex. Of an action, only the dimension can be checked. */
  static void requireComplex(Model model) {
    if (Capability.CODE.isIn(model) && !Capability.INDEPENDENT.isIn(model)
        ? model.dimension() % 2 == 1
        : !new Facts(model, Clock.UNLIMITED).isComplex()) {
      throw new IllegalArgumentException("these matrices are not made of 2×2 blocks [a -b; b a]");
    }
  }

  static Model tiles(int dimension, Recipe recipe, TileFunction function) {
    Require.whole(
        "the dimension of tiles (a matrix function may have more)",
        dimension,
        1,
        TileModel.LARGEST);
    return new TileModel(dimension, recipe.laws(), function::write);
  }

  static Model action(int dimension, Recipe recipe, Ensemble.Action action, double[] state) {
    if (!recipe.laws().isEmpty()) {
      throw new IllegalArgumentException(
          "an action draws its own random numbers, so it takes no declared variables");
    }
    return new ActionModel(dimension, state.clone(), action::apply);
  }
}
