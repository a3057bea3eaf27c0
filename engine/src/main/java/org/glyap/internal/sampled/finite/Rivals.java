package org.glyap.internal.sampled.finite;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Workers;
import org.glyap.internal.facts.NearBlocks;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Logs;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.VectorLength;

/**
 * Finds the blocks that may carry a moment or an event by themselves, from a pilot run of each
 * block alone. A population of whole vectors misses a block that is tiny at first and wins only on
 * rare paths. Below the usual growth, it begins too late to hold back a tiny block that usually
 * wins. Logarithms are to base 2. Not thread-safe.
 */
final class Rivals {
  /**
   * A block counts unless its bound is this many bits below the best. Bounds are rough by about 7.
   */
  private static final double NEGLIGIBLE = 18;

  /**
   * Within this many bits of the whole length's bound, a block is the one that the length follows.
   */
  private static final double SAME = 2;

  /**
   * An order's bound is near its event's chance if the mean is within this many deviations of it.
   */
  private static final double NEAR = 3;

  /**
   * An event's strand favours paths up to this many final deviations above its own. Otherwise the
   * rare bursts of another block that feeds it would take all its particles.
   */
  private static final double WINDOW = 2;

  /** Beyond this many blocks, pilots and strands would cost more than the run. */
  private static final int MOST_BLOCKS = 64;

  static final Caution TOO_MANY =
      new Caution(
          Concern.REDUCIBLE,
          "the matrices nearly split into more than "
              + MOST_BLOCKS
              + " blocks, so one that matters only on rare paths may have been missed");

  /**
   * The strands of a run.
   *
   * @param guided whether draws that were learned from the whole length suit the strands too
   * @param variance of one particle's part in a run, at most
   * @param complete false if there are too many blocks to follow, so that any may have been missed
   */
  record Choice(List<Strand> strands, boolean guided, double variance, boolean complete) {
    static final Choice NONE = new Choice(List.of(), true, 0, true);
  }

  /** A block's own product, and the logarithm of its greatest early share of the start's length. */
  private record Part(List<double[]> basis, FiniteProduct product, double logShare) {}

  private record Candidate(
      Part part, PilotRun pilot, double logBound, boolean sharp, double window) {
    Strand strand() {
      return new Strand(
          part.basis, pilot.tilt(), pilot.mean() / (double) pilot.proposal().steps(), window);
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private final long steps;
  private final int sign;
  private final boolean tooMany;

  /** Takes −1 for what lies below the usual growth, or 1 for what lies above. */
  Rivals(FiniteProduct whole, long steps, int sign) {
    this.sign = sign;
    this.steps = steps;
    Job job = whole.job();
    NearBlocks search = job.nearBlocks();
    VectorLength length = whole.length();
    double unit =
        (length.isEuclidean() ? 1 : Norms.largest(length.weights())) / length.of(job.start());
    tooMany = search.all().size() > MOST_BLOCKS;
    for (NearBlocks.Block block : tooMany ? List.<NearBlocks.Block>of() : search.all()) {
      double share = unit * search.earlyShare(block, job.start(), steps);
      if (share > 0) {
        Job alone = job.part(0).aside().with(block.model()).with(job.settings().forOtherSpace());
        FiniteProduct product = new FiniteProduct(alone, VectorLength.EUCLIDEAN);
        parts.add(new Part(block.basis(), product, Elementary.log2(share)));
      }
    }
  }

  /** Chooses the strands of a moment, given what a pilot of the whole length found for it. */
  Choice forMoment(double q, double logMoment) {
    List<Candidate> candidates = new ArrayList<>();
    for (Part part : parts) {
      PilotRun.at(part.product, q, steps, false)
          .ifPresent(
              pilot ->
                  candidates.add(
                      new Candidate(
                          part,
                          pilot,
                          pilot.logBound(new Event(-part.logShare, steps)),
                          true,
                          Double.POSITIVE_INFINITY)));
    }
    return choice(candidates, logMoment);
  }

  /** Chooses the strands of some events, given each one's own pilot. */
  List<Choice> forEvents(List<Event> events, List<PilotRun> pilots, boolean everyStep) {
    List<List<Candidate>> candidates = Workers.inTurn(events.size(), row -> new ArrayList<>());
    boolean common =
        IntStream.range(0, events.size())
            .allMatch(row -> isCommon(pilots.get(row), events.get(row)));
    for (Part part : common ? List.<Part>of() : parts) {
      List<Event> own =
          events.stream()
              .map(event -> new Event(event.level() - part.logShare, event.steps()))
              .toList();
      PilotRun plain = PilotRun.at(part.product, 0, steps, everyStep).orElseThrow();
      List<PilotRun> assigned = new TiltSearch(part.product, plain, everyStep, sign).assign(own);
      for (int row = 0; row < own.size(); row++) {
        PilotRun pilot = assigned.get(row);
        // Above, a block counts if it can reach the level. Below, it counts if it must be held
        // back.
        if (pilot.tilt() != 0 || (sign > 0 && isNear(pilot, own.get(row)))) {
          double window = sign > 0 ? WINDOW * pilot.deviation() : Double.POSITIVE_INFINITY;
          candidates
              .get(row)
              .add(
                  new Candidate(
                      part,
                      pilot,
                      pilot.logBound(own.get(row)),
                      isNear(pilot, own.get(row)),
                      window));
        }
      }
    }
    return Workers.inTurn(
        events.size(),
        row -> {
          PilotRun pilot = pilots.get(row);
          Event event = events.get(row);
          return isCommon(pilot, event)
              ? Choice.NONE
              : choice(
                  candidates.get(row), isNear(pilot, event) ? pilot.logBound(event) : Logs.ZERO);
        });
  }

  private boolean isCommon(PilotRun pilot, Event event) {
    return pilot.tilt() == 0 && isNear(pilot, event);
  }

  private boolean isNear(PilotRun pilot, Event event) {
    return sign * pilot.slope(event) >= -NEAR * pilot.deviation(event);
  }

  private Choice choice(List<Candidate> candidates, double logOfWhole) {
    // Above, the block with the greatest bound leads. Below, each is a bound on the whole, and the
    // least leads.
    double whole = logOfWhole == Logs.ZERO ? Logs.ZERO : sign * logOfWhole;
    double best =
        candidates.stream()
            .filter(Candidate::sharp)
            .mapToDouble(each -> sign * each.logBound)
            .reduce(whole, Math::max);
    List<Candidate> kept =
        candidates.stream().filter(each -> sign * each.logBound > best - NEGLIGIBLE).toList();
    return new Choice(
        kept.stream().map(Candidate::strand).toList(),
        kept.isEmpty() || (kept.size() == 1 && Math.abs(kept.get(0).logBound - logOfWhole) <= SAME),
        (kept.size() + 1)
            * kept.stream().mapToDouble(each -> each.pilot.variance()).max().orElse(0),
        !tooMany);
  }
}
