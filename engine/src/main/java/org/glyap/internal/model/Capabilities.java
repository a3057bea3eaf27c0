package org.glyap.internal.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What one model offers. Immutable. */
public final class Capabilities {
  /** Offers nothing but steps, which only sampling can use and no check can verify. */
  public static final Capabilities NONE = new Capabilities(Map.of());

  private final Map<Capability<?>, Object> offers;

  private Capabilities(Map<Capability<?>, Object> offers) {
    this.offers = offers;
  }

  /** Returns these capabilities and one more. */
  public <T> Capabilities and(Capability<T> capability, T offer) {
    Map<Capability<?>, Object> more = new HashMap<>(offers);
    more.put(capability, offer);
    return new Capabilities(more);
  }

  @SuppressWarnings("unchecked") // Only and() stores an offer, and it checks the type.
  <T> Optional<T> get(Capability<T> capability) {
    return Optional.ofNullable((T) offers.get(capability));
  }
}
