package org.glyap.internal.model;

import java.util.Set;

/** Steps that each take this time. Only its exponents, for a unit of time, differ from theirs. */
public record Timed(Model base, double timeStep) implements Wrapper {
  @Override
  public Set<Trait> traits() {
    return base.traits();
  }

  @Override
  public Capabilities capabilities() {
    return base.capabilities().and(Capability.TIMED, this);
  }
}
