package org.glyap.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.glyap.bench.jmh.BenchmarkDefaults;
import org.glyap.bench.jmh.Workloads;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Runs single forks of the benchmarks in one build's jar. */
public record Forks(Path jar) {
  static final List<String> JVM =
      List.of(BenchmarkDefaults.VECTOR_MODULE, "-XX:+UseSerialGC", "-Xms1g", "-Xmx1g");

  /** Many short iterations, so that some fall in a moment when the machine is quiet. */
  private static final List<String> SHORT =
      List.of("-wi", "4", "-w", "350ms", "-i", "240", "-r", "5ms");

  /** For calls that outlast a short iteration. */
  private static final List<String> LONG =
      List.of("-wi", "4", "-w", "350ms", "-i", "24", "-r", "20ms");

  /** Scalar code is soon warm, and a step of a large population is an iteration by itself. */
  private static final List<String> SLOW =
      List.of("-wi", "2", "-w", "300ms", "-i", "4", "-r", "50ms");

  private static final List<String> BRIEF = List.of("-wi", "0", "-i", "1", "-r", "10ms");

  /** The first call in a JVM, alone. */
  private static final List<String> FIRST = List.of("-wi", "0", "-i", "1", "-r", "1ms");

  private static final String SLOW_CALLS =
      "footprint.*|dense/.*/estimate|call/cold-start|bar/16|record/.*|flow/lorenz96";
  private static final String LONG_CALLS =
      "(replicates|load|allocation|call|bar|dense|flow)/.*|population/2\\^18.*";

  private static List<String> timing(Case each) {
    if (each.name().startsWith(Suite.LATENCY)) {
      return FIRST;
    }
    if (each.name().startsWith("step/") && each.operations() > 1 << Suite.USUAL_SIZE) {
      return each.has("engine=simd") || each.has("engine=single") ? LONG : SLOW;
    }
    if (each.isCommand() || each.name().matches(SLOW_CALLS)) {
      return SLOW;
    }
    return each.name().matches(LONG_CALLS) ? LONG : SHORT;
  }

  /**
   * Those of the cases that this build has. It must be asked, since an older one would fail on a
   * parameter's new value, or ignore a new parameter and time other work.
   */
  public List<Case> known(List<Case> cases) throws IOException, InterruptedException {
    List<String> command =
        List.of(Workloads.java(), JVM.get(0), "-jar", jar.toString(), "run", "--list");
    List<String> names = Processes.run(Path.of("."), command).lines().toList();
    return cases.stream().filter(each -> names.contains(each.name())).toList();
  }

  /** One fork's score; nothing for a peer that cannot be built here. */
  Optional<Measurement> run(Case each) throws IOException, InterruptedException {
    Optional<Peer> peer = Peer.of(each);
    if (peer.isPresent()) {
      return peer.get().run(each);
    }
    // An older build does not count its own operations.
    List<String> arguments = each.with("-opi", Long.toString(each.operations())).arguments();
    ObjectNode entry = (ObjectNode) jmh(arguments, timing(each)).get(0);

    List<Double> iterations =
        entry
            .requiredAt(each.metric() + "/rawData/0")
            .valueStream()
            .map(JsonNode::doubleValue)
            .toList();
    double score =
        each.unit() == Case.Unit.BYTES
            ? Measurement.median(iterations)
            : Measurement.undisturbed(iterations);
    // The path belongs to one machine, and the percentiles stand for the hundreds of iterations.
    entry.remove("jvm");
    entry.findParents("rawData").forEach(parent -> ((ObjectNode) parent).remove("rawData"));
    return Optional.of(
        new Measurement(each.name(), each.unit().symbol(), List.of(score), List.of(entry)));
  }

  /** Runs each benchmark method briefly, all in one JVM; returns their number. */
  public int smoke(List<Case> cases) throws IOException, InterruptedException {
    List<String> methods =
        cases.stream()
            .filter(each -> Peer.of(each).isEmpty())
            .map(each -> each.arguments().get(0))
            .distinct()
            .toList();
    int ran = methods.isEmpty() ? 0 : jmh(methods, BRIEF).size();
    if (ran != methods.size()) {
      throw new IOException("only " + ran + " of " + methods.size() + " benchmarks ran");
    }
    for (Peer peer : Peer.values()) {
      Optional<Case> first =
          cases.stream().filter(each -> Peer.of(each).equals(Optional.of(peer))).findFirst();
      ran += first.isPresent() && peer.run(first.get()).isPresent() ? 1 : 0;
    }
    return ran;
  }

  private List<JsonNode> jmh(List<String> arguments, List<String> timing)
      throws IOException, InterruptedException {
    boolean forked = !timing.equals(BRIEF);
    Path results = Files.createTempFile("glyap-jmh", ".json");
    String root = "-D" + Checkout.ROOT_PROPERTY + "=" + Checkout.current().root();
    List<String> command =
        new ArrayList<>(
            List.of(
                Workloads.java(),
                forked ? "-XX:TieredStopAtLevel=1" : JVM.get(0),
                "-Djmh.blackhole.autoDetect=false",
                "-Djmh.ignoreLock=true",
                root,
                "-cp",
                jar.toString(),
                "org.openjdk.jmh.Main"));
    command.addAll(arguments);
    command.addAll(timing);
    command.addAll(List.of("-jvmArgs", String.join(" ", JVM) + " \"" + root + "\""));
    command.addAll(
        List.of(
            "-f",
            forked ? "1" : "0",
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
      return JsonMapper.shared().readTree(results).valueStream().toList();
    } finally {
      Files.deleteIfExists(results);
    }
  }
}
