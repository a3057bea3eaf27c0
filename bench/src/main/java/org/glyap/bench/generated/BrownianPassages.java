package org.glyap.bench.generated;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.solvers.BisectionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** First passages of equations whose log length is a Brownian motion with a drift. */
final class BrownianPassages {
  /** A level is no further from the start than this, in its logarithm. */
  private static final double FURTHEST = 20;

  private static final double NEAREST = 1e-3;

  private static final double RAREST = 1e-10;

  /** The log length is drift·t + noise·W, and is watched for about this time. */
  private record Motion(double drift, double noise, double time) {
    static Motion draw(SplittableRandom random) {
      double time = Draws.logUniform(0.2, 100, random);
      double deviation = Gain.between(0.01, 3, random);
      double travel = Draws.sign(random) * deviation * Gain.between(0.1, 50, random);
      return new Motion(
          Draws.rounded(travel / time), Draws.rounded(deviation / Math.sqrt(time)), time);
    }

    double chance(double logLevel, double horizon) {
      return NormalLaw.passage(Math.signum(logLevel) * drift, noise, Math.abs(logLevel), horizon);
    }
  }

  private BrownianPassages() {}

  /** Geometric Brownian motion. */
  static Optional<Claim> plain(SplittableRandom random) {
    Motion motion = Motion.draw(random);
    Request request = equation(diagonal(motion.drift), List.of(diagonal(motion.noise)), random);
    return claim("scalar", motion, request, random);
  }

  /** The same law, in two dimensions. */
  static Optional<Claim> inThePlane(SplittableRandom random) {
    Motion motion = Motion.draw(random);
    double noise = motion.noise;
    RealMatrix spiral = turning(motion.drift, Draws.logUniform(0.3, 10, random) / motion.time);
    return switch (random.nextInt(4)) {
      case 0 ->
          claim("rotating", motion, equation(spiral, List.of(turning(noise, 0)), random), random);
      case 1 -> {
        double angle = random.nextDouble(0.2, 1.4);
        List<RealMatrix> noises =
            List.of(turning(noise * Math.cos(angle), 0), turning(noise * Math.sin(angle), 0));
        yield claim("two noises", motion, equation(spiral, noises, random), random);
      }
      case 2 -> {
        double jitter = Draws.logUniform(0.1, 2, random) / Math.sqrt(motion.time);
        List<RealMatrix> noises = List.of(turning(noise, 0), turning(0, jitter));
        yield claim("noisy angle", motion, equation(spiral, noises, random), random);
      }
      default -> {
        RealMatrix drift = diagonal(motion.drift, Draws.uniform(-3, 3, random) / motion.time);
        RealMatrix shared = diagonal(noise, noise * Draws.uniform(-2, 2, random));
        Request request =
            equation(drift, List.of(shared), random).with("start", 1, 1).with("length", 1, 0);
        yield claim("one component", motion, request, random);
      }
    };
  }

  private static RealMatrix diagonal(double... entries) {
    return MatrixUtils.createRealDiagonalMatrix(entries);
  }

  private static RealMatrix turning(double growth, double rotation) {
    return MatrixUtils.createRealMatrix(new double[][] {{growth, -rotation}, {rotation, growth}});
  }

  /** An equation that is given in Stratonovich's calculus, written in either. */
  private static Request equation(
      RealMatrix drift, List<RealMatrix> noises, SplittableRandom random) {
    boolean ito = random.nextBoolean();
    RealMatrix itoDrift =
        noises.stream()
            .map(noise -> noise.multiply(noise).scalarMultiply(0.5))
            .reduce(drift, RealMatrix::add);
    return new Request(
        "passage",
        Map.of(
            "drift", (ito ? itoDrift : drift).getData(),
            "noise", noises.stream().map(RealMatrix::getData).toList(),
            "calculus", ito ? "ito" : "stratonovich"));
  }

  /** Puts the level, above or below, where it has a chance that is drawn first. */
  private static Optional<Claim> claim(
      String name, Motion motion, Request request, SplittableRandom random) {
    int side = Draws.sign(random);
    double wanted =
        random.nextBoolean() ? random.nextDouble(0.05, 0.9) : Gain.between(RAREST, 0.05, random);
    if (motion.chance(side * NEAREST, motion.time) < wanted
        || motion.chance(side * FURTHEST, motion.time) > wanted) {
      return Optional.empty();
    }
    double distance =
        new BisectionSolver()
            .solve(
                Integer.MAX_VALUE,
                each -> motion.chance(side * each, motion.time) - wanted,
                NEAREST,
                FURTHEST);
    double level = Math.exp(side * distance);
    DoubleStream others =
        switch (random.nextInt(4)) {
          case 0 -> DoubleStream.of(0.5, 2);
          case 1 -> random.doubles(random.nextInt(1, 3), 0.4, 3);
          default -> DoubleStream.empty();
        };
    double[] horizons =
        DoubleStream.concat(
                DoubleStream.of(motion.time),
                others
                    .map(share -> share * motion.time)
                    .filter(time -> motion.chance(Math.log(level), time) > RAREST))
            .sorted()
            .toArray();
    return Optional.of(
        new Claim.Known(
            "Brownian passage: " + name,
            request.with("horizon", horizons).with("level", level),
            Arrays.stream(horizons)
                .mapToObj(time -> Truth.chance(motion.chance(Math.log(level), time)))
                .toList()));
  }
}
