package org.stockline.jupyter.kernel;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import jdk.jshell.JShell;
import org.stockline.internal.Reflection;

/**
 * Reaches the kernel that is running: IJava, or its successor JJava. The two have the same methods
 * in different packages, so this calls them by reflection, and the bundle loads without either.
 */
public final class KernelAdapter {
  /** A kernel's class and static method that return the running one, and its display package. */
  private record Implementation(String className, String getter, String displayPackage) {}

  private static final List<Implementation> IMPLEMENTATIONS =
      List.of(
          new Implementation(
              "io.github.spencerpark.ijava.IJava",
              "getKernelInstance",
              "io.github.spencerpark.jupyter.kernel.display."),
          new Implementation(
              "org.dflib.jjava.jupyter.kernel.BaseKernel",
              "notebookKernel",
              "org.dflib.jjava.jupyter.kernel.display."));

  private final Object kernel;
  private final String displayPackage;

  private KernelAdapter(Object kernel, String displayPackage) {
    this.kernel = kernel;
    this.displayPackage = displayPackage;
  }

  /** Returns the adapter of the running kernel, and throws if there is none. */
  public static KernelAdapter running() {
    for (Implementation known : IMPLEMENTATIONS) {
      try {
        Object kernel = Class.forName(known.className()).getMethod(known.getter()).invoke(null);
        if (kernel != null) {
          return new KernelAdapter(kernel, known.displayPackage());
        }
      } catch (ReflectiveOperationException e) {
        // This kernel is not the one that is running, so try the next.
      }
    }
    throw new IllegalStateException(
        "neither IJava nor JJava is running; call setUp() from a notebook");
  }

  /** Runs import statements. The launcher's kernel starts with them, and skips those it has. */
  public void addImports(List<String> statements) {
    List<String> missing =
        Reflection.field(kernel, "shell").orElse(null) instanceof JShell shell
            ? Imports.missing(statements, shell)
            : statements;
    call(kernel, "evalRaw", String.join("\n", missing));
  }

  /** Registers a type's view, which turns a value into its data for each MIME type. */
  public <T> void register(Class<T> type, Function<T, Map<String, Object>> view) {
    InvocationHandler render =
        (proxy, method, arguments) -> {
          if (!method.getName().equals("render")) {
            return method.invoke(view, arguments);
          }
          fill(call(arguments[1], "getOutputContainer"), view.apply(type.cast(arguments[0])));
          return null;
        };
    Class<?> renderFunction = displayClass("RenderFunction");
    Object registration = call(call(kernel, "getRenderer"), "createRegistration", type);
    call(
        registration,
        "register",
        Proxy.newProxyInstance(
            renderFunction.getClassLoader(), new Class<?>[] {renderFunction}, render));
  }

  /** Adds an output to the running cell, under an id by which it can be replaced. */
  public void display(String id, Map<String, Object> data) {
    call(kernel, "display", call(displayData(data), "setDisplayId", id));
  }

  /** Replaces the output that has this id. */
  public void replace(String id, Map<String, Object> data) {
    call(displayStream(), "updateDisplay", id, displayData(data));
  }

  /**
   * Schedules an action for when the running cell ends, while it can still show output. After an
   * interrupt the kernel ends the cell at once, and does not wait for the cell's own code.
   */
  public void atEndOfCell(Runnable action) {
    Reflection.field(displayStream(), "env").ifPresent(reply -> call(reply, "defer", action));
  }

  private Object displayStream() {
    return Reflection.field(call(kernel, "getIO"), "display").orElseThrow();
  }

  private Object displayData(Map<String, Object> data) {
    try {
      return fill(displayClass("DisplayData").getConstructor().newInstance(), data);
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  private static Object fill(Object output, Map<String, Object> data) {
    data.forEach((type, content) -> call(output, "putData", type, content));
    return output;
  }

  private Class<?> displayClass(String name) {
    try {
      return Class.forName(displayPackage + name);
    } catch (ClassNotFoundException e) {
      throw unsupported(e);
    }
  }

  /**
   * Calls the public method that takes these arguments, and returns its result, or the target if it
   * has none.
   */
  private static Object call(Object target, String name, Object... arguments) {
    try {
      for (Method method : target.getClass().getMethods()) {
        Class<?>[] types = method.getParameterTypes();
        if (method.getName().equals(name)
            && types.length == arguments.length
            && IntStream.range(0, types.length).allMatch(i -> types[i].isInstance(arguments[i]))) {
          return Objects.requireNonNullElse(method.invoke(target, arguments), target);
        }
      }
      throw new NoSuchMethodException(name);
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(
          "the kernel failed in " + name + ": " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  private static IllegalStateException unsupported(Exception cause) {
    return new IllegalStateException(
        "this version of the kernel is not supported ("
            + cause
            + "); use IJava 1.3.0 or JJava 1.0a8",
        cause);
  }
}
