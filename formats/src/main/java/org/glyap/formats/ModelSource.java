package org.glyap.formats;

import java.io.File;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glyap.Ensemble;
import org.glyap.formats.data.Input;
import org.glyap.formats.interpret.Choices;
import org.glyap.formats.interpret.Interpreter;
import org.glyap.formats.interpret.Layout;
import org.glyap.formats.interpret.MatrixSet;
import org.glyap.formats.keyed.ModelFile;
import org.glyap.formats.keyed.Node;
import org.glyap.service.Text;
import org.jspecify.annotations.Nullable;

/**
 * A built-in name, a model file or some files of matrices, from which ensembles are made.
 * Thread-safe. Bad input is an {@link IllegalArgumentException} that names the file and the place.
 *
 * <pre>{@code
 * Ensemble years = ModelSource.open("years.rds").load().ensemble();
 * Ensemble table = ModelSource.reader().layout("columns").open("table.csv").load().ensemble();
 * }</pre>
 */
public final class ModelSource implements Serializable {
  private static final long serialVersionUID = 2;

  private final String name;
  private final Definition definition;
  private final double[] probabilities;
  private final transient Supplier<String> identity;
  private final transient Function<Map<String, Double>, LoadedModel> models;

  private ModelSource(
      String name, Definition definition, double[] probabilities, Supplier<String> identity) {
    this.name = name;
    this.definition = definition;
    this.probabilities = probabilities;
    this.identity = identity;
    models = placed(() -> definition.compile(name, probabilities));
  }

  /**
   * Opens a built-in model by its name, one model file, or files of matrices in their order. An
   * unknown built-in name is refused only on loading.
   *
   * @return the source, from which to load the model
   * @throws IllegalArgumentException if no name is given, if a file cannot be read or understood,
   *     or if a model file is named beside other files
   */
  public static ModelSource open(String... names) {
    return reader().open(names);
  }

  /** {@return a reader, for files that need a layout, variables or probabilities} */
  public static Reader reader() {
    return new Reader();
  }

  /**
   * {@return the model, with its parameters at their defaults}
   *
   * @throws IllegalArgumentException if the built-in name is unknown, or the model is not valid
   */
  public LoadedModel load() {
    return load(Map.of());
  }

  /**
   * {@return the model, with these parameters in place of its defaults}
   *
   * @throws IllegalArgumentException if the built-in name or a parameter is unknown, or the model
   *     is not valid with these values
   */
  public LoadedModel load(Map<String, Double> parameters) {
    return placed(() -> models.apply(parameters));
  }

  /**
   * Returns a text that identifies this source, wherever its files lie. It depends on the built-in
   * name or the contents, and on the reader's layout, variables, given order and time step, but not
   * on the reader's probabilities.
   */
  public String identity() {
    return identity.get();
  }

  private <T> T placed(Supplier<T> step) {
    return definition instanceof Definition.BuiltIn ? step.get() : Node.at(name, step);
  }

  /** A copy for another JVM takes what was read, since the files may not be there. */
  private Object writeReplace() {
    return new Copy(name, definition, probabilities, identity());
  }

  private record Copy(String name, Definition definition, double[] probabilities, String identity)
      implements Serializable {
    private Object readResolve() {
      return new ModelSource(name, definition, probabilities, () -> identity);
    }
  }

  /** Takes the choices that the command line has as options. Not thread-safe. */
  public static final class Reader {
    private @Nullable Layout layout;
    private List<String> variables = List.of();
    private double[] probabilities = {};
    private String order = "";
    private double timeStep;

    private Reader() {}

    /**
     * Says how the matrices lie in a table or an array. By default this is inferred from the file.
     *
     * @param name stacked, rows, columns, side-by-side, first-axis or last-axis
     * @throws IllegalArgumentException if the name is none of those
     */
    public Reader layout(String name) {
      layout = Layout.named(name);
      return this;
    }

