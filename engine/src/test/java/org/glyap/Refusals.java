package org.glyap;

import java.util.List;
import java.util.Optional;

/**
 * The table of which questions are refused for which of {@link ContractTest}'s kinds of model, and
 * why. Every other pair must be answered.
 */
final class Refusals {
  private static final String RECORDS = "record, timed record";
  private static final String REGIMES = "regimes, scalar regimes, complex regimes";
  private static final String STATES = "action, chaotic map, season, state";
  private static final String FLOWS = "noisy flow, complex flow";
  private static final String[] WITH_MEMORY = {REGIMES, STATES, FLOWS, "chain, jumps, process"};

  // Independent matrices, of up to three real dimensions and of more.
  private static final String SMALL =
      "built in, Gaussian, formulas, function, mixture, tiles, white noise";
  private static final String LARGER = "complex Gaussian, complex finite, wire";

  /**
   * Some questions, words that their refusal must hold, and the kinds; all as lists with commas.
   */
  private record Row(String questions, String cause, String... kinds) {}

  private static final List<Row> TABLE =
      List.of(
          new Row(
              "AUTO, RMC, GUIDED, LOCAL, NAIVE, BRUTE, PERM, depth first, OPERATOR, REPLICA,"
                  + " ASYMPTOTIC, areas, duality, rate, tail index, finite moment, distribution,"
                  + " passage, asymptote",
              "one recorded product has Lyapunov exponents but no moments",
              RECORDS),
          new Row("NAIVE, ASYMPTOTIC, duality", "needs independent matrices", WITH_MEMORY),
          new Row(
              "LOCAL, OPERATOR",
              "independent, or chosen by a Markov chain",
              STATES,
              FLOWS,
              "process"),
          new Row("OPERATOR", "needs d <= 3", LARGER, "complex regimes"),
          new Row("REPLICA", "independent, or chosen by a Markov chain", STATES),
          new Row("REPLICA", "a drift that is linear in its processes", FLOWS),
          new Row("ASYMPTOTIC", "needs a large q", SMALL, LARGER, "finite"),
          new Row("areas", "at most d = 1 dimensions", "scalar regimes"),
          new Row(
              "asymptote",
              "needs independent matrices",
              REGIMES,
              STATES,
              FLOWS,
              "jumps, process, white noise"),
          new Row(
              "by entry",
              "only a list of real matrices",
              RECORDS,
              REGIMES,
              STATES,
              FLOWS,
              SMALL,
              LARGER,
              "jumps, process"));

  private Refusals() {}

  /** Words that the refusal must hold; none if the question must be answered. */
  static Optional<String> cause(String question, String kind) {
    return TABLE.stream()
        .filter(row -> lists(question, row.questions) && lists(kind, row.kinds))
        .map(Row::cause)
        .findFirst();
  }

  private static boolean lists(String name, String... lists) {
    return List.of(String.join(", ", lists).split(", ")).contains(name);
  }
}
