package org.stockline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stockline.internal.text.Checks;
import org.stockline.io.FileOptions;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.Network;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;
import org.stockline.plot.Plots;
import org.stockline.simulation.SimulationOptions;
import org.stockline.solve.Solution;
import org.stockline.study.Catalog;
import org.stockline.study.Interval;
import org.stockline.study.Problem;
import org.stockline.study.SalesHistory;

/** A stock kernel leaves a variable null after a change, so null must get a plain message. */
class NullArgumentTest {
  private static final Path DATA = Path.of("notebooks/data");
  private static final SerialChain CHAIN =
      SerialChain.of(Demand.poisson(2)).stage("A", 1, 1).stage("B", 1, 2);
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.9);
  private static final Solution SOLUTION = Stockline.solve(CHAIN, TARGET);

  /** In these places null has always stood for "none", and programs may rely on that. */
  private static final Set<String> OPTIONAL =
      Set.of(
          "fit(SalesHistory, Interval) #2",
          "logLines(String, String, Curves) #2",
          "logLines(String, String, Table, String, String[]) #2");

  @Test
  void everyArgumentOfEveryCallIsChecked(@TempDir Path folder) throws IllegalAccessException {
    List<Object> samples = samples(folder);
    List<String> unchecked = new ArrayList<>();
    int tried = 0;
    for (Method call : calls()) {
      Class<?>[] types = call.getParameterTypes();
      for (int i = 0; i < types.length; i++) {
        String place = describe(call) + " #" + (i + 1);
        if (types[i].isPrimitive() || OPTIONAL.contains(place)) {
          continue;
        }
        Object[] arguments =
            Stream.of(call.getGenericParameterTypes()).map(type -> sample(type, samples)).toArray();
        arguments[i] = null;
        tried++;
        try {
          call.invoke(null, arguments);
          unchecked.add(place + " passes");
        } catch (InvocationTargetException e) {
          if (!(e.getCause() instanceof IllegalArgumentException plain
              && saysNull(plain, types[i]))) {
            unchecked.add(place + " throws " + e.getCause());
          }
        }
      }
    }
    assertThat(unchecked).isEmpty();
    assertThat(tried).isGreaterThan(200);
  }

  private static boolean saysNull(Exception error, Class<?> type) {
    String start = "the" + type.getSimpleName().toLowerCase(Locale.ROOT) + "isnull;";
    return String.valueOf(error.getMessage()).replace(" ", "").startsWith(start);
  }

  @Test
  void theMessageSaysWhatToDo() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Checks.<ServiceTarget>given(null))
        .withMessageStartingWith("the service target is null; ")
        .withMessageEndingWith("Run > Run All Above Selected Cell");
  }

  private static List<Method> calls() {
    return Stream.of(Stockline.class, Plots.class)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .toList();
  }

  private static String describe(Method call) {
    return Stream.of(call.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(", ", call.getName() + "(", ")"));
  }

  private static List<Object> samples(Path folder) {
    SalesHistory sales = Stockline.readTotals(DATA.resolve("growing-sales.csv"));
    Catalog catalog = Stockline.solve(CHAIN, TARGET, sales).catalog();
    return List.of(
        "A",
        CHAIN,
        TARGET,
        SOLUTION,
        SOLUTION.policy(),
        SOLUTION.evaluation(),
        Stockline.simulate(
            CHAIN, SOLUTION.policy(), SimulationOptions.defaults().withOrders(10_000)),
        CHAIN.demand(),
        Network.of("A", 1, 1).store("B", "A", 1, 2, Demand.poisson(2)),
        Assembly.of(Demand.poisson(2), "B", 1, 2).component("A", "B", 1, 1),
        Map.of("A", 3, "B", 3),
        sales,
        catalog,
        Stockline.solve(catalog),
        Stockline.readStock(DATA.resolve("bike-stock.csv")),
        Stockline.curves("x", 1, 2).with("y", x -> x),
        Plots.stock(SOLUTION),
        SOLUTION.toTable(),
        folder.resolve("file.csv"),
        FileOptions.defaults(),
        SimulationOptions.defaults(),
        Interval.WEEK,
        Duration.ofSeconds(1),
        org.stockline.solve.Method.MIXED,
        new org.stockline.solve.Method[0],
        new String[0],
        new double[] {0.8, 0.9});
  }

  /** Returns a value of this type. A call's only argument is made null, and so needs no sample. */
  private static Object sample(Type type, List<Object> samples) {
    String name = type.getTypeName();
    if (type instanceof Class<?> plain) {
      return plain.isPrimitive()
          ? (Object) 1
          : samples.stream().filter(plain::isInstance).findFirst().orElse(name);
    }
    if (name.startsWith(DoubleFunction.class.getName())) {
      return (DoubleFunction<Object>)
          x -> name.contains("Figure") ? Plots.stock(SOLUTION) : SOLUTION;
    }
    if (name.startsWith(Function.class.getName())) {
      return (Function<String, Object>) item -> Plots.stock(SOLUTION);
    }
    if (name.equals("java.util.List<java.lang.String>")) {
      return List.of("A");
    }
    if (name.startsWith(List.class.getName())) {
      return List.of(name.contains("Problem") ? new Problem("A", CHAIN, TARGET) : SOLUTION);
    }
    return sample(Map.class, samples);
  }
}
