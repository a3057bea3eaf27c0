package org.glyap.internal.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.glyap.internal.kernel.LoopBuilder.Kind;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a {@link LoopBuilder}'s description as a {@link LoopCode.Form}. Both forms do the same
 * operations in the same order, so they give the same bits.
 */
final class LoopWriter {
  /**
   * C2 inlines no method of more bytes than this. If it pulled a loop into its driver, it could run
   * out of its budget and box the vectors.
   */
  private static final int LONGEST_INLINED = 325;

  private static final String API = "jdk/incubator/vector/";
  private static final String SPECIES = "L" + API + "VectorSpecies;";
  private static final String OPERAND = "L" + API + "Vector;";
  private static final String KERNEL = "org/glyap/internal/kernel/";
  private static final Kind[] KINDS = Kind.values();

  // The local variables after this: the parameters, the lane, and then each row's array and each
  // value.
  private static final int ROWS = 1;
  private static final int CONSTANTS = 2;
  private static final int COUNT = 3;
  private static final int LANE = 4;

  private final IntArrayList code;
  private final boolean single;
  private final boolean vector;
  private final Type number;
  private final String vectorClass;

  /** The type of a value: a number, or a vector of them. */
  private final Type value;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final MethodVisitor out;
  private final Map<Integer, Integer> arrays = new HashMap<>();
  private final int[] locals;
  private int nextLocal = LANE + 1;

