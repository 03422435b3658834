package org.stockline.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.ColorBar;
import tech.tablesaw.plotly.components.Config;
import tech.tablesaw.plotly.components.Domain;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Font;
import tech.tablesaw.plotly.components.Gradient;
import tech.tablesaw.plotly.components.Grid;
import tech.tablesaw.plotly.components.HoverLabel;
import tech.tablesaw.plotly.components.Layout;
import tech.tablesaw.plotly.components.Line;
import tech.tablesaw.plotly.components.Margin;
import tech.tablesaw.plotly.components.Marker;
import tech.tablesaw.plotly.components.TickSettings;
import tech.tablesaw.plotly.components.change.ChangeLine;
import tech.tablesaw.plotly.components.change.Decreasing;
import tech.tablesaw.plotly.components.change.Increasing;
import tech.tablesaw.plotly.components.threeD.Scene;
import tech.tablesaw.plotly.traces.BarTrace;
import tech.tablesaw.plotly.traces.BoxTrace;
import tech.tablesaw.plotly.traces.ContourTrace;
import tech.tablesaw.plotly.traces.HeatmapTrace;
import tech.tablesaw.plotly.traces.Histogram2DTrace;
import tech.tablesaw.plotly.traces.HistogramTrace;
import tech.tablesaw.plotly.traces.PieTrace;
import tech.tablesaw.plotly.traces.Scatter3DTrace;
import tech.tablesaw.plotly.traces.ScatterTrace;
import tech.tablesaw.plotly.traces.ViolinTrace;

/** Sets each option of each of jsplot's builders in turn, and looks for it in the figure's JSON. */
class TablesawOptionsTest {
  private static final double[] DATA = {1, 2};
  private static final double[][] MATRIX = {DATA, DATA};
  private static final Object[] NAMES = {"a", "b"};
  private static final String TEXT = "it's \"x\", {y: 1} \\";

  /** These options take script or a keyword, and not any text. */
  private static final Map<String, List<String>> SCRIPTS =
      Map.of("rangeslider", List.of("{}", "{bgcolor: 'red'}"), "color", List.of("rgb(1, 2, 3)"));

  /** A builder, and how to put what it builds into a figure. */
  private record Part<B>(Supplier<B> fresh, Function<B, Figure> place) {}

  private static Figure in(Layout.LayoutBuilder layout) {
    return new Figure(layout.build(), scatter().build());
  }

  private static Figure in(Axis.AxisBuilder axis) {
    return in(Layout.builder().xAxis(axis.build()));
  }

  private static Figure in(Marker.MarkerBuilder marker) {
    return new Figure(scatter().marker(marker.build()).build());
  }

  private static ScatterTrace.ScatterBuilder scatter() {
    return ScatterTrace.builder(DATA, DATA);
  }

  private static final List<Part<?>> PARTS =
      List.of(
          new Part<>(TablesawOptionsTest::scatter, b -> new Figure(b.build())),
          new Part<>(() -> BarTrace.builder(NAMES, DATA), b -> new Figure(b.build())),
          new Part<>(() -> BoxTrace.builder(NAMES, DATA), b -> new Figure(b.build())),
          new Part<>(() -> ViolinTrace.builder(NAMES, DATA), b -> new Figure(b.build())),
          new Part<>(() -> PieTrace.builder(NAMES, DATA), b -> new Figure(b.build())),
          new Part<>(() -> HistogramTrace.builder(DATA), b -> new Figure(b.build())),
          new Part<>(() -> Histogram2DTrace.builder(DATA, DATA), b -> new Figure(b.build())),
          new Part<>(() -> HeatmapTrace.builder(NAMES, NAMES, MATRIX), b -> new Figure(b.build())),
          new Part<>(() -> ContourTrace.builder(NAMES, NAMES, MATRIX), b -> new Figure(b.build())),
          new Part<>(() -> Scatter3DTrace.builder(DATA, DATA, DATA), b -> new Figure(b.build())),
          new Part<>(Layout::builder, TablesawOptionsTest::in),
          new Part<>(Axis::builder, TablesawOptionsTest::in),
          new Part<>(Marker::builder, TablesawOptionsTest::in),
          new Part<>(ColorBar::builder, b -> in(Marker.builder().colorBar(b.build()))),
          new Part<>(Gradient::builder, b -> in(Marker.builder().gradient(b.build()))),
          new Part<>(TickSettings::builder, b -> in(Axis.builder().tickSettings(b.build()))),
          new Part<>(
              TickSettings::builder,
              b ->
                  in(
                      Marker.builder()
                          .colorBar(ColorBar.builder().tickSettings(b.build()).build()))),
          new Part<>(Axis.Spikes::builder, b -> in(Axis.builder().spikes(b.build()))),
          new Part<>(Font::builder, b -> in(Layout.builder().titleFont(b.build()))),
          new Part<>(Margin::builder, b -> in(Layout.builder().margin(b.build()))),
          new Part<>(Grid::builder, b -> in(Layout.builder().grid(b.build()))),
          new Part<>(Scene::sceneBuilder, b -> in(Layout.builder().scene(b.build()))),
          new Part<>(Line::builder, b -> new Figure(scatter().line(b.build()).build())),
          new Part<>(HoverLabel::builder, b -> new Figure(scatter().hoverLabel(b.build()).build())),
          new Part<>(Increasing::builder, b -> new Figure(scatter().increasing(b.build()).build())),
          new Part<>(Decreasing::builder, b -> new Figure(scatter().decreasing(b.build()).build())),
          new Part<>(
              ChangeLine::builder,
              b ->
                  new Figure(
                      scatter()
                          .increasing(Increasing.builder().changeLine(b.build()).build())
                          .build())),
          new Part<>(
              Domain::builder,
              b -> new Figure(PieTrace.builder(NAMES, DATA).domain(b.build()).build())),
          new Part<>(
              Config::builder,
              b -> new Figure(Layout.builder().build(), b.build(), scatter().build())));

