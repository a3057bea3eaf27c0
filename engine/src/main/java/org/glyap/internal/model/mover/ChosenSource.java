package org.glyap.internal.model.mover;

import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Kernel;
import org.glyap.internal.kernel.Row;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.linear.PanelMatrix;

/** Chooses each matrix from a finite set. */
public final class ChosenSource implements MatrixSource {
  private final PanelMatrix[] matrices;
  private final Discrete choice;
  private final StepDraws draws = new StepDraws();
  private final Row uniforms = Arithmetic.DOUBLE.tile(MOST_STEPS).row();

  public ChosenSource(PanelMatrix[] matrices, Discrete choice) {
    this.matrices = matrices;
    this.choice = choice;
  }

  @Override
  public void draw(Kernel kernel, long stream, long first, int steps) {
    draws.seek(stream, first);
    draws.uniform(kernel, 0, uniforms, steps);
  }

  @Override
  public PanelMatrix matrix(int step) {
    return matrices[choice.index(uniforms.get(step))];
  }

  @Override
  public double cost() {
    return 4;
  }
}
