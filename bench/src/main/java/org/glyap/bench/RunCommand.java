package org.glyap.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.glyap.bench.jmh.Workloads;
import org.glyap.bench.suite.BenchRecord;
import org.glyap.bench.suite.Case;
import org.glyap.bench.suite.Checkout;
import org.glyap.bench.suite.Forks;
import org.glyap.bench.suite.Measurement;
import org.glyap.bench.suite.OwnModel;
import org.glyap.bench.suite.Provenance;
import org.glyap.bench.suite.Relay;
import org.glyap.bench.suite.Rounds;
import org.glyap.bench.suite.Suite;
import org.glyap.bench.suite.Sustained;
import org.glyap.cli.output.OutputFiles;
import org.glyap.cli.question.NumberList;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the suite and records it. */
@Command(
    name = "run",
    description = "Run the JMH suites and record the results.",
    sortOptions = false)
final class RunCommand implements Callable<Integer> {
  /** The fewest that give a ratio an interval. */
  private static final int QUICK_ROUNDS = 2;

  @Spec CommandLine.Model.CommandSpec spec;

  /** A user's model, in place of the suite. */
  static final class Own {
    @Option(
        names = "--model",
        required = true,
        paramLabel = "MODEL",
        description =
            "Time this model's default step, and not the suite: naive, scalar and vector, in both"
                + " precisions. A built-in name or a file.")
    String model = "";

    @Option(
        names = "--q",
        paramLabel = "Q",
        description = "With --model: the order; -0.7 by default.")
    String q = Double.toString(Workloads.ORDER);

    @Option(
        names = "-p",
        paramLabel = "NAME=VALUE",
        description = "With --model: a parameter; repeatable.")
    List<String> parameters = new ArrayList<>();
  }

  @CommandLine.ArgGroup(exclusive = false)
  @Nullable Own own;

  @Option(names = "--quick", description = "The main cases only, in about two minutes.")
  boolean quick;

  @Option(names = "--headline", description = "The cases that the speed targets need.")
  boolean headline;

  @Option(
      names = "--sustained",
      description = "Only the means over ten seconds, which every run but a quick one ends with.")
  boolean sustained;

  @Option(
      names = "--smoke",
      description = "Run every benchmark method briefly, to see that it works; record nothing.")
  boolean smoke;

  @Option(names = "--list", description = "Name the cases, and run nothing.")
  boolean list;

  @Option(
      names = "--filter",
      paramLabel = "REGEX",
      description = "Only the case of this name, or those whose names contain a match.")
  String filter = "";

  @Option(
      names = "--forks",
      paramLabel = "N",
      description =
          "JVMs for each case; by default 7 (4 with --quick), and 1 outside the headline cases; 5"
              + " (2 with --quick) with --model or --sustained.")
  @Nullable Integer forks;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Where the record goes; by default results/bench/ for the whole suite, and otherwise"
              + " bench/target/records/.")
  @Nullable Path out;

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter log = spec.commandLine().getErr();
    List<Case> cases = cases(log);
    PrintWriter output = spec.commandLine().getOut();
    if (list) {
      (sustained && own == null ? Suite.sustained(cases) : cases)
          .forEach(each -> output.println(each.name()));
      return 0;
    }
    if (forks != null && forks < 1) {
      throw new IllegalArgumentException("--forks must be at least 1");
    }
    Checkout checkout = Checkout.current();
    Forks runner = new Forks(checkout.benchJar());
    if (smoke) {
      output.println(runner.smoke(cases) + " benchmarks ran");
      return 0;
    }
    Provenance provenance = Provenance.here(checkout.commit());
    Path file = file(checkout, provenance);
    BenchRecord record = new BenchRecord(provenance, measure(cases, runner, log));

    if (record.measurements().isEmpty()) {
      throw new IOException("no benchmark could run here");
    }
    record.write(file);
    Summary.print(record, output);
    output.println("\nRecorded in " + file);
    return 0;
  }

  private List<Case> cases(PrintWriter log) {
    if (own == null) {
      return Suite.select(
          quick ? Case.Tier.QUICK : headline ? Case.Tier.HEADLINE : Case.Tier.GRID, filter);
    }
    if (headline || smoke || !filter.isEmpty()) {
      throw new IllegalArgumentException(
          "--headline, --smoke and --filter are for the suite, and not for --model");
    }
    return OwnModel.cases(own.model, own.parameters, NumberList.number("--q", own.q), log);
  }

  /** A file that cannot be written is refused now, and not after an hour. */
  private Path file(Checkout checkout, Provenance provenance) {
    boolean whole = own == null && !sustained && !quick && !headline && filter.isEmpty();
    Path file =
        out != null
            ? out
            : checkout
                .root()
                .resolve(whole ? BenchRecord.FOLDER : "bench/target/records")
                .resolve(provenance.slug() + ".json");
    OutputFiles.createFolder(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    OutputFiles.requireWritable("--out", file);
    return file;
  }

  private Map<String, Measurement> measure(List<Case> cases, Forks runner, PrintWriter log)
      throws IOException, InterruptedException {
    if (own != null || sustained) {
      int rounds = forks != null ? forks : quick ? QUICK_ROUNDS : Relay.ROUNDS;
      return Sustained.run(own != null ? cases : Suite.sustained(cases), runner.jar(), rounds, log);
    }
    Map<String, Measurement> scores =
        new LinkedHashMap<>(
            Rounds.run(
                    cases, List.of(runner), each -> forks != null ? forks : usualForks(each), log)
                .get(0));
    if (!quick) {
      scores.putAll(Sustained.run(Suite.sustained(cases), runner.jar(), Relay.ROUNDS, log));
    }
    return scores;
  }

  private int usualForks(Case each) {
    return each.tier() == Case.Tier.GRID ? 1 : quick ? 4 : 7;
  }
}