    /**
     * Names the variables, fields, sheets or columns to read, in order. By default the reader finds
     * the matrices itself.
     *
     * @throws IllegalArgumentException if a name is empty or repeated
     */
    public Reader variables(String... names) {
      variables = Stream.of(names).map(String::strip).toList();
      if (variables.contains("") || new HashSet<>(variables).size() < variables.size()) {
        throw new IllegalArgumentException(
            "--variables takes names that are neither empty nor repeated");
      }
      return this;
    }

    /**
     * Says whether the matrices are one recorded product. By default they are drawn at random, with
     * a warning if neighbours are plainly dependent and no probabilities are given.
     *
     * @param name {@code given} to multiply them once in their order, or {@code random} to draw
     *     them independently with no such warning
     * @throws IllegalArgumentException if the name is neither of those
     */
    public Reader order(String name) {
      if (!List.of("given", "random").contains(name)) {
        throw new IllegalArgumentException("--order is given or random, not " + Text.quote(name));
      }
      order = name;
      return this;
    }

    /**
     * Gives the time that each matrix of a recorded product takes, so that exponents are per unit
     * of time; by default they are per step. A record needs the order {@code given}. For a flow it
     * is the fixed step.
     *
     * @throws IllegalArgumentException unless the time is positive and finite
     */
    public Reader timeStep(double time) {
      if (!(time > 0 && Double.isFinite(time))) {
        throw new IllegalArgumentException("--time-step must be a positive number, not " + time);
      }
      timeStep = time;
      return this;
    }

    /**
     * Gives a weight for each matrix, in order. By default they are equal, or those of the model
     * file. Weights that do not sum to 1 are normalised, with a warning.
     */
    public Reader probabilities(double... weights) {
      probabilities = weights.clone();
      return this;
    }

    /**
     * Opens a built-in model by its name, one model file, or files of matrices in their order, with
     * this reader's choices. An unknown built-in name is refused only on loading.
     *
     * @return the source, from which to load the model
     * @throws IllegalArgumentException if no name is given, if a file cannot be read or understood
     *     or does not fit those choices, or if a model file is named beside other files
     */
    public ModelSource open(String... names) {
      // A word that is no file's name either is refused on loading, with the nearest built-in one.
      if (names.length == 1
          && (Ensemble.builtInNames().contains(names[0])
              || (names[0].matches("[\\w-]++") && !new File(names[0]).exists()))) {
        return defined(names[0], new Definition.BuiltIn(), () -> names[0]);
      }
      return read(Stream.of(names).map(SourceFile::open).toList());
    }

    /**
     * {@return the source of the model in these bytes, read as if they were a file of this name}
     *
     * @throws IllegalArgumentException if the bytes cannot be understood, or do not fit this
     *     reader's choices
     */
    public ModelSource read(String name, byte[] contents) {
      return read(Map.of(name, contents));
    }

    /**
     * Returns the source of the matrices in a text of nested brackets that a program wrote. If the
     * array is n×n×n, either its first or its last axis may count the matrices; {@link #layout}
     * says which.
     *
     * @param name stands for a file's name, in the model and in errors
     * @throws IllegalArgumentException if the text cannot be understood, or does not fit this
     *     reader's choices
     */
    public ModelSource readNested(String name, String brackets) {
      return read(List.of(new SourceFile(name, Input.of(brackets), false)));
    }

    /**
     * Returns the source of the model in some files that are held in memory.
     *
     * @param files the name and the bytes of each file, which are read in the map's order
     * @throws IllegalArgumentException if the map is empty, if a file cannot be understood or does
     *     not fit this reader's choices, or if a model file is given beside other files
     */
    public ModelSource read(Map<String, byte[]> files) {
      return read(
          files.entrySet().stream()
              .map(file -> new SourceFile(file.getKey(), Input.of(file.getValue().clone())))
              .toList());
    }

