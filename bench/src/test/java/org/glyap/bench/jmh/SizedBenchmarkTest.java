package org.glyap.bench.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;

class SizedBenchmarkTest {
  @Test
  void jmhCountsEachParticleOfAStep() throws Exception {
    System.setProperty("jmh.ignoreLock", "true");
    String line =
        "StepBenchmark -p engine=scalar -p particles=1009 -f 0 -wi 0 -i 1 -r 10ms -v SILENT -foe"
            + " true";
    RunResult run = new Runner(new CommandLineOptions(line.split(" "))).runSingle();
    long operations =
        run.getAggregatedResult()
            .getIterationResults()
            .iterator()
            .next()
            .getMetadata()
            .getMeasuredOps();
    assertThat(operations).isPositive();
    assertThat(operations % 1009).isZero();
  }
}
