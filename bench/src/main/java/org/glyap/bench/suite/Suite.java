package org.glyap.bench.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.glyap.KernelMode;
import org.glyap.bench.jmh.CallBenchmark;
import org.glyap.bench.jmh.LargeBenchmark;
import org.glyap.bench.jmh.PopulationBenchmark;
import org.glyap.bench.jmh.StageBenchmark;
import org.glyap.bench.jmh.Workloads;
import org.glyap.bench.suite.Case.Tier;
import org.glyap.bench.suite.Case.Unit;

/** Every case. A name stands for the same work in every revision. */
public final class Suite {
  /** The base-2 logarithm of the default K. */
  public static final int USUAL_SIZE = 14;

  /** The base-2 logarithms of K, for every model and resampler. */
  private static final List<Integer> SIZES = List.of(10, USUAL_SIZE, 20);

  /** The base-2 logarithms of K, for the default step of sine2d. */
  public static final List<Integer> FINE_SIZES = List.of(10, 12, USUAL_SIZE, 16, 18, 20);

  /** The sides of the bars. */
  public static final List<Integer> SIDES = List.of(4, 6, 10, 16);

  /** The dense sets, as the number of matrices and their dimension. */
  public static final List<String> SETS = List.of("4x16", "16x16", "4x64", "4x256");

  /** The most slices between two QR steps that leave the smallest exponent with no visible bias. */
  private static final int QR_SPACING = 20;

  /** Begins the name of a case whose score is its slowest step. */
  static final String LATENCY = "latency/";

  public static final String RECORD = "record/32";
  public static final String TANGENTS = "tangents/3x3";
  public static final String ONE_PATH = "tangents/32x32";
  public static final String LORENZ = "flow/lorenz";
  public static final String FINE_LORENZ = "flow/lorenz-fine";
  public static final String LORENZ96 = "flow/lorenz96";
  public static final String C_PEER = "peer/c";
  public static final String C_PEER_BITS = C_PEER + "/exponent-bits";
  public static final String C_PEER_SINGLE = C_PEER + "/single";

  private static final List<String> RESAMPLERS =
      List.of("alias", "systematic", "stratified", "residual");
  private static final Pattern QUICK =
      Pattern.compile(
          "step/(sine2d/(naive|(auto|single)/systematic|simd/(alias|systematic))|sine3d/simd/systematic|(gaussian-symmetric|finite-6x6)/simd/alias)/2\\^14|step/sine2d/simd/systematic/2\\^20");
  private static final Pattern HEADLINE =
      Pattern.compile(
          "step/(sine2d|sine2d-formula|sine3d|gaussian-symmetric|finite-6x6)/(naive|(simd|single)/(alias|systematic))/2\\^14|step/sine2d/(simd/alias|single/systematic)/2\\^20");

  private static final Pattern SUSTAINED =
      Pattern.compile(
          "step/(sine2d/(naive|(simd|single)/alias)|sine3d/(naive|simd/alias)|sine(2d|3d|2d-formula|2d-state)/(simd|single)/systematic)/2\\^14(/avx2)?|step/sine2d/(simd|single)/systematic/2\\^20|(peer|bar|dense|flow|record|tangents)/.*|population/(sine2d|external|formulas|tiles)(/single)?");

  private Suite() {}

  /** Those of some cases whose means over a long run the speed targets are stated in. */
  public static List<Case> sustained(List<Case> cases) {
    return cases.stream().filter(each -> SUSTAINED.matcher(each.name()).matches()).toList();
  }

  /**
   * The cases up to a tier: the one whose name is the filter, or else those whose names contain a
   * match of it.
   */
  public static List<Case> select(Tier tier, String filter) {
    List<Case> all = all();
    Predicate<String> wanted =
        all.stream().map(Case::name).anyMatch(filter::equals)
            ? filter::equals
            : pattern(filter).asPredicate();
    List<Case> cases =
        all.stream()
            .filter(each -> each.tier().compareTo(tier) <= 0 && wanted.test(each.name()))
            .toList();
    if (cases.isEmpty()) {
      throw new IllegalArgumentException(
          "no benchmark matches '" + filter + "'; 'bench run --list' names them");
    }
    return cases;
  }

