package org.glyap.formats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.glyap.Ensemble;
import org.glyap.Warning;
import org.glyap.formats.data.Sizes;
import org.glyap.formats.interpret.Dependence;
import org.glyap.formats.interpret.MatrixSet;
import org.glyap.formats.keyed.ModelFile;
import org.glyap.formats.keyed.Node;

/** What a source holds, in a form that can travel to another JVM. */
sealed interface Definition extends Serializable {
  /** Makes the models, from their parameters. */
  Function<Map<String, Double>, LoadedModel> compile(String name, double[] probabilities);

  record BuiltIn() implements Definition {
    @Override
    public Function<Map<String, Double>, LoadedModel> compile(String name, double[] probabilities) {
      return parameters -> {
        Ensemble ensemble = Ensemble.builtIn(name, parameters);
        if (probabilities.length > 0) {
          throw new IllegalArgumentException(
              "--probabilities is for a file of matrices, not for " + name);
        }
        return new LoadedModel(
            name, ensemble, ensemble.parameters(), Sizes.shape(ensemble), List.of());
      };
    }
  }

  /** A model file, with the matrix of each key that names a file, and any fixed time step. */
  record Keyed(Node root, Map<String, MatrixSet> files, double timeStep) implements Definition {
    /** With no time step, as in the released signature. */
    public Keyed(Node root, Map<String, MatrixSet> files) {
      this(root, files, 0);
    }

    @Override
    public Function<Map<String, Double>, LoadedModel> compile(String name, double[] probabilities) {
      ModelFile file = new ModelFile(root, files);
      return parameters -> {
        LoadedModel model = file.load(name, parameters, probabilities);
        Ensemble stepped =
            timeStep == 0 ? model.ensemble() : model.ensemble().withTimeStep(timeStep);
        return new LoadedModel(
            name, stepped, model.parameters(), model.contents(), model.skipped());
      };
    }
  }

  /** A file's matrices. The order is empty, and the time step 0, if the user gave none. */
  record Listed(MatrixSet set, String order, double timeStep) implements Definition {
    /** With no time step, as in the released signature. */
    public Listed(MatrixSet set, String order) {
      this(set, order, 0);
    }

    @Override
    public Function<Map<String, Double>, LoadedModel> compile(String name, double[] probabilities) {
      double[] weights = probabilities.length > 0 ? probabilities : new double[set.count()];
      if (probabilities.length == 0) {
        Arrays.fill(weights, 1.0 / set.count());
      }
      Ensemble ensemble =
          set.imaginary().length == 0
              ? Ensemble.finite(set.d(), set.entries(), weights)
              : Ensemble.finite(set.d(), set.entries(), set.imaginary(), weights);
      if (order.equals("given")) {
        ensemble = timeStep > 0 ? ensemble.inOrder(timeStep) : ensemble.inOrder();
      } else if (order.isEmpty() && probabilities.length == 0 && Dependence.isPlain(set)) {
        String advice =
            "each matrix in the file plainly depends on the one before, but they were drawn"
                + " independently. For the product in the file's order use lyapunov --order"
                + " given; to confirm the shuffle, --order random";
        ensemble = ensemble.withWarning(new Warning("dependent-neighbours", advice));
      }
      ensemble = set.doubting(ensemble);
      String size =
          Sizes.count(set.count(), ensemble) + (order.equals("given") ? ", in order" : "");
      LoadedModel model = new LoadedModel(name, ensemble, Map.of(), size, set.skipped());
      return parameters -> {
        if (!parameters.isEmpty()) {
          throw new IllegalArgumentException(
              "unknown parameter '%s'; a file of matrices has none"
                  .formatted(parameters.keySet().iterator().next()));
        }
        return model;
      };
    }
  }
}
