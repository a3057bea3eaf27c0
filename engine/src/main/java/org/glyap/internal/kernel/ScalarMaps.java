package org.glyap.internal.kernel;

/** The scalar loops of the {@link Op}s. Each is its own method, so that it compiles early. */
final class ScalarMaps {
  private ScalarMaps() {}

  static void map(
      Op op, double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    switch (op) {
      case AFFINE -> affine(x, out, a, b, n);
      case ADD -> add(x, y, out, a, b, c, n);
      case MULTIPLY -> multiply(x, y, out, a, b, n);
      case ADD_PRODUCT -> addProduct(x, y, out, a, n);
      case DIVIDE -> divide(x, y, out, n);
      case SQRT -> sqrt(x, out, n);
      case ABS -> abs(x, out, a, b, n);
      case SIGN -> sign(x, out, n);
      case MIN -> min(x, y, out, n);
      case MAX -> max(x, y, out, n);
      case WRAP -> wrap(x, out, a, n);
      case TILT -> tilt(x, y, out, n);
      case SINE -> sine(x, out, a, b, c, n);
      case SHEAR -> shear(x, y, out, a, n);
      case EXP2 -> exp2(x, out, a, b, n);
      case LOG2 -> log2(x, out, a, n);
      case LOG2_ORDINARY -> log2Ordinary(x, out, a, n);
      case TANH -> tanh(x, out, n);
      case NORMAL_DEPTH -> normalDepth(x, out, n);
      case NORMAL -> normal(x, y, out, a, b, n);
    }
  }

  private static void affine(double[] x, double[] out, double a, double b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Fused.fma(x[i], a, b);
    }
  }

  private static void add(
      double[] x, double[] y, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Fused.fma(x[i], a, Fused.fma(y[i], b, c));
    }
  }

  private static void multiply(double[] x, double[] y, double[] out, double a, double b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Fused.fma(x[i] * a, y[i], b);
    }
  }

  private static void addProduct(double[] x, double[] y, double[] out, double a, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Fused.fma(x[i] * a, y[i], out[i]);
    }
  }

  private static void divide(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] / y[i];
    }
  }

  private static void sqrt(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(x[i]);
    }
  }

  private static void abs(double[] x, double[] out, double a, double b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(Fused.fma(x[i], a, b));
    }
  }

  private static void sign(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.signum(x[i]);
    }
  }

  private static void min(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(x[i], y[i]);
    }
  }

  private static void max(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(x[i], y[i]);
    }
  }

  private static void wrap(double[] x, double[] out, double a, int n) {
    for (int i = 0; i < n; i++) {
      double v = x[i] * a;
      out[i] = v - (v + Coefficients.ROUNDER - Coefficients.ROUNDER) + 0.5;
    }
  }

  private static void tilt(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double t = out[i];
      out[i] = Fused.fma(Math.sqrt(Math.abs(Fused.fma(t, t, -1))), x[i], t * y[i]);
    }
  }

  private static void sine(double[] x, double[] out, double a, double b, double c, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Elementary.sinTurns(Fused.fma(x[i], a, b)) * c;
    }
  }

  private static void shear(double[] x, double[] y, double[] out, double a, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Fused.fma(Elementary.cosTurns(x[i]), y[i] * a, out[i]);
    }
  }

  private static void exp2(double[] x, double[] out, double a, double b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Elementary.exp2(Fused.fma(x[i], a, b));
    }
  }

  private static void log2(double[] x, double[] out, double a, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Elementary.log2(x[i]) * a;
    }
  }

  private static void log2Ordinary(double[] x, double[] out, double a, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Elementary.log2Ordinary(x[i]) * a;
    }
  }

  private static void tanh(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Elementary.tanh(x[i]);
    }
  }

  private static void normalDepth(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Elementary.normalDepth(x[i]);
    }
  }

  private static void normal(double[] x, double[] y, double[] out, double a, double b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Fused.fma(Elementary.normalQuantile(x[i], y[i]), a, b);
    }
  }
}