  LoopWriter(IntArrayList code, Arithmetic arithmetic, boolean vector) {
    this.code = code;
    this.vector = vector;
    single = arithmetic == Arithmetic.SINGLE;
    number = single ? Type.FLOAT_TYPE : Type.DOUBLE_TYPE;
    vectorClass = API + (single ? "FloatVector" : "DoubleVector");
    value = vector ? Type.getObjectType(vectorClass) : number;
    locals = new int[code.size() / LoopBuilder.STATEMENT];
    String parent = Type.getInternalName(LoopCode.Form.class);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, KERNEL + "Formula", null, parent, null);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    out = writer.visitMethod(0, "run", "([L" + KERNEL + "Row;[DI)V", null, null);
  }

  /** Returns the class file. */
  byte[] bytes() {
    for (int statement = 0; statement < locals.length; statement++) {
      beforeLoop(statement);
    }
    Label test = new Label();
    Label end = new Label();
    out.visitInsn(Opcodes.ICONST_0);
    out.visitVarInsn(Opcodes.ISTORE, LANE);
    out.visitLabel(test);
    out.visitVarInsn(Opcodes.ILOAD, LANE);
    out.visitVarInsn(Opcodes.ILOAD, COUNT);
    out.visitJumpInsn(Opcodes.IF_ICMPGE, end);
    for (int statement = 0; statement < locals.length; statement++) {
      inLoop(statement);
    }
    out.visitIincInsn(LANE, !vector ? 1 : single ? Lanes.SINGLE_LANES : Lanes.LANES);
    out.visitJumpInsn(Opcodes.GOTO, test);
    out.visitLabel(end);
    for (int bytes = end.getOffset(); bytes < LONGEST_INLINED; bytes++) {
      out.visitInsn(Opcodes.NOP);
    }
    out.visitInsn(Opcodes.RETURN);
    out.visitMaxs(0, 0);
    return writer.toByteArray();
  }

  private Kind kind(int statement) {
    return KINDS[operand(statement, -1)];
  }

  private int operand(int statement, int index) {
    return code.getInt(LoopBuilder.STATEMENT * statement + 1 + index);
  }

  /** Fetches a constant, or the array of a row. */
  private void beforeLoop(int statement) {
    Kind kind = kind(statement);
    int index = operand(statement, 0);
    if (kind == Kind.CONSTANT) {
      pushSpecies();
      out.visitVarInsn(Opcodes.ALOAD, CONSTANTS);
      out.visitLdcInsn(index);
      out.visitInsn(Opcodes.DALOAD);
      out.visitInsn(single ? Opcodes.D2F : Opcodes.NOP);
      if (vector) {
        call(Opcodes.INVOKESTATIC, vectorClass, "broadcast", SPECIES + number);
      }
      keep(statement);
    } else if ((kind == Kind.LOAD || kind == Kind.STORE) && !arrays.containsKey(index)) {
      out.visitVarInsn(Opcodes.ALOAD, ROWS);
      out.visitLdcInsn(index);
      out.visitInsn(Opcodes.AALOAD);
      out.visitFieldInsn(
          Opcodes.GETFIELD, KERNEL + "Row", single ? "floats" : "doubles", "[" + number);
      arrays.put(index, nextLocal);
      out.visitVarInsn(Opcodes.ASTORE, nextLocal++);
    }
  }

  private void inLoop(int statement) {
    switch (kind(statement)) {
      case CONSTANT -> {}
      case LOAD -> load(statement);
      case STORE -> store(statement);
      case FMA -> fma(statement);
      case ADD -> operation(statement, 2, "add", Opcodes.IADD);
      case SUBTRACT -> operation(statement, 2, "sub", Opcodes.ISUB);
      case MULTIPLY -> operation(statement, 2, "mul", Opcodes.IMUL);
      case DIVIDE -> operation(statement, 2, "div", Opcodes.IDIV);
      case MIN -> operation(statement, 2, "min", Opcodes.INVOKESTATIC);
      case MAX -> operation(statement, 2, "max", Opcodes.INVOKESTATIC);
      case ABS -> operation(statement, 1, "abs", Opcodes.INVOKESTATIC);
      case SQRT -> squareRoot(statement);
    }
  }

  private void load(int statement) {
    pushSpecies();
    pushElement(statement);
    if (vector) {
      call(Opcodes.INVOKESTATIC, vectorClass, "fromArray", SPECIES + "[" + number + "I");
    } else {
      out.visitInsn(number.getOpcode(Opcodes.IALOAD));
    }
    keep(statement);
  }

  private void store(int statement) {
    if (vector) {
      push(statement, 2);
      pushElement(statement);
      out.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, vectorClass, "intoArray", "([" + number + "I)V", false);
    } else {
      pushElement(statement);
      push(statement, 2);
      out.visitInsn(number.getOpcode(Opcodes.IASTORE));
    }
  }

  private void fma(int statement) {
    if (vector || Fused.IN_HARDWARE) {
      operation(statement, 3, "fma", Opcodes.INVOKESTATIC);
      return;
    }
    push(statement, 0);
    push(statement, 1);
    out.visitInsn(number.getOpcode(Opcodes.IMUL));
    push(statement, 2);
    out.visitInsn(number.getOpcode(Opcodes.IADD));
    keep(statement);
  }

  /** {@link Math} has no root of a float, but that of a double rounds to the same. */
  private void squareRoot(int statement) {
    if (vector || !single) {
      operation(statement, 1, "sqrt", Opcodes.INVOKESTATIC);
      return;
    }
    push(statement, 0);
    out.visitInsn(Opcodes.F2D);
    out.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Math", "sqrt", "(D)D", false);
    out.visitInsn(Opcodes.D2F);
    keep(statement);
  }

  /**
   * Writes an operation.
   *
   * @param name that of the vector's method
   * @param scalarOpcode the like instruction for ints, or a call of Math's method of that name
   */
  private void operation(int statement, int operands, String name, int scalarOpcode) {
    for (int index = 0; index < operands; index++) {
      push(statement, index);
    }
    if (vector) {
      call(Opcodes.INVOKEVIRTUAL, vectorClass, name, OPERAND.repeat(operands - 1));
    } else if (scalarOpcode == Opcodes.INVOKESTATIC) {
      call(scalarOpcode, "java/lang/Math", name, number.getDescriptor().repeat(operands));
    } else {
      out.visitInsn(number.getOpcode(scalarOpcode));
    }
    keep(statement);
  }

  private void call(int opcode, String owner, String name, String parameters) {
    out.visitMethodInsn(opcode, owner, name, "(" + parameters + ")" + value, false);
  }

  private void pushSpecies() {
    if (vector) {
      out.visitFieldInsn(
          Opcodes.GETSTATIC, KERNEL + "Lanes", single ? "FLOATS" : "DOUBLES", SPECIES);
    }
  }

  /** Pushes the array and the index that a load or a store is for. */
  private void pushElement(int statement) {
    out.visitVarInsn(Opcodes.ALOAD, Objects.requireNonNull(arrays.get(operand(statement, 0))));
    out.visitVarInsn(Opcodes.ILOAD, LANE);
    out.visitLdcInsn(operand(statement, 1));
    out.visitInsn(Opcodes.IADD);
  }

  private void push(int statement, int index) {
    out.visitVarInsn(value.getOpcode(Opcodes.ILOAD), locals[operand(statement, index)]);
  }

  private void keep(int statement) {
    locals[statement] = nextLocal;
    out.visitVarInsn(value.getOpcode(Opcodes.ISTORE), nextLocal);
    nextLocal += value.getSize();
  }
}
