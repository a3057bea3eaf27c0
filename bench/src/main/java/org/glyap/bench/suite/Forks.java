package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Runs single forks of the benchmarks in one build's jar. */
public record Forks(Path jar) {
  private static final List<String> JVM =
      List.of("-jvmArgs", "--add-modules=jdk.incubator.vector -XX:+UseSerialGC -Xms1g -Xmx1g");
  private static final List<String> MEASURED =
      List.of("-wi", "4", "-w", "400ms", "-i", "7", "-r", "200ms");

  /** A step of a million naive particles is an iteration by itself, and needs no long warm-up. */
  private static final List<String> SLOW =
      List.of("-wi", "2", "-w", "300ms", "-i", "3", "-r", "300ms");

  private static final List<String> BRIEF = List.of("-wi", "0", "-i", "1", "-r", "10ms");

  /** One fork's median iteration; nothing if this build lacks the benchmark. */
  Optional<Measurement> run(Case each) throws IOException, InterruptedException {
    boolean vector =
        !each.arguments().contains("engine=naive") && !each.arguments().contains("engine=scalar");
    Optional<JsonNode> found = jmh(each, vector ? MEASURED : SLOW);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    ObjectNode entry = (ObjectNode) found.get();
    String metric = each.unit() == Case.Unit.BYTES ? "/secondaryMetrics/bytes" : "/primaryMetric";
    double score =
        Measurement.median(
            entry
                .requiredAt(metric + "/rawData/0")
                .valueStream()
                .map(JsonNode::doubleValue)
                .toList());
    // The path belongs to one machine, and percentiles of so few iterations say nothing.
    entry.remove("jvm");
    entry
        .findParents("scorePercentiles")
        .forEach(parent -> ((ObjectNode) parent).remove("scorePercentiles"));
    return Optional.of(
        new Measurement(each.name(), each.unit().symbol(), List.of(score), List.of(entry)));
  }

  /** Runs one case of each benchmark method briefly; returns their number. */
  public int smoke(List<Case> cases) throws IOException, InterruptedException {
    Map<String, Case> methods = new LinkedHashMap<>();
    cases.forEach(each -> methods.putIfAbsent(each.arguments().get(0), each));
    for (Case each : methods.values()) {
      if (jmh(each, BRIEF).isEmpty()) {
        throw new IOException(each.name() + " did not run");
      }
    }
    return methods.size();
  }

  private Optional<JsonNode> jmh(Case each, List<String> timing)
      throws IOException, InterruptedException {
    Path results = Files.createTempFile("glyap-jmh", ".json");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djmh.blackhole.autoDetect=false",
                "-cp",
                jar.toString(),
                "org.openjdk.jmh.Main"));
    command.addAll(each.arguments());
    command.addAll(timing);
    command.addAll(JVM);
    command.addAll(
        List.of(
            "-f",
            "1",
            "-foe",
            "true",
            "-bm",
            "avgt",
            "-tu",
            "ns",
            "-rf",
            "json",
            "-rff",
            results.toString()));
    try {
      Processes.run(Objects.requireNonNull(results.getParent()), command);
      return JsonMapper.shared().readTree(results).valueStream().findFirst();
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).contains("No matching benchmarks")) {
        return Optional.empty();
      }
      throw e;
    } finally {
      Files.deleteIfExists(results);
    }
  }
}
