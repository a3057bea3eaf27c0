package org.glyap.bench.suite;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.ListStatistics;
import org.openjdk.jmh.util.Version;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns JMH's JSON into a record, and a record into JMH's JSON. */
public final class JmhResults {
  /** Where JMH's JSON has a benchmark's own score. */
  static final String PRIMARY = "/primaryMetric";

  /**
   * The parameter under which an exported result has its case's name, since a peer has no
   * benchmark.
   */
  private static final String CASE = "case";

  /** The level of JMH's intervals. */
  private static final double CONFIDENCE = 0.999;

  private static final Pattern TIME = Pattern.compile("(?:ops/)?(ns|us|ms|s|min|hr|day)(?:/op)?");

  private JmhResults() {}

  /** Each fork's score is the mean of its iterations, in nanoseconds whatever JMH's mode was. */
  static BenchRecord read(JsonNode results, String source) {
    if (results.isEmpty()) {
      throw new IllegalArgumentException(source + " holds no results");
    }
    List<Case> cases =
        Suite.all().stream()
            .filter(each -> Peer.of(each).isEmpty() && each.values("-jvmArgsAppend").isEmpty())
            .toList();
    Map<String, Measurement> measurements = new LinkedHashMap<>();
    for (JsonNode result : results) {
      Measurement each = measurement(result, cases, source);
      measurements.merge(each.name(), each, Measurement::plus);
    }
    return new BenchRecord(
        Provenance.ofJmh(results.get(0).path("jdkVersion").asString("unknown")), measurements);
  }

  private static Measurement measurement(JsonNode result, List<Case> cases, String source) {
    String method = result.required("benchmark").stringValue().replace(Case.PACKAGE, "");
    Map<String, String> parameters = new TreeMap<>();
    result.path("params").forEachEntry((key, value) -> parameters.put(key, value.asString()));
    Optional<Case> known =
        cases.stream()
            .filter(
                each ->
                    !parameters.containsKey(CASE)
                        && each.method().equals(method)
                        && isRunOf(each, parameters))
            .findFirst();
    String name =
        known
            .map(Case::name)
            .orElse(
                parameters.getOrDefault(
                    CASE, parameters.isEmpty() ? method : method + " " + parameters));
    String mode = result.required("mode").stringValue();
    int threads = result.path("threads").asInt(1);
    name +=
        (mode.equals("avgt") ? "" : ", " + mode)
            + (threads == 1 ? "" : ", " + threads + " JMH threads");
    String place = known.map(Case::metric).orElse(PRIMARY);
    JsonNode metric = result.requiredAt(place);
    String unit = metric.required("scoreUnit").stringValue();
    List<Double> forks = forks(metric);
    if (!place.equals(PRIMARY)) {
      return new Measurement(name, known.orElseThrow().unit().symbol(), forks, List.of());
    }
    if (unit.equals(Case.Unit.BYTES.symbol() + "/op")) {
      return new Measurement(name, Case.Unit.BYTES.symbol(), forks, List.of());
    }
    Matcher time = TIME.matcher(unit);
    if (!time.matches()) {
      throw new IllegalArgumentException(
          source + ": the unit of " + name + " is '" + unit + "', which is no time or rate");
    }
    double nanos =
        (double) TimeValue.fromString("1" + time.group(1)).convertTo(TimeUnit.NANOSECONDS);
    boolean rate = unit.startsWith("ops/");
    return new Measurement(
        name,
        Case.Unit.NANOSECONDS.symbol(),
        forks.stream().map(score -> rate ? nanos / score : nanos * score).toList(),
        List.of());
  }

  private static boolean isRunOf(Case benchmark, Map<String, String> parameters) {
    Map<String, String> expected = benchmark.parameters();
    // The naive code has one resampler, whichever is asked for.
    if ("naive".equals(expected.get("engine"))) {
      expected.put("resampler", parameters.getOrDefault("resampler", ""));
    }
    return expected.equals(parameters);
  }

  /** JMH's mode 'sample' keeps no iterations, and so counts as one fork. */
  private static List<Double> forks(JsonNode metric) {
    if (!metric.has("rawData")) {
      return List.of(metric.required("score").doubleValue());
    }
    return metric
        .get("rawData")
        .valueStream()
        .map(
            fork ->
                fork.valueStream().mapToDouble(JsonNode::doubleValue).average().orElse(Double.NaN))
        .toList();
  }

  /** One result for each case, in which each fork has its score as its one iteration. */
  public static ArrayNode write(BenchRecord record) {
    Map<String, Case> cases =
        Suite.all().stream().collect(Collectors.toMap(Case::name, each -> each));
    ArrayNode results = JsonMapper.shared().createArrayNode();
    for (Measurement each : record.measurements().values()) {
      Optional<Case> benchmark =
          Optional.ofNullable(cases.get(each.name().replace(Sustained.PREFIX, "")))
              .filter(found -> Peer.of(found).isEmpty());
      ObjectNode result =
          results
              .addObject()
              .put("jmhVersion", Version.getPlainVersion())
              .put("benchmark", Case.PACKAGE + benchmark.map(Case::method).orElse("Recorded.score"))
              .put("mode", "avgt")
              .put("threads", 1)
              .put("forks", each.forks().size())
              .put("jdkVersion", record.provenance().jdk())
              .put("measurementIterations", 1);
      ObjectNode parameters = result.putObject("params").put(CASE, each.name());
      benchmark.ifPresent(found -> found.parameters().forEach(parameters::put));
      writeMetric(each, result.putObject("primaryMetric"));
      result.putObject("secondaryMetrics");
    }
    return results;
  }

  /** As in JMH's own files, the error of fewer than three forks is the text "NaN". */
  private static void writeMetric(Measurement each, ObjectNode metric) {
    ListStatistics forks =
        new ListStatistics(each.forks().stream().mapToDouble(Double::doubleValue).toArray());
    double error = forks.getMeanErrorAt(CONFIDENCE);
    metric.put("score", each.score()).put("scoreError", error);
    metric.putArray("scoreConfidence").add(each.score() - error).add(each.score() + error);
    metric
        .putObject("scorePercentiles")
        .put("0.0", forks.getMin())
        .put("50.0", each.score())
        .put("100.0", forks.getMax());
    metric.put("scoreUnit", each.unit() + "/op");
    ArrayNode raw = metric.putArray("rawData");
    each.forks().forEach(score -> raw.addArray().add(score));
  }
}
