package org.glyap.internal.rmc;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The user's choice of how a population starts and is resampled.
 *
 * @param start empty for the default
 * @param scheme null for the method's default
 * @param ess the share of K below which the effective size must fall; null for the default
 */
public record Sampling(double[] start, @Nullable Scheme scheme, @Nullable Double ess)
    implements Serializable {
  public Scheme schemeOr(Scheme fallback) {
    return scheme == null ? fallback : scheme;
  }

  public double essOr(double fallback) {
    return ess == null ? fallback : ess;
  }
}
