package org.glyap.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.glyap.cli.sweep.Cluster;

/** Starts a Spark application whose executors have this jar and the Vector API. */
public final class SparkConnector implements Cluster.Connector {
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  @Override
  public Cluster connect(String master, int batch) {
    boolean submitted = System.getProperty("spark.master") != null;
    if (!submitted && System.getProperty("log4j2.configurationFile") == null) {
      System.setProperty("log4j2.configurationFile", "classpath:org/glyap/spark/log4j2.properties");
    }
    SparkConf conf =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "glyap")
            .setIfMissing("spark.ui.enabled", String.valueOf(submitted));
    conf.set(
        EXECUTOR_OPTIONS, conf.get(EXECUTOR_OPTIONS, "") + " --add-modules=jdk.incubator.vector");
    // Kryo cannot make records.
    conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    try {
      if (!submitted) {
        conf.setJars(JavaSparkContext.jarOfClass(SparkConnector.class));
      }
      return new SparkCluster(new JavaSparkContext(conf), batch);
    } catch (Exception e) {
      // Scala throws checked exceptions that it does not declare.
      throw new IllegalArgumentException(
          "cannot start Spark on '" + master + "': " + e.getMessage(), e);
    }
  }
}
