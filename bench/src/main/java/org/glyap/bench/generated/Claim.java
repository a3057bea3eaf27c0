package org.glyap.bench.generated;

import java.util.ArrayList;
import java.util.List;
import org.glyap.Estimate;
import org.glyap.bench.generated.Request.Reply;

/** Something that must be true of the engine's answers. */
sealed interface Claim {
  /** The question that it is about. */
  Request request();

  /** Asks the engine, and judges what it says. */
  Trial trial(int seed);

  /** Each row of an answer holds its truth. A true chance is above 0. */
  record Known(String kind, Request request, List<Truth> truths) implements Claim {
    Known(String kind, Request request, Truth truth) {
      this(kind, request, List.of(truth));
    }

    @Override
    public Trial trial(int seed) {
      Reply reply;
      try {
        reply = request.ask(seed);
      } catch (IllegalArgumentException e) {
        return Trial.refused(seed, kind + "; " + request, e, true);
      }
      List<Estimate> missed = new ArrayList<>();
      boolean closed = true;
      for (int i = 0; i < truths.size(); i++) {
        Truth truth = truths.get(i);
        Estimate row = reply.rows().get(i);
        if (!truth.isHeldBy(row)) {
          missed.add(row);
        }
        closed &= Double.isInfinite(truth.value()) ? truth.isHeldBy(row) : request.isClosed(row);
      }
      // A warning speaks only for its own row.
      boolean warned = !missed.isEmpty() && missed.stream().allMatch(Trial::warns);
      String story =
          "%s; truth %s; got %s; %s".formatted(kind, truths, reply.rows(), reply.request());
      return new Trial(seed, story, missed.isEmpty(), warned, closed, true);
    }
  }

  /**
   * The doubled interval of a request with one row overlaps that of a row of another request.
   *
   * @param slack how far apart the two truths may be
   */
  record Agreement(String kind, Request request, Request other, int row, double slack)
      implements Claim {
    @Override
    public Trial trial(int seed) {
      Reply first;
      Reply second;
      try {
        first = request.ask(seed);
        second = other.ask(seed + 1);
      } catch (IllegalArgumentException e) {
        return Trial.refused(seed, kind + "; " + request + "; " + other, e, true);
      }
      Estimate a = first.rows().get(0);
      Estimate b = second.rows().get(row);
      String story =
          "%s; got %s, but in row %s %s; slack %s; %s; %s"
              .formatted(kind, a, row + 1, b, slack, first.request(), second.request());
      return new Trial(
          seed,
          story,
          reaches(a, b) && reaches(b, a),
          Trial.warns(a) || Trial.warns(b),
          request.isClosed(a) && other.isClosed(b),
          true);
    }

    private boolean reaches(Estimate below, Estimate above) {
      return Truth.doubledHigh(below) + slack >= Truth.doubledLow(above);
    }
  }
}
