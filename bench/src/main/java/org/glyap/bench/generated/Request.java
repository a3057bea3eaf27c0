package org.glyap.bench.generated;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.glyap.Ensemble;
import org.glyap.Estimate;
import org.glyap.Glyap;
import org.glyap.Method;
import org.glyap.Options;
import org.glyap.Tail;
import org.glyap.formats.LoadedModel;
import org.glyap.formats.ModelSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * A question in the words of {@code glyap batch}, so that it prints as a command that repeats it.
 *
 * @param model the keys of a model file
 * @param options the command's options, each a text or an array of numbers
 */
record Request(String command, Map<String, ?> model, Map<String, Object> options) {
  /** The order of a model's variables decides its draws, so the keys are sorted. */
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS).build();

  /** Keeps a rare slow problem from holding up the rest. */
  private static final double MOST_SECONDS = 10;

  /** The rows of an answer, with the request that gave them. */
  record Reply(Request request, List<Estimate> rows) {}

  Request(String command, Map<String, ?> model) {
    this(command, model, Map.of());
  }

  /** Asks for ℓ(q), or for λ at q = 0. */
  static Request exponent(Map<String, ?> model, double q) {
    return q == 0 ? new Request("lyapunov", model) : new Request("estimate", model).with("q", q);
  }

  Request with(String option, double... numbers) {
    return setting(option, numbers);
  }

  Request with(String option, String text) {
    return setting(option, text);
  }

  private Request setting(String option, Object value) {
    Map<String, Object> changed = new HashMap<>(options);
    changed.put(option, value);
    return new Request(command, model, changed);
  }

  double[] numbers(String option) {
    return options.get(option) instanceof double[] numbers ? numbers : new double[0];
  }

  private String text(String option, String otherwise) {
    return options.get(option) instanceof String text ? text : otherwise;
  }

  /** Whether an interval says something. A chance is always bounded, so it must be above 0. */
  boolean isClosed(Estimate row) {
    boolean chance = command.equals("distribution") || command.equals("passage");
    return chance ? row.low() > 0 : Double.isFinite(row.halfWidth());
  }

  /** Runs on one thread. What a named method refuses is left to auto. */
  Reply ask(int seed) {
    Request seeded = with("seed", Integer.toString(seed));
    try {
      return new Reply(seeded, seeded.rows());
    } catch (IllegalArgumentException refusal) {
      if (text("method", "auto").equals("auto")) {
        throw refusal;
      }
      return with("method", "auto").ask(seed);
    }
  }

  private List<Estimate> rows() {
    Map<String, Object> keys =
        JSON.readValue(JSON.writeValueAsString(model), new TypeReference<>() {});
    ModelSource source = ModelSource.reader().define("generated", keys);
    LoadedModel loaded = source.load();
    Ensemble ensemble = loaded.ensemble();
    Options settings = settings();
    double[] q = numbers("q");
    double[] horizons = numbers("horizon");
    return switch (command) {
      case "lyapunov" -> Glyap.lyapunov(ensemble, 1, settings);
      case "estimate" ->
          horizons.length == 0
              ? Glyap.estimate(ensemble, q, settings)
              : Glyap.estimate(ensemble, q, horizons[0], settings);
      case "distribution" -> {
        Tail tail = text("tail", "lower").equals("upper") ? Tail.UPPER : Tail.LOWER;
        yield Glyap.distribution(ensemble, horizons[0], numbers("h"), tail, settings);
      }
      case "passage" -> Glyap.passage(ensemble, horizons, numbers("level")[0], settings);
      case "sensitivity" ->
          Glyap.sensitivity(
              ensemble,
              loaded.parameters(),
              (name, value) -> source.load(Map.of(name, value)).ensemble(),
              q.length == 0 ? 0 : q[0],
              false,
              settings);
      default -> throw new IllegalStateException("no command " + command);
    };
  }

  private Options settings() {
    Options.Builder builder =
        Options.builder()
            .method(Method.valueOf(text("method", "auto").toUpperCase(Locale.ROOT)))
            .seed(Long.parseLong(text("seed", "1")))
            .length(numbers("length"))
            .maxSeconds(MOST_SECONDS)
            .threads(1);
    if (options.containsKey("start")) {
      builder.start(numbers("start"));
    }
    if (text("length", "").equals("sum")) {
      builder.sumLength();
    }
    return builder.build();
  }

  @Override
  public String toString() {
    Map<String, Object> line = Map.of("command", command, "model", model, "options", options);
    return "echo '" + JSON.writeValueAsString(line) + "' | ./glyap batch";
  }
}