  /** The steps that a history follows by default. The default step comes first. */
  public static List<Case> headlineSteps() {
    return Stream.of("alias", "systematic")
        .flatMap(
            resampler ->
                Stream.of(
                    step("sine2d", "simd", resampler, USUAL_SIZE),
                    step("sine3d", "simd", resampler, USUAL_SIZE),
                    step("sine2d", "single", resampler, USUAL_SIZE)))
        .toList();
  }

  private static Pattern pattern(String filter) {
    try {
      return Pattern.compile(filter);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "--filter: '" + filter + "' is no case and no regular expression: " + e.getDescription(),
          e);
    }
  }

  static List<Case> all() {
    return Stream.of(steps(), large(), embedded(), tangents(), calls(), parts())
        .flatMap(List::stream)
        .toList();
  }

  /** Steps of a population, and their peers. */
  private static List<Case> steps() {
    List<Case> cases = new ArrayList<>();
    for (String model : Workloads.MODELS) {
      for (int size : SIZES) {
        cases.add(step(model, "naive", "", size));
        for (String resampler : RESAMPLERS) {
          cases.add(step(model, "scalar", resampler, size));
          cases.add(step(model, "simd", resampler, size));
        }
      }
    }
    for (String model : Workloads.MODELS) {
      cases.add(step(model, "single", "systematic", USUAL_SIZE));
    }
    for (int size : FINE_SIZES) {
      if (!SIZES.contains(size)) {
        cases.add(step("sine2d", "naive", "", size));
        cases.add(step("sine2d", "scalar", "alias", size));
        cases.add(step("sine2d", "simd", "alias", size));
      }
      cases.add(step("sine2d", "single", "alias", size));
    }
    cases.add(step("sine2d", "single", "systematic", 20));
    cases.add(step(Workloads.FORMULA, "single", "systematic", USUAL_SIZE));
    SIZES.forEach(size -> cases.add(step("sine2d", "simd", "none", size)));
    Case systematic = step("sine2d", "simd", "systematic", USUAL_SIZE);
    cases.add(systematic.variant("mixed", Tier.HEADLINE).with("-p", "mixed=true"));
    cases.add(step("sine2d", "auto", "systematic", USUAL_SIZE));
    cases.add(step(Workloads.FORMULA, "simd", "systematic", USUAL_SIZE));
    cases.add(step(Workloads.STATE, "simd", "systematic", USUAL_SIZE));
    // Elsewhere these would repeat the usual cases, or could not run.
    if (KernelMode.AUTO.describe().equals("simd-512")) {
      for (String engine : List.of("simd", "single")) {
        cases.add(
            step("sine2d", engine, "systematic", USUAL_SIZE)
                .variant("avx2", Tier.HEADLINE)
                .with("-jvmArgsAppend", "-XX:UseAVX=2"));
      }
    }
    cases.add(peer(C_PEER));
    cases.add(peer(C_PEER_BITS).with("-DEXPONENT_BITS"));
    cases.add(peer(C_PEER_SINGLE).with("-DSINGLE"));
    return cases;
  }

  /** Wires, dense sets, a record and a flow, each beside its peer. */
  private static List<Case> large() {
    List<Case> cases = new ArrayList<>();
    for (int side : SIDES) {
      cases.add(Case.timed("bar/" + side, Tier.HEADLINE, "LargeBenchmark.bar", "size=" + side));
      cases.add(
          Peer.LATTICE.timed("peer/bar/" + side, 1, side, LargeBenchmark.DISORDER, QR_SPACING));
    }
    for (String set : SETS) {
      String[] sizes = set.split("x", -1);
      String[] shape = {"matrices=" + sizes[0], "size=" + sizes[1]};
      cases.add(Case.timed("dense/" + set, Tier.HEADLINE, "LargeBenchmark.dense", shape));
      cases.add(
          Case.timed(
              "dense/" + set + "/estimate", Tier.HEADLINE, "DenseBenchmark.estimate", shape));
      cases.add(
          Peer.DENSE.timed(
              "peer/dense/" + set,
              LargeBenchmark.PARTICLES,
              sizes[0],
              sizes[1],
              LargeBenchmark.PARTICLES,
              Workloads.ORDER));
    }
    cases.add(Case.timed(RECORD, Tier.HEADLINE, "LargeBenchmark.record", "size=32"));
    cases.add(
        Peer.RECORD.timed("peer/" + RECORD, LargeBenchmark.RECORDED, LargeBenchmark.RECORDED, 32));

    cases.addAll(orbits());
    return cases;
  }

  /**
   * Each peer has the longest round step at which the error of RK4 stays well inside the tolerance.
   */
  private static List<Case> orbits() {
    return List.of(
        Case.timed(LORENZ, Tier.HEADLINE, "CallBenchmark.lorenz"),
        Peer.LORENZ.timed("peer/" + LORENZ, 1, CallBenchmark.LORENZ_TOLERANCE, 0.02),
        Case.timed(FINE_LORENZ, Tier.HEADLINE, "FlowBenchmark.lorenz", "tolerance=0.001"),
        Peer.LORENZ.timed("peer/" + FINE_LORENZ, 1, 0.001, 0.01),
        Case.timed(LORENZ96, Tier.HEADLINE, "FlowBenchmark.lorenz96", "tolerance=0.02"),
        Peer.LORENZ96.timed("peer/" + LORENZ96, 1, 0.02, 0.0125),
        command("lorenz", "lyapunov lorenz.toml --count 3 --tol 5e-3"),
        command("double-well", "estimate double-well.toml --q 2 --tol 5e-3"),
        command(
            "henon-sweep",
            "sweep henon.toml --command lyapunov -p a=1:1.4:0.01 -p b=0.1:0.3:0.01 --tol 0.005"
                + " --out OUT"));
  }

  private static Case command(String name, String line) {
    return Case.timed(
        "command/" + name, Tier.GRID, "CommandBenchmark.run", "line=" + line.replace(' ', '+'));
  }

  /**
   * The API of a population. Its step keeps true lengths, which that of the cases "step/" need not.
   */
  private static List<Case> embedded() {
    List<Case> cases = new ArrayList<>();
    for (String source : PopulationBenchmark.SOURCES) {
      Case step =
          Case.timed(
              "population/" + source,
              source.equals("external") ? Tier.QUICK : Tier.HEADLINE,
              "PopulationBenchmark.step",
              "source=" + source);
      cases.add(step);
      if (source.matches("sine2d|external")) {
        cases.add(step.variant("single", Tier.HEADLINE).with("-p", "precision=SINGLE"));
      }
    }
    for (String call : List.of("stepWithAncestors", "stepCarrying", "read", "saveAndRestore")) {
      cases.add(Case.timed("population/" + call, Tier.HEADLINE, "PopulationBenchmark." + call));
    }
    cases.add(Case.timed("population/series", Tier.HEADLINE, "SeriesBenchmark.add"));
    Case large =
        Case.timed(
            "population/2^18", Tier.HEADLINE, "PopulationBenchmark.step", "particles=" + (1 << 18));
    cases.add(large);
    cases.add(large.variant("2-threads", Tier.HEADLINE).with("-p", "threads=2"));
    cases.add(Case.timed(LATENCY + "cold", Tier.QUICK, "LatencyBenchmark.worstStep"));
    cases.add(
        Case.timed(LATENCY + "warmed", Tier.HEADLINE, "LatencyBenchmark.worstStep", "warmed=true"));
    return cases;
  }

  /** A host's tangent vectors: many small frames beside a plain loop, and one large frame. */
  private static List<Case> tangents() {

    Case small = Case.timed(TANGENTS, Tier.QUICK, "TangentsBenchmark.step");
    return List.of(
        small,
        small.variant("single", Tier.HEADLINE).with("-p", "precision=SINGLE"),
        Case.timed(TANGENTS + "/plain", Tier.HEADLINE, "TangentsBenchmark.plain"),
        Case.timed(ONE_PATH, Tier.HEADLINE, "TangentsBenchmark.step", "d=32", "paths=1"));
  }

  /** Whole calls, files and threads. */
  private static List<Case> calls() {
    List<Case> cases = new ArrayList<>();
    cases.add(Case.timed("call/guided", Tier.QUICK, "CallBenchmark.guided"));
    cases.add(Case.timed("call/local", Tier.QUICK, "CallBenchmark.local"));
    cases.add(Case.timed("call/finite-product", Tier.QUICK, "CallBenchmark.finiteProduct"));
    cases.add(Case.timed("call/flow", Tier.QUICK, "CallBenchmark.flow"));
    cases.add(Case.timed("call/cold-start", Tier.QUICK, "CallBenchmark.coldStart"));
    for (int count : new int[] {1000, 10_000, 100_000}) {
      cases.add(Case.timed("load/" + count, Tier.GRID, "SampleBenchmark.load", "count=" + count));
      cases.add(Case.timed("draw/" + count, Tier.GRID, "SampleBenchmark.draw", "count=" + count));
    }
    cases.add(
        step("sine2d", "simd", "systematic", 20)
            .variant("2-threads", Tier.HEADLINE)
            .with("-p", "threads=2"));
    for (int threads : new int[] {1, 2}) {
      cases.add(
          Case.timed(
              "replicates/" + threads,
              threads == 2 ? Tier.QUICK : Tier.HEADLINE,
              "ReplicatesBenchmark.estimate",
              "threads=" + threads));
    }
    return cases;
  }

  /** The stages of a step, and its memory. */
  private static List<Case> parts() {
    List<Case> cases = new ArrayList<>();
    for (String table : List.of("glyap", "commonsRng")) {
      cases.add(Case.timed("alias/" + table, Tier.GRID, "AliasBenchmark." + table));
    }
    for (String stage : StageBenchmark.STAGES) {
      cases.add(Case.timed("stage/" + stage, Tier.GRID, "StageBenchmark." + stage));
      cases.add(
          Case.timed(
              "stage/" + stage + "/single",
              Tier.GRID,
              "StageBenchmark." + stage,
              "arithmetic=SINGLE"));
    }
    for (String resampler : RESAMPLERS) {
      cases.add(
          Case.of(
              "allocation/" + resampler,
              Unit.BYTES,
              Tier.GRID,
              "MemoryBenchmark.allocation",
              "resampler=" + resampler));
    }
    cases.add(
        Case.of(
            "allocation/single",
            Unit.BYTES,
            Tier.GRID,
            "MemoryBenchmark.allocation",
            "engine=single"));
    for (String model : List.of("sine2d", "gaussian")) {
      cases.add(
          Case.of(
              "footprint/" + model,
              Unit.BYTES,
              Tier.GRID,
              "MemoryBenchmark.footprint",
              "model=" + model));
    }
    return cases;
  }

  private static Case peer(String name) {
    return Peer.RMC.timed(name, 1 << 14, 1 << 14, Workloads.ORDER);
  }

  /** The name of a case that steps a population; the naive engine has no choice of resampler. */
  public static String stepName(String model, String engine, String resampler, int size) {
    return "step/"
        + model
        + "/"
        + engine
        + (engine.equals("naive") ? "" : "/" + resampler)
        + "/2^"
        + size;
  }

  private static Case step(String model, String engine, String resampler, int size) {
    String name = stepName(model, engine, resampler, size);
    Tier tier =
        QUICK.matcher(name).matches()
            ? Tier.QUICK
            : HEADLINE.matcher(name).matches() ? Tier.HEADLINE : Tier.GRID;
    Case step =
        Case.timed(
            name,
            tier,
            "StepBenchmark.step",
            "model=" + model,
            "engine=" + engine,
            "particles=" + (1 << size));
    return resampler.isEmpty() ? step : step.with("-p", "resampler=" + resampler);
  }
}
