package org.stockline.jupyter;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stockline.internal.Reflection;

/**
 * The kernel that is running: IJava, or its successor JJava. The two have the same calls in
 * different packages, so this reaches them by name, and the bundle needs neither to load.
 */
final class Kernel {
  /** Each kernel's class that knows the running one, its method, and its package for display. */
  private static final List<List<String>> KNOWN =
      List.of(
          List.of(
              "io.github.spencerpark.ijava.IJava",
              "getKernelInstance",
              "io.github.spencerpark.jupyter.kernel.display."),
          List.of(
              "org.dflib.jjava.jupyter.kernel.BaseKernel",
              "notebookKernel",
              "org.dflib.jjava.jupyter.kernel.display."));

  private final Object kernel;
  private final String displayPackage;

  private Kernel(Object kernel, String displayPackage) {
    this.kernel = kernel;
    this.displayPackage = displayPackage;
  }

  static Kernel running() {
    for (List<String> names : KNOWN) {
      try {
        Object kernel = Class.forName(names.get(0)).getMethod(names.get(1)).invoke(null);
        if (kernel != null) {
          return new Kernel(kernel, names.get(2));
        }
      } catch (ReflectiveOperationException e) {
        // It is the other kernel, or none.
      }
    }
    throw new IllegalStateException(
        "neither IJava nor JJava is running; call setUp() from a notebook");
  }

  /** Runs code as if it stood in a cell. */
  void run(String code) {
    call(kernel, "evalRaw", code);
  }

  /** Says how to show a type: as data by MIME type. */
  <T> void register(Class<T> type, Function<T, Map<String, Object>> view) {
    InvocationHandler render =
        (proxy, method, arguments) -> {
          if (!method.getName().equals("render")) {
            return method.invoke(view, arguments);
          }
          fill(call(arguments[1], "getOutputContainer"), view.apply(type.cast(arguments[0])));
          return null;
        };
    Class<?> function = load("RenderFunction");
    Object registration = call(call(kernel, "getRenderer"), "createRegistration", type);
    call(
        registration,
        "register",
        Proxy.newProxyInstance(function.getClassLoader(), new Class<?>[] {function}, render));
  }

  /** Adds an output to the running cell, under an id by which it can be replaced. */
  void display(String id, Map<String, Object> data) {
    call(kernel, "display", call(output(data), "setDisplayId", id));
  }

  void replace(String id, Map<String, Object> data) {
    call(stream(), "updateDisplay", id, output(data));
  }

  /**
   * Has something done when the running cell ends, while it can still show output. After an
   * interrupt the kernel ends the cell at once, and does not wait for the cell's own code.
   */
  void atEndOfCell(Runnable action) {
    Reflection.field(stream(), "env").ifPresent(reply -> call(reply, "defer", action));
  }

  private Object stream() {
    return Reflection.field(call(kernel, "getIO"), "display").orElseThrow();
  }

  private Object output(Map<String, Object> data) {
    try {
      return fill(load("DisplayData").getConstructor().newInstance(), data);
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  private static Object fill(Object output, Map<String, Object> data) {
    data.forEach((type, content) -> call(output, "putData", type, content));
    return output;
  }

  private Class<?> load(String name) {
    try {
      return Class.forName(displayPackage + name);
    } catch (ClassNotFoundException e) {
      throw unsupported(e);
    }
  }

  /**
   * Calls the public method that takes these arguments, and returns its result, or else its target.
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