    /**
     * Returns the source of a model that is given by the keys of a model file, with no file. An
     * error names a path, such as {@code matrix[0][1]}, in place of a line.
     *
     * @param name stands for the model file's name; any relative path in the keys starts from its
     *     folder
     * @param keys the model file's keys, whose values are maps, lists, texts and numbers
     */
    public ModelSource define(String name, Map<String, ?> keys) {
      return keyed(
          name,
          () -> Node.of(keys),
          root -> new SourceFile(name, Input.of(root.spelling())).digest());
    }

    private ModelSource read(List<SourceFile> files) {
      if (files.isEmpty()) {
        throw new IllegalArgumentException("no model is named");
      }
      String name =
          files.get(0).name() + (files.size() == 1 ? "" : " and " + (files.size() - 1) + " more");
      Supplier<String> digest =
          () -> files.stream().map(SourceFile::digest).collect(Collectors.joining(" "));
      Interpreter interpreter =
          new Interpreter(new Choices(layout, variables, probabilities.length > 0), files.size());
      for (SourceFile file : files) {
        Optional<String> model = file.modelText();
        if (model.isPresent() && files.size() > 1) {
          throw new IllegalArgumentException(
              file.name() + ": a model file stands alone; only files of matrices make a set");
        }
        if (model.isPresent()) {
          return keyed(name, () -> Node.parse(model.get()), root -> digest.get());
        }
        file.addTo(interpreter);
      }
      MatrixSet set = Node.at(name, interpreter::finish);
      return defined(name, new Definition.Listed(set, order, timeStep), digest);
    }

    /** Reads the files that a model names too, from its own folder. */
    private ModelSource keyed(String name, Supplier<Node> keys, Function<Node, String> digest) {
      List<SourceFile> named = new ArrayList<>();
      Node root = Node.at(name, keys);
      Map<String, MatrixSet> matrices =
          Node.at(
              name,
              () -> ModelFile.readFiles(root, (key, paths) -> readBeside(name, key, paths, named)));
      return defined(
          name,
          new Definition.Keyed(root, matrices, timeStep),
          () ->
              digest.apply(root)
                  + named.stream().map(file -> " " + file.digest()).collect(Collectors.joining()));
    }

    private MatrixSet readBeside(
        String model, String key, List<String> paths, List<SourceFile> named) {
      // The model file gives any weights, so a vector that looks like them is only skipped.
      Choices choices =
          key.equals("matrices")
              ? new Choices(layout, variables, true)
              : new Choices(Layout.STACKED, List.of(), true);
      Interpreter interpreter = new Interpreter(choices, paths.size());
      for (String path : paths) {
        File beside = new File(new File(model).getParent(), path);
        SourceFile file = SourceFile.open(new File(path).isAbsolute() ? path : beside.getPath());
        file.addTo(interpreter);
        named.add(file);
      }
      return interpreter.finish();
    }

    private ModelSource defined(String name, Definition definition, Supplier<String> digest) {
      String choices =
          (layout == null ? "" : " with layout " + layout)
              + (variables.isEmpty() ? "" : " with variables " + String.join(",", variables));
      boolean listed =
          definition instanceof Definition.Listed
              || (definition instanceof Definition.Keyed keyed
                  && keyed.files().containsKey("matrices"));
      if (!choices.isEmpty() && !listed) {
        throw new IllegalArgumentException(
            "--layout and --variables are for files of matrices, not for " + name);
      }
      boolean given = order.equals("given");
      if (given && (probabilities.length > 0 || !(definition instanceof Definition.Listed))) {
        throw new IllegalArgumentException(
            "--order given is for files of matrices, with no --probabilities");
      }
      if (timeStep > 0 && !given && !(definition instanceof Definition.Keyed)) {
        throw new IllegalArgumentException(
            "--time-step is for a flow, or for a record with --order given");
      }
      String ordering =
          (given ? " in order" : "") + (timeStep > 0 ? " at steps of " + timeStep : "");
      return new ModelSource(
          name, definition, probabilities, () -> digest.get() + choices + ordering);
    }
  }
}
