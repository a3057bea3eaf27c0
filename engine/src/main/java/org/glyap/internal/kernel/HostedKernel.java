package org.glyap.internal.kernel;

import java.util.concurrent.Executor;
import java.util.function.Function;

/**
 * The kernel of something that a host steps itself, and the way in which its vector loops get warm.
 * Not thread-safe, but for the kernel.
 */
public final class HostedKernel {
  /** Where cold loops are warmed. */
  private enum Place {
    EXECUTOR,
    /** A short call at a time, since the executor has no thread to give. */
    CALLER,
    /** The host has warmed all that it needs, and wants no garbage from now on. */
    NOWHERE
  }

  private final Handover handover;
  private final BackgroundWarming background;
  private final Executor executor;
  private final KernelChoice choice;
  private final Kernel warming;
  private final Kernel kernel;
  private volatile Place place = Place.EXECUTOR;

  HostedKernel(
      Handover handover, BackgroundWarming background, KernelChoice choice, Executor executor) {
    this.handover = handover;
    this.background = background;
    this.executor = executor;
    this.choice = choice;
    // Resolving a choice also gives its warning, or refuses it.
    Kernel resolved = choice.resolve();
    warming = new WarmingKernel(handover, this::called);
    kernel = choice == KernelChoice.AUTO ? warming : resolved;
  }

  /** The kernel to step with. Under auto it runs each loop in scalar form until that is warm. */
  public Kernel kernel() {
    return kernel;
  }

  private void called(Contest loop, int n) {
    if (place != Place.NOWHERE && !loop.isDue(n)) {
      return;
    }
    background.want(loop);
    if (place == Place.CALLER) {
      handover.warmOnCaller(loop, n);
    } else if (place == Place.EXECUTOR
        && handover.isWorthWarming(n)
        && !background.startOn(executor)) {
      place = Place.CALLER;
    }
  }

  /**
   * Compiles now all that some work runs, and starts no warming later, unless it failed or was
   * interrupted.
   *
   * @param work makes, for a given kernel, a task that steps a throwaway copy
   */
  public void warmUp(Function<Kernel, Runnable> work) {
    Place before = place;
    place = Place.NOWHERE;
    boolean finished = false;
    try {
      if (choice != KernelChoice.SCALAR) {
        WarmUp.begin(work.apply(warming));
        background.finish();
      }
      WarmUp.settle(work.apply(kernel));
      finished = !Thread.currentThread().isInterrupted();
    } finally {
      place = finished ? Place.NOWHERE : before;
    }
  }
}
