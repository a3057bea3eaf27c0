package org.glyap.bench.jmh;

import java.lang.reflect.Field;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** A benchmark whose parameters decide how many operations a call has. */
public abstract class SizedBenchmark extends BenchmarkDefaults {
  /** The operations in one call of a method that has no {@code OperationsPerInvocation}. */
  public abstract int operations();

  /**
   * Has JMH divide a call's time by {@link #operations}, unless an annotation or {@code -opi} gave
   * a number. Both of those take only a constant, so this sets the field that they set.
   */
  @Setup
  public void countOperations(BenchmarkParams settings) throws ReflectiveOperationException {
    if (settings.getOpsPerInvocation() == 1) {
      Field count =
          Class.forName("org.openjdk.jmh.infra.BenchmarkParamsL2")
              .getDeclaredField("opsPerInvocation");
      count.setAccessible(true);
      count.setInt(settings, operations());
    }
  }
}
