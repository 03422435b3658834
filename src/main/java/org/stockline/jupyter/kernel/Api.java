package org.stockline.jupyter.kernel;

import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.stockline.internal.Internal;

/** Tells Stockline's API from what is public only for the library's own use. */
final class Api {
  /** The API lies in org.stockline and in these packages directly under it. */
  static final List<String> PACKAGES =
      List.of(
          "common",
          "probability",
          "model",
          "evaluation",
          "solve",
          "simulation",
          "planning",
          "study",
          "io",
          "plot",
          "jupyter");

  /** The types whose static members a beginner may write without the type. */
  private static final List<String> ENTRY_POINTS =
      List.of("Stockline", "Plots", "Method", "Interval", "Demand", "ServiceTarget", "Policy");

  private static final Map<String, Optional<Class<?>>> TYPES = new ConcurrentHashMap<>();

  private Api() {}

  /** Returns Stockline's type of this name, which may be simple, nested or qualified. */
  static Optional<Class<?>> type(String name) {
    return TYPES.computeIfAbsent(
        name.replaceAll("^org\\.stockline\\.([a-z]+\\.)?", "").replace('.', '$'),
        simple ->
            Stream.concat(Stream.of(""), PACKAGES.stream().map(each -> each + "."))
                .<Class<?>>map(
                    each -> Class.forName(Api.class.getModule(), "org.stockline." + each + simple))
                .filter(Objects::nonNull)
                .findFirst());
  }

  static boolean isInternal(Class<?> type) {
    return type.isAnnotationPresent(Internal.class);
  }

  static boolean isForUsers(Method method) {
    return !method.isAnnotationPresent(Internal.class)
        && !method.isSynthetic()
        && !isInternal(method.getDeclaringClass());
  }

  /**
   * Returns a name such as Method.TWO_STAGE for TWO_STAGE, or Stockline.solve for the call solve.
   */
  static Optional<String> qualified(String name, boolean isCall) {
    return ENTRY_POINTS.stream()
        .flatMap(entry -> type(entry).stream())
        .<Member>flatMap(
            type ->
                isCall
                    ? Stream.of(type.getMethods()).filter(Api::isForUsers)
                    : Stream.of(type.getFields()))
        .filter(member -> Modifier.isStatic(member.getModifiers()) && member.getName().equals(name))
        .map(member -> member.getDeclaringClass().getSimpleName() + "." + name)
        .findFirst();
  }
}
