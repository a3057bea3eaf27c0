package org.glyap;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glyap.internal.ask.Moments;
import org.glyap.internal.base.Require;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.SplitMix;
import org.glyap.internal.kernel.WarmUp;
import org.glyap.internal.model.ExternalMatrices;
import org.glyap.internal.model.Fingerprint;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.transform.Frames;
import org.glyap.internal.rmc.Guidance;
import org.glyap.internal.rmc.Sampling;
import org.glyap.internal.rmc.Scheme;
import org.glyap.internal.rmc.Snapshot;
import org.glyap.internal.rmc.TunedPopulation;
import org.glyap.internal.run.PrecisionChoice;
import org.glyap.internal.run.Settings;

/** What a {@link Population} is made from. */
record PopulationPlan(
    Model model, List<Warning> warnings, double q, Settings settings, int size, Sampling sampling) {
  static final int DEFAULT_SIZE = 1 << 14;

  PopulationPlan {
    int d = model.dimension() / (settings.complex() ? 2 : 1);
    Require.whole("the dimension of a volume", settings.volume(), 1, d);
    Moments.checkOrder(q);
  }

  PopulationPlan(Model model, List<Warning> warnings, double q, Settings settings) {
    this(
        model,
        warnings,
        q,
        settings,
        settings.sizes().particlesOr(DEFAULT_SIZE),
        settings.sampling());
  }

  Arithmetic arithmetic() {
    return settings.precision() == PrecisionChoice.SINGLE ? Arithmetic.SINGLE : Arithmetic.DOUBLE;
  }

  TunedPopulation tuned(Kernel kernel) {
    int k = settings.volume();
    Model moved = k == 1 ? model : Frames.of(model, k, false, settings.complex());
    Guidance.Promise promise =
        model instanceof ExternalMatrices ? Guidance.Promise.REVOCABLE : Guidance.Promise.LENGTHS;
    long seed = SplitMix.child(settings.seed(), 0);
    return new TunedPopulation(
        moved, q, size, sampling, Guidance.none(promise), kernel, arithmetic(), seed);
  }

  /**
   * Small populations like this one. The second resamples at every step, which the first may never
   * come to.
   */
  Stream<PopulationPlan> warmUpCopies() {
    Sampling everyStep = new Sampling(sampling.start(), sampling.schemeOr(Scheme.ALIAS), 1.0);
    return Stream.of(sampling, everyStep).map(this::warmUpCopy);
  }

  private PopulationPlan warmUpCopy(Sampling variant) {
    Model own = model instanceof ExternalMatrices ? new ExternalMatrices(model.dimension()) : model;
    return new PopulationPlan(own, warnings, q, settings, WarmUp.size(size), variant);
  }

  /** The order of the options is part of the stored format. */
  Snapshot snapshot() {
    List<Scheme> schemes =
        List.of(Scheme.ALIAS, Scheme.SYSTEMATIC, Scheme.STRATIFIED, Scheme.RESIDUAL);
    return new Snapshot(
        Snapshot.Owner.POPULATION,
        Fingerprint.of(model),
        List.of(
            Map.entry("dimension", (double) model.dimension()),
            Map.entry("number of particles", (double) size()),
            Map.entry("order q", q),
            Map.entry("volume", (double) settings.volume()),
            Map.entry("precision", arithmetic() == Arithmetic.SINGLE ? 32.0 : 64.0),
            Map.entry("way to resample", (double) schemes.indexOf(sampling.schemeOr(Scheme.ALIAS))),
            Map.entry("ESS threshold", sampling.essOr(1))));
  }
}
