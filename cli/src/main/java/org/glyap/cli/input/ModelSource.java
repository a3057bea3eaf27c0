package org.glyap.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.glyap.Ensemble;
import org.glyap.cli.output.Digits;
import org.jspecify.annotations.Nullable;

/** A built-in name, or the contents of a file, from which ensembles are made. Thread-safe. */
public final class ModelSource implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern MODEL_TABLE =
      Pattern.compile("(?m)^\\[(random|parameters|derived)]");

  private final String name;
  private final double[] probabilities;
  private final byte @Nullable [] bytes;
  private final transient Function<Map<String, Double>, LoadedModel> definition;

  /**
   * Parses a file's contents.
   *
   * @param bytes null for a built-in model
   */
  public ModelSource(String name, byte @Nullable [] bytes, double[] probabilities) {
    this.name = name;
    this.bytes = bytes;
    this.probabilities = probabilities.clone();
    definition = bytes == null ? this::builtIn : placed(() -> parse(bytes));
  }

  /** A copy from another JVM parses its file again. */
  private Object readResolve() {
    return new ModelSource(name, bytes, probabilities);
  }

  /**
   * The built-in name, or a digest of the file: the same model has the same one wherever it lies.
   */
  public String identity() {
    return (bytes == null ? name : "sha256:" + HexFormat.of().formatHex(Digests.of(bytes)))
        + (probabilities.length == 0 ? "" : " with probabilities " + Digits.list(probabilities));
  }

  /**
   * Reads the file, if the model is one.
   *
   * @param probabilities empty unless the user gave them
   */
  public static ModelSource open(String model, double[] probabilities) {
    if (Ensemble.builtInNames().contains(model)) {
      return new ModelSource(model, null, probabilities);
    }
    try (InputStream in = Files.newInputStream(Path.of(model))) {
      byte[] bytes =
          Files.size(Path.of(model)) > Limits.FILE_BYTES
              ? null
              : in.readNBytes(Limits.FILE_BYTES + 1);
      if (bytes == null || bytes.length > Limits.FILE_BYTES) {
        throw new IllegalArgumentException(
            model + ": the file is larger than the limit of " + (Limits.FILE_BYTES >> 20) + " MB");
      }
      return new ModelSource(model, bytes, probabilities);
    } catch (NoSuchFileException | InvalidPathException e) {
      if (model.matches(".*[./\\\\].*")) {
        throw new IllegalArgumentException(model + ": no such file", e);
      }
      // Not a file's name either: loading refuses it, with the nearest built-in one.
      return new ModelSource(model, null, probabilities);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          model
              + ": cannot be read: "
              + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
          e);
    }
  }

  /** The ensemble with these parameters in place of its defaults. */
  public LoadedModel load(Map<String, Double> parameters) {
    return bytes == null
        ? definition.apply(parameters)
        : placed(() -> definition.apply(parameters));
  }

  private <T> T placed(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  private LoadedModel builtIn(Map<String, Double> parameters) {
    Ensemble ensemble = Ensemble.builtIn(name, parameters);
    if (probabilities.length > 0) {
      throw new IllegalArgumentException(
          "--probabilities is for a file of matrices, not for " + name);
    }
    return new LoadedModel(
        name, ensemble, ensemble.parameters(), LoadedModel.shape(ensemble.dimension()));
  }

  private Function<Map<String, Double>, LoadedModel> parse(byte[] contents) {
    Optional<double[][][]> binary = BinaryMatrices.read(name, contents);
    if (binary.isPresent()) {
      return finite(binary.get());
    }
    String text = TextDecoder.decode(contents);
    if (name.toLowerCase(Locale.ROOT).endsWith(".toml") || MODEL_TABLE.matcher(text).find()) {
      ModelFile file = new ModelFile(text);
      return parameters -> file.load(name, parameters, probabilities);
    }
    return finite(MatrixText.read(text));
  }

  private Function<Map<String, Double>, LoadedModel> finite(double[][][] matrices) {
    Ensemble ensemble =
        probabilities.length == 0
            ? Ensemble.finite(matrices)
            : Ensemble.finite(matrices, probabilities);
    LoadedModel model =
        new LoadedModel(
            name, ensemble, Map.of(), LoadedModel.count(matrices.length, ensemble.dimension()));
    return parameters -> {
      if (!parameters.isEmpty()) {
        throw new IllegalArgumentException(
            "unknown parameter '"
                + parameters.keySet().iterator().next()
                + "'; a file of matrices has none");
      }
      return model;
    };
  }
}
