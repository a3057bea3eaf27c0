package org.glyap.internal.kernel;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Finds out once whether the vector kernel can run in this JVM. */
public final class Kernels {
  /** The kernel that runs anywhere. */
  public static final Kernel SCALAR = new ScalarKernel();

  private static final Handover HANDOVER = new Handover();
  private static final Kernel WARMING = new WarmingKernel(HANDOVER, HANDOVER::warmOnCaller);
  private static final String NO_FMA = "this processor has no fused multiply-add (FMA)";
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private Kernels() {}

  /** Loaded on first use: the Vector API's classes cost a short job more than its work. */
  private static final class Probe {
    static final @Nullable String OBSTACLE = findObstacle();
    static final Kernel BEST = OBSTACLE == null ? new SimdKernel() : SCALAR;
  }

  /** Loaded on first use, since only a host's own loop needs it. */
  private static final class Background {
    static final BackgroundWarming WARMING = new BackgroundWarming(HANDOVER, System::nanoTime);
  }

  /** Returns the vector kernel, or throws an exception that says why there is none. */
  public static Kernel simd() {
    if (Probe.OBSTACLE != null) {
      throw new IllegalArgumentException("the SIMD kernel is unavailable: " + Probe.OBSTACLE);
    }
    return Probe.BEST;
  }

  /** The vector kernel if it can run; otherwise the scalar one, after one warning. */
  static Kernel best() {
    warnOnce(Probe.OBSTACLE);
    return Probe.BEST;
  }

  /** The kernel that starts as the scalar one and ends as the {@link #best}. */
  static Kernel warming() {
    warnOnce(WARNED.get() ? null : plainObstacle());
    return WARMING;
  }

  /** Returns the kernel of a host's choice, whose vector loops the executor may warm. */
  public static HostedKernel hosted(KernelChoice choice, Executor executor) {
    return new HostedKernel(HANDOVER, Background.WARMING, choice, executor);
  }

  /** The scalar kernel, with a warning where its bits are not the usual ones. */
  static Kernel scalar() {
    warnOnce(Fused.IN_HARDWARE ? null : NO_FMA);
    return SCALAR;
  }

  /** Starts warming the vector loops at once, for work that is known to be long. */
  public static void expectLongRun() {
    HANDOVER.expectLongRun();
  }

  private static void warnOnce(@Nullable String obstacle) {
    if (obstacle != null && !WARNED.getAndSet(true)) {
      System.getLogger("org.glyap")
          .log(
              System.Logger.Level.WARNING,
              Fused.IN_HARDWARE
                  ? "glyap is using its scalar kernel, which gives the same results more slowly: "
                      + obstacle
                  : "glyap is using its scalar kernel with unfused products, since "
                      + obstacle
                      + "; the intervals hold, but a seed gives other bits than on other machines");
    }
  }

  /** Returns why the vector kernel cannot run, or null. It makes only the checks that are free. */
  private static @Nullable String plainObstacle() {
    if (!Fused.IN_HARDWARE) {
      return NO_FMA;
    }
    try {
      Class<?> api =
          Class.forName("jdk.incubator.vector.Vector", false, Kernels.class.getClassLoader());
      Kernels.class.getModule().addReads(api.getModule());
      return null;
    } catch (ClassNotFoundException e) {
      return "start Java with --add-modules jdk.incubator.vector";
    }
  }

  private static @Nullable String findObstacle() {
    String missing = plainObstacle();
    if (missing != null) {
      return missing;
    }
    if (Lanes.LANES < 2) {
      return "this processor has no vectors that Java can use";
    }
    if (System.getProperty("java.vm.info", "").contains("interpreted")
        || (JvmFlags.of("TieredCompilation").equals("true")
            && JvmFlags.of("TieredStopAtLevel").matches("[0-3]"))) {
      return "the C2 compiler is switched off";
    }
    return null;
  }
}
