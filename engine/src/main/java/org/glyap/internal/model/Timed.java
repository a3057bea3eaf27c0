package org.glyap.internal.model;

/** Steps that each take this time. Only its exponents, for a unit of time, differ from theirs. */
public record Timed(Model steps, double timeStep) implements Annotated {
  @Override
  public Capabilities capabilities() {
    return steps.capabilities().and(Capability.TIMED, this);
  }
}
