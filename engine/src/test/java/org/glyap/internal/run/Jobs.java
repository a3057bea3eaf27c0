package org.glyap.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.RemoteRunner;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.Pruning;
import org.glyap.internal.rmc.Sampling;

/** Builds jobs for the tests of single parts. */
public final class Jobs {
  private final Model model;
  private MethodChoice method = MethodChoice.AUTO;
  private Sizes sizes = Sizes.OPEN;
  private double[] start = {};
  private DualChoice dual = DualChoice.AUTO;
  private PrecisionChoice precision = PrecisionChoice.DOUBLE;
  private int volume = 1;
  private int threads = 1;
  private double tolerance;
  private boolean complex;
  private Clock clock = Clock.UNLIMITED;
  private RemoteRunner remote;

  private Jobs(Model model) {
    this.model = model;
  }

  public static Jobs of(Model model) {
    return new Jobs(model);
  }

  public Jobs method(MethodChoice value) {
    method = value;
    return this;
  }

  /** −1 leaves a size open. */
  public Jobs sizes(int particles, long steps, long burnIn, int replicates) {
    sizes = new Sizes(particles, steps, burnIn, replicates);
    return this;
  }

  public Jobs start(double... value) {
    start = value;
    return this;
  }

  public Jobs dual(DualChoice value) {
    dual = value;
    return this;
  }

  public Jobs precision(PrecisionChoice value) {
    precision = value;
    return this;
  }

  public Jobs volume(int value) {
    volume = value;
    return this;
  }

  public Jobs threads(int value) {
    threads = value;
    return this;
  }

  public Jobs tolerance(double value) {
    tolerance = value;
    return this;
  }

  public Jobs complex() {
    complex = true;
    return this;
  }

  public Jobs clock(Clock value) {
    clock = value;
    return this;
  }

  public Jobs remote(RemoteRunner value) {
    remote = value;
    return this;
  }

  public Job job() {
    return new Job(
        model,
        new Settings(
            method,
            sizes,
            new Sampling(start, null, null),
            Pruning.USUAL,
            dual,
            volume,
            tolerance,
            1,
            threads,
            KernelChoice.SCALAR,
            precision,
            complex),
        clock,
        new Workers(threads, remote));
  }

  /** A clock that is cancelled after so many looks at it. */
  public static Clock stoppingAfter(int polls) {
    AtomicInteger left = new AtomicInteger(polls);
    return Clock.start(Double.POSITIVE_INFINITY, () -> left.getAndDecrement() <= 0, done -> {});
  }

  /** A sampled result. */
  public static Result sampled(double value, double noise) {
    return Result.of("rmc", value, ErrorSource.NOISE, noise)
        .withWork(1_000_000)
        .withSizes(1000, 1000, 16);
  }

  public static List<Concern> concerns(Result result) {
    return result.cautions().stream().map(Caution::concern).toList();
  }

  /** Allows twice the interval, so that a fair estimate passes with any seed. */
  public static void assertHolds(Result result, double truth, double widest) {
    assertThat(result.halfWidth()).as("half-width of %s", result).isLessThanOrEqualTo(widest);
    assertThat(result.value())
        .as("%s", result)
        .isCloseTo(truth, within(2 * result.halfWidth() + 1e-13));
  }
}
