package org.stockline.jupyter.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.stockline.internal.job.UserCode;

/**
 * The two calls that the kernel adds to the bytecode of every cell. One ends the code after Stop,
 * which Java cannot do from another thread. The other notes that the code writes a file.
 */
public final class Probes {
  /** Matches the owner, name and descriptor of a call that writes a file or starts a program. */
  private static final Pattern WRITES_FILE =
      Pattern.compile(
          String.join(
              "|",
              "java/nio/file/Files\\.(write|create|copy|move|delete|new(Output|BufferedW|Byte))",
              "java/nio/channels/FileChannel\\.open",
              "java/io/File\\.(create|delete|mkdir|rename)",
              "java/io/(FileOutputStream|FileWriter|RandomAccessFile)\\.<init>",
              "java/io/Print(Stream|Writer)\\.<init>\\(Ljava/(lang/String|io/File)",
              "java/lang/(ProcessBuilder\\.start|Runtime\\.exec)",
              "(tech/tablesaw|javax/imageio)/.*\\.write\\(",
              "org/stockline/.*\\.(save|writeCsv|show)\\("));

  /** The index, in a class file, of the low byte of its Java version. */
  private static final int VERSION_BYTE = 7;

  private static final AtomicLong FILE_WRITES = new AtomicLong();

  private static final MethodHandle OFF = MethodHandles.constant(boolean.class, false);
  private static final MethodHandle ON = MethodHandles.constant(boolean.class, true);

  /**
   * Says whether the probes look for Stop. The JIT compiler takes a call site's target for a
   * constant, and discards its code when that changes. So a probe costs nothing while this is off,
   * whereas reading a volatile flag would make a tight loop up to three times slower.
   */
  private static final MutableCallSite SWITCH = new MutableCallSite(OFF);

  private static volatile boolean isStopped;

  private Probes() {}

  /** Cells call this on entering a method, and before each jump back to the start of a loop. */
  public static void checkStop() {
    if (ON.equals(SWITCH.getTarget()) && (isStopped || Thread.currentThread().isInterrupted())) {
      throw new UserCode.Stopped();
    }
  }

  /** Cells call this before they write a file. */
  public static void noteFileWrite() {
    FILE_WRITES.incrementAndGet();
  }

  static long fileWrites() {
    return FILE_WRITES.get();
  }

  /** Ends the code of every cell, on whichever thread it runs. */
  static void stop() {
    isStopped = true;
    SWITCH.setTarget(ON);
  }

  /** Ends the code on each thread that is interrupted, and lets the rest of the cell go on. */
  static void stopInterrupted() {
    SWITCH.setTarget(ON);
  }

  static boolean isStopped() {
    return isStopped;
  }

  /**
   * Lets cells run again.
   *
   * @param hasStragglers whether a thread is still inside a long call of a library. If it was
   *     interrupted, it is ended when it comes back to a cell's code.
   */
  static void resume(boolean hasStragglers) {
    if (!hasStragglers && ON.equals(SWITCH.getTarget())) {
      SWITCH.setTarget(OFF);
    }
    isStopped = false;
  }

  /** Returns a class file with the probes added. */
  static byte[] addTo(byte[] classFile) {
    // ASM refuses a class from any JDK newer than itself, although the instructions are the same.
    byte[] asJava17 = classFile.clone();
    asJava17[VERSION_BYTE] = (byte) Opcodes.V17;
    ClassWriter writer = new ClassWriter(0);
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] thrown) {
            return new Inserter(super.visitMethod(access, name, descriptor, signature, thrown));
          }
        };
    new ClassReader(asJava17).accept(visitor, 0);
    byte[] probed = writer.toByteArray();
    probed[VERSION_BYTE] = classFile[VERSION_BYTE];
    return probed;
  }

  /** Adds the probes to one method. They leave the stack alone, so its frames stay valid. */
  private static final class Inserter extends MethodVisitor {
    private final Set<Label> passed = new HashSet<>();

    Inserter(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      insert("checkStop");
    }

    @Override
    public void visitLabel(Label label) {
      passed.add(label);
      super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (passed.contains(target)) {
        insert("checkStop");
      }
      super.visitJumpInsn(opcode, target);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      noteIfWriting(owner + "." + name + descriptor);
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    /** A method reference, such as Files::delete, counts as a call where it is written. */
    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      Stream.of(arguments)
          .filter(Handle.class::isInstance)
          .forEach(method -> noteIfWriting(method.toString()));
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    }

    private void noteIfWriting(String call) {
      if (WRITES_FILE.matcher(call).lookingAt()) {
        insert("noteFileWrite");
      }
    }

    private void insert(String probe) {
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC, Type.getInternalName(Probes.class), probe, "()V", false);
    }
  }
}
