package org.glyap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("vector")
class WithoutIncubatorTest {
  private static long bits(KernelMode kernel) {
    return Double.doubleToLongBits(
        Glyap.estimate(Examples.SINE2D, -1, Examples.rmc(500, 20).kernel(kernel).build()).value());
  }

  /** The embedding program. */
  public static void main(String[] args) {
    bits(KernelMode.AUTO);
    System.out.println(KernelMode.AUTO.describe() + " " + bits(KernelMode.AUTO));
    try {
      bits(KernelMode.SIMD);
    } catch (IllegalArgumentException e) {
      System.out.println(e.getMessage());
    }
  }

  @Test
  void warnsOnceAndRunsTheScalarKernel() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), getClass().getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output)
        .containsOnlyOnce("is using its scalar kernel")
        .contains("scalar " + bits(KernelMode.SIMD))
        .contains("the SIMD kernel is unavailable: start Java with --add-modules");
  }
}
