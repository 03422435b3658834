package org.stockline.jupyter.kernel;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stockline.common.Result;

/** Takes what is not API out of the names that Tab offers. */
final class Completions {
  /** Matches the name of a package of Stockline's, with the part that tells which as group 1. */
  private static final Pattern PACKAGE = Pattern.compile("(?s).*\\borg\\.stockline\\.([a-z.]+)\\.");

  /** Matches Type.method( in a signature, with the type as group 1. */
  private static final Pattern OWNER = Pattern.compile("([\\w.]+)\\.(?:<[^(]*>)?\\w+\\(");

  /** Every object has these methods, and wait would pass for a customer's. */
  private static final List<String> FOR_THREADS = List.of("wait", "notify", "notifyAll");

  /** Every enum or every result has these methods, so their signatures do not tell the type. */
  private static final List<String> INHERITED =
      Stream.of(Enum.class, Result.class)
          .flatMap(type -> Stream.of(type.getMethods()))
          .map(Method::getName)
          .toList();

  private final Help help;

  Completions(Help help) {
    this.help = help;
  }

  /**
   * Returns those of JShell's offers that are API, or not Stockline's. Each would follow the code.
   */
  List<String> keepApi(String code, List<String> offers) {
    Map<String, Boolean> calls =
        code.stripTrailing().endsWith(".") ? judgeCalls(code, offers) : Map.of();
    return offers.stream()
        .filter(offer -> !FOR_THREADS.contains(methodName(offer)))
        .filter(offer -> calls.getOrDefault(methodName(offer), true))
        .filter(
            offer ->
                !offer.matches("[A-Z]\\w*") || Api.type(offer).filter(Api::isInternal).isEmpty())
        .filter(
            offer -> {
              Matcher name = PACKAGE.matcher(code + offer);
              return !name.matches() || Api.PACKAGES.contains(name.group(1));
            })
        .toList();
  }

  /**
   * Returns whether each method that is offered is for users. JShell does not say whose methods it
   * offers, so this asks for the signature of one, and then judges all the methods of that type.
   */
  private Map<String, Boolean> judgeCalls(String code, List<String> offers) {
    Map<String, Boolean> judged = new HashMap<>();
    for (String offer : offers) {
      String name = methodName(offer);

      if (name.isEmpty() || judged.containsKey(name) || INHERITED.contains(name)) {
        continue;
      }
      Optional<Class<?>> owner =
          help.signatures(code + name + "(").stream()
              .map(OWNER::matcher)
              .filter(Matcher::find)
              .flatMap(signature -> Api.type(signature.group(1)).stream())
              .findFirst();
      if (owner.isEmpty()) {
        break;
      }
      // An interface does not speak for the overrides of its other methods.
      boolean isWholeType = !Modifier.isAbstract(owner.get().getModifiers());
      for (Method method : owner.get().getMethods()) {
        if (isWholeType || method.getName().equals(name)) {
          judged.merge(method.getName(), Api.isForUsers(method), Boolean::logicalOr);
        }
      }
    }
    return judged;
  }

  private static String methodName(String offer) {
    return offer.substring(0, Math.max(0, offer.indexOf('(')));
  }
}