  private static List<?> samples(Class<?> type) {
    if (type.isEnum()) {
      return List.of(type.getEnumConstants());
    }
    Map<Class<?>, List<?>> known = new HashMap<>();
    known.put(boolean.class, List.of(true, false));
    known.put(int.class, List.of(3, 1234));
    known.put(double.class, List.of(0.25, 3.0));
    known.put(float.class, List.of(0.25f, 3f));
    known.put(String.class, List.of(TEXT, "y2", ","));
    known.put(Object.class, List.of(2.5, "2026-03-02", TEXT));
    known.put(double[].class, List.of(DATA));
    known.put(int[].class, List.of(new int[] {1, 2}));
    known.put(String[].class, Collections.singletonList(new String[] {TEXT, "b"}));
    known.put(Object[].class, Collections.singletonList(new Object[] {TEXT, "b"}));
    known.put(Font.class, List.of(Font.builder().size(7).build()));
    known.put(Axis.class, List.of(Axis.builder().title(TEXT).build()));
    known.put(Marker.class, List.of(Marker.builder().size(7).build()));
    known.put(Line.class, List.of(Line.builder().width(7).build()));
    known.put(HoverLabel.class, List.of(HoverLabel.builder().nameLength(7).build()));
    // Every other kind of argument is one of the parts, or a column in place of an array.
    return known.getOrDefault(type, List.of());
  }

  /** Returns a line for each option that throws, and adds the JSON of the others to a set. */
  private static <B> List<String> failures(Part<B> part, Set<String> drawn)
      throws IllegalAccessException {
    List<String> failures = new ArrayList<>();
    for (Method option : part.fresh.get().getClass().getMethods()) {
      if (option.getDeclaringClass() == Object.class
          || Modifier.isStatic(option.getModifiers())
          || option.getParameterCount() == 0) {
        continue;
      }
      List<? extends List<?>> values =
          Arrays.stream(option.getParameterTypes())
              .map(
                  type ->
                      type == String.class && SCRIPTS.containsKey(option.getName())
                          ? SCRIPTS.get(option.getName())
                          : samples(type))
              .toList();
      for (int i = 0;
          i < Math.min(12, values.get(0).size()) && values.stream().noneMatch(List::isEmpty);
          i++) {
        int pick = i;
        B builder = part.fresh.get();
        try {
          option.setAccessible(true);
          option.invoke(
              builder, values.stream().map(some -> some.get(pick % some.size())).toArray());
          drawn.add(FigureJson.of(part.place.apply(builder)).toString());
        } catch (InvocationTargetException e) {
          assertThat(e.getCause())
              .as("Tablesaw's own check of the value")
              .isInstanceOf(RuntimeException.class);
        } catch (RuntimeException e) {
          failures.add(builder.getClass().getSimpleName() + "." + option.getName() + ": " + e);
        }
      }
    }
    return failures;
  }

  private static Set<String> drawAll(String language) throws IllegalAccessException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      Set<String> drawn = new TreeSet<>();
      List<String> failures = new ArrayList<>();
      for (Part<?> part : PARTS) {
        failures.addAll(failures(part, drawn));
      }
      assertThat(failures).isEmpty();
      return drawn;
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void everyOptionGivesTheSameJsonInEveryLocale() throws IllegalAccessException {
    Set<String> english = drawAll("en-US");
    assertThat(english).hasSizeGreaterThan(400);
    for (String language : List.of("de-DE", "ar-EG", "tr-TR")) {
      assertThat(drawAll(language)).isEqualTo(english);
    }
  }
}
