package org.glyap.cli.command;

import java.util.Objects;
import java.util.ServiceLoader;
import org.glyap.cli.sweep.Cluster;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --spark}. */
final class SparkOption {
  /** Under spark-submit the master is already known. */
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run on Apache Spark, such as local[4] or spark://host:7077.")
  @Nullable String master = System.getProperty("spark.master");

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "Points or replicates in a Spark task; 1 by default.")
  int batch = 1;

  boolean isWanted() {
    return master != null;
  }

  Cluster connect() {
    if (batch < 1) {
      throw new IllegalArgumentException("--batch must be at least 1");
    }
    return ServiceLoader.load(Cluster.Connector.class)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "--spark needs the Spark module: use ./glyap in a checkout, or give"
                        + " glyap-spark.jar to spark-submit"))
        .connect(Objects.requireNonNull(master), batch);
  }
}
