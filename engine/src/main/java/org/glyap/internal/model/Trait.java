package org.glyap.internal.model;

/** What is proved of every matrix of a model. */
public enum Trait {
  UNIT_DETERMINANT("|det A| = 1"),
  SYMPLECTIC("the matrices keep a symplectic form, up to its sign"),

  /**
   * The matrices are in the real form of {@link Complexes}. Lists and formulas show this by their
   * entries instead.
   */
  COMPLEX("the matrices are complex"),
  NON_NEGATIVE("no entry is negative"),
  /** Each matrix then draws positive directions together. */
  POSITIVE("every entry is positive"),
  /** Formulas never claim this: it depends on the order, and is searched for. */
  RESOLVED("a quadrature that converges misses nothing"),
  AFFINE("the matrix is a constant plus a linear function of the variables"),
  BOUNDED("the entries are bounded"),
  /** Duality holds only for a model with this trait. */
  SMOOTHING("enough steps spread any direction over all directions"),
  FAST_MIXING("the start is forgotten within a few steps"),
  /** A built-in model's own proof, which spares it the searches. */
  REGULAR("the model has no rare event and no invariant subspace");

  private final String meaning;

  Trait(String meaning) {
    this.meaning = meaning;
  }

  public String meaning() {
    return meaning;
  }

  /** Whether this is proved of a model. */
  public boolean isIn(Model model) {
    return model.traits().contains(this);
  }
}
