package org.glyap;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.model.External;
import org.glyap.internal.method.population.Fingerprint;
import org.glyap.internal.transform.Frames;
import org.glyap.internal.method.population.Guidance;
import org.glyap.internal.kernel.Kernel;
import java.util.List;
import java.util.Map;
import org.glyap.internal.model.Model;
import org.glyap.internal.question.Moments;
import org.glyap.internal.method.population.ParticleSystem;
import org.glyap.internal.method.PrecisionChoice;
import org.glyap.internal.method.population.Rehearsal;
import org.glyap.internal.text.Require;
import org.glyap.internal.method.Sampling;
import org.glyap.internal.method.Scheme;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.population.Snapshot;
import org.glyap.internal.kernel.SplitMix;
import java.util.stream.Stream;


/** What a {@link Population} is made from. */
record PopulationPlan(Model model, double q, Settings settings) {
private static final int DEFAULT_SIZE = 1 << 14;

PopulationPlan {
Require.whole("the dimension of a volume", settings.volume(), 1, model.dimension() / (settings.complex() ? 2 : 1));
Moments.checkOrder(q);
}

int size() {
return settings.sizes().particlesOr(DEFAULT_SIZE);
}

Arithmetic arithmetic() {
return settings.precision() == PrecisionChoice.SINGLE ? Arithmetic.SINGLE : Arithmetic.DOUBLE;
}

ParticleSystem system(Kernel kernel) {
return system(model, size(), settings.sampling(), kernel);
}

private ParticleSystem system(Model moved, int particles, Sampling sampling, Kernel kernel) {
return new ParticleSystem(
settings.volume() == 1 ? moved : Frames.of(moved, settings.volume(), false, settings.complex()),
q, particles, sampling, Guidance.none(moved instanceof External ? Guidance.Promise.REVOCABLE : Guidance.Promise.LENGTHS), kernel, arithmetic(), SplitMix.child(settings.seed(), 0));
}

/** A step of small populations like this one, which takes every branch that its steps can. */
Runnable understudy(Kernel kernel) {
int particles = Rehearsal.size(size());
Model moved = model instanceof External ? External.ofRandomMatrices(model.dimension(), particles, arithmetic()) : model;
Sampling own = settings.sampling();
// Weights that are carried may not call for resampling within a short rehearsal.
List<ParticleSystem> systems = Stream.of(own, new Sampling(own.start(), own.schemeOr(Scheme.ALIAS), 1.0)).map(sampling -> system(moved, particles, sampling, kernel)).toList();
int[] parents = new int[particles];
return () -> systems.forEach(system -> {
system.step();
system.resample(parents);
if (Double.isInfinite(system.step())) {
system.restart(0);
}
});
}

/** The order of the options is part of the stored format. */
Snapshot snapshot() {
Sampling sampling = settings.sampling();
List<Scheme> schemes = List.of(Scheme.ALIAS, Scheme.SYSTEMATIC, Scheme.STRATIFIED, Scheme.RESIDUAL);
return new Snapshot(Fingerprint.of(model), List.of(
Map.entry("dimension", (double) model.dimension()),
Map.entry("number of particles", (double) size()),
Map.entry("order q", q),
Map.entry("volume", (double) settings.volume()),
Map.entry("precision", arithmetic() == Arithmetic.SINGLE ? 32.0 : 64.0),
Map.entry("way to resample", (double) schemes.indexOf(sampling.schemeOr(Scheme.ALIAS))),
Map.entry("ESS threshold", sampling.essOr(1))));
}
}
