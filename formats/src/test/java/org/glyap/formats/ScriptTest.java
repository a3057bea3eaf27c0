package org.glyap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A script gives the matrices that running it would, or is refused at its line. */
class ScriptTest {
  private static final String TWO = "A1 = [1 2; 3 4];~A2 = [5 6; 7 8];~";
  private static final double[] ENTRIES = {1, 2, 3, 4, 5, 6, 7, 8};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A3 = inv([1 2; 3 5]);",
        "A3 = 2*[1/2 1/3; 1 1];",
        "A3 = [1 2; 3 5]';",
        "A3 = [1 2; 3 5]/10;",
        "A3 = -[1 2; 3 5];",
        "A3 = [1 2; 3 5]^2;",
        "A3 = 2 * ...~[1 2; 3 5];",
        "A3 = cat(2, [1; 2], [3; 5]);",
        "A3 = A1*A1;",
        "A3 = eye(2);",
        "E1 = [1 2; 3 5]; E2 = [1 1; 0 1]; E3 = E1*E2;",
        "A3 = sparse([1 2], [2 1], [3 5]);",
        "A3 = csr_matrix(([3, 5], ([0, 1], [1, 0])))",
        "fprintf('%d%%', 10); A2 = 0.9*A2;",
        "disp('twice'), A2 = 2*A2;",
        "save all.mat, A2 = A2'",
        "A3 = [1 2; 3 5]; set = {A1, A3};",
        "C{1} = [1 2; 3 5]; C{2} = [1 2; 3 5]; C{1,2} = [1 0; 0 1];",
        "p1 = 0.9; p2 = 0.1;",
        "A2 = [1 2; 3 5];",
        "A2 = 0;",
        "A2(1,2) = 3;",
        "A2(1,:) = [3 3];",
        "A2(:,:,3) = [1 2; 3 5];",
        "A2 += 1",
        "A2++",
        "A1*A2",
        "clear A2",
        "clear",
        "return",
        "if false~A3 = [1 2; 3 5];~end",
        "for k = 1:2~A3 = [1 2; 3 5];~end",
        "for k = 1:2, A1(k,k) = 0; end",
        "for A in (A1, A2): A.fill(0)",
        "for A1 = 1:2",
        "plot(1), A1(1,1) = 0",
        "B = expm(A1);",
        "[A2, m] = size(A1);",
        "[V, A2] = eig(A1);",
        "w, A2 = np.linalg.eig(A1)",
        "figure, A2 = eig(A1)",
        "[V, D] = eig(A1); B = V*D^2/V;",
        "[V, D] = eig(A1), A2 = max(D)",
        "[V, D] = eig(A1'); A2 = D';",
        "D = 1; [V, D] = eig(A1); B = D*D;",
        "[A3, k] = max(cat(3,A1,A2), [], 3);",
        "[A3] = max(A1, A2);",
        "figure, A3 = max(A1, A2);",
        "w, v = la.eig(A1.T, overwrite_a=True)",
        "B = diag(eig(A1));",
        "B = max(A1, A2);",
        "B = A1/max(eig(A1));",
        "n = size(A1,1); B = eye(n);",
        "B = [eig(A1) eig(A2)];",
        "C = cat(3, A1, A2); C(1) = 5;",
        "A3(2,:) = [1 2]; A3(1,:) = [3 5];",
        "A3(1,:) = [1; 2]; A3(2,:) = [3; 5];",
        "A3(1,:) = [1 2]; B(1,:) = [1 2]; A3(2,:) = [3 5];",
        "A3 = zeros(3,2); A3(1,:) = [1 2]; A3(2,:) = [3 5];",
        "A3 = np.array([[1, 2], [3, 5]]) % 2",
        "A2 %= 2~n = np.size(A1)",
        "all = {A1, A1, A2};",
        "x = 1; A3 = sqrt([1 2; 3 5]);",
        "A3 = np.array([[1, 2], [3, 5]]).T",
        "A3 = np.array([[1, 2], [3, 5]])[[1, 0]]",
        "A3 = np.array([[1.5, 2], [3, 5]], dtype=int)",
        "A3 = np.exp(~[[1, 2], [3, 5]])",
        "np.fill_diagonal(A2, 0)",
        "'''~A3 = [[1, 2], [3, 5]]~'''",
        "%{"
      })
  void whatMayChangeTheSetIsRefused(String code) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of(TWO + code))
        .withMessageContaining("line 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%{~A3 = [1 2; 3 5];~%{~%}~A4 = [1 2; 3 5];~%}",
        "  #{~A3 = [1 2; 3 5];~  #}",
        "%{ is no block",
        "% A3 = [1 2; 3 5];",
        "n = 3; site = 'north; dry'; verbose = true;",
        "stages = {'seed', 'adult'};",
        "all = cat(3, A1, A2);",
        "save('years.mat', 'A1', 'A2')",
        "lambda = eig(A1)~r = log(max(abs(lambda)));",
        "n = size(A1,1); disp(A1)~eig(A2)",
        "n = A1.shape[0]~print('%d' % np.linalg.det(A1))",
        "g = zeros(1,2);~for k = 1:2~g(k) = norm(A1^k);~plot(eig(A1)); hold on~end",
        "for A in (A1, A2):~  plt.plot(A, color='red')~plt.show()",
        "[n, m] = size(A1);",
        "[V, D] = eig(A1);~lambda = max(diag(D));",
        "[W,D]=eig(A1');~[lambda, k] = max(abs(diag(D)))",
        "w, v = np.linalg.eig(A1)",
        "n = 2;~[n, m] = size(A1);~N = n*m;",
        "[V, D] = eig(A1);~[lambda, k] = max(diag(D));~r = log(lambda);",
        "Source: Smith (2001), table 3"
      })
  void whatCannotChangeItIsPassedOver(String rest) {
    assertThat(Sets.of("clear all; clc~" + TWO + rest).entries()).containsExactly(ENTRIES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A = zeros(2,2,2);~A(:,:,1) = [1 2; 3 4];~A(:, :, 2) = [5 6; 7 8];",
        "A = [1 2; 3 4];~A(:,:,2) = [5 6; 7 8];",
        "A = zeros(2);~A(1,:) = [1 2];~A(2, :) = [3 4];~B(1,:) = [5 6]; B(2,:) = [7 8];",
        "A = cat(3, [1 2; 3 4], [5 6; 7 8]) % 2 years",
        "A = cell(1,2);~A{1} = [1 2; 3 4];~A{2} = [5 6; 7 8];",
        "A = {[1 2; 3 4], ...~[5 6; 7 8]};",
        "s(1).A = [1 2; 3 4];~s(1).year = 2001;~s(2).A = [5 6; 7 8];",
        "function [A, B] = years()~A = [1 2; 3 4]; B = ...~[5 6~7 8];~end",
        "import numpy as np~A = np.array(~[[[1, 2], [3, 4]], [[5, 6], [7, 8]]],~dtype=int,~)",
        "A =~[[1 2]~ [3 4]]~for k = 2~A =~[[5 6]~ [7 8]]",
        "{~\"site\": \"north\",~\"dry\": [~[1, 2], [3, 4]],~\"wet\": [~[5, 6], [7, 8]]~}"
      })
  void usualWaysToWriteASetAreRead(String text) {
    assertThat(Sets.of(text).entries()).containsExactly(ENTRIES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "A = 2*[~1 2~3 4~]; | line 1",
        "A = [1 2; 3 4] ...~* 2 | line 2",
        "A = zeros(2,2,3);~A(:,:,1) = [1 2; 3 4];~A(:,:,2) = [5 6; 7 8]; | line 1",
        "s.A = [1 2; 3 4];~s = rmfield(s, 'A'); | line 2",
        "A =~~ 1 2~ 3 4~~>> A(1,2) = 5~A =~~ 1 5~ 3 4 | line 6",
        "A <- matrix(c(1, 2, 3, 4), 2) - 1 | line 1",
        "A = t(matrix(1:4, 2))~B = matrix(c(1, 2, 3, 4), 2) | line 1",
        "if (FALSE)~A <- matrix(c(1, 2, 3, 4), 2) | line 1"
      })
  void soIsCodeInOtherPlaces(String text, String place) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of(text))
        .withMessageContaining(place);
  }

  @Test
  void aComputedVariableMattersOnlyIfItIsWanted() {
    byte[] script = Sets.bytes(TWO + "B = A1*A2;");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sets.of(script, null))
        .withMessageContainingAll("line 3", "--variables");
    assertThat(Sets.of(script, null, "A1", "A2").entries()).containsExactly(ENTRIES);
  }

  @Test
  void exactDputAddsANegativeImaginaryPart() {
    assertThat(Sets.of("structure(0x1p+0 + -0x1p+1i, dim = c(1L, 1L))").imaginary())
        .containsExactly(-2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"model.toml.txt", "model"})
  void aModelFileIsKnownByItsKeys(String name) {
    String text =
        "matrices = [[[1, 2], [3, 4]], [[5, 6], [7, 8]]]~transition = [[0.9, 0.1], [0.5, 0.5]]";
    assertThat(ModelSource.reader().read(name, Sets.bytes(text)).load().contents())
        .isEqualTo("2 matrices, 2×2, Markov");
  }
}
