package org.stockline.io;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.common.Result;
import org.stockline.evaluation.Evaluation;
import org.stockline.evaluation.TimeWindow;
import org.stockline.internal.Tables;
import org.stockline.internal.Text;
import org.stockline.model.Assembly;
import org.stockline.model.Demand;
import org.stockline.model.Ordering;
import org.stockline.model.Question;
import org.stockline.model.SerialChain;
import org.stockline.model.Stage;
import org.stockline.simulation.Simulation;
import org.stockline.solve.AssemblySolution;
import org.stockline.solve.BackorderSolution;
import org.stockline.solve.EnumerationSearch;
import org.stockline.solve.ExactSearch;
import org.stockline.solve.HeuristicSearch;
import org.stockline.solve.Method;
import org.stockline.solve.Mix;
import org.stockline.solve.Solution;
import org.stockline.solve.TwoStageSearch;
import org.stockline.study.Backtest;
import org.stockline.study.Comparison;
import org.stockline.study.Forecast;
import org.stockline.study.Plan;
import org.stockline.study.Replay;
import org.stockline.study.Sweep;
import org.stockline.study.WhatIf;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Widens a result's table by the question that it answers, so that a saved file can be understood
 * alone.
 */
final class Inputs {
  private final Table table;

  private Inputs(Table table) {
    this.table = table;
  }

  /** Returns the result's own columns, and after them those of its inputs, target and service. */
  static Table beside(Result result) {
    Inputs inputs = new Inputs(result.toTable());
    if (result instanceof Plan plan) {
      // A saved plan has its units among its inputs, wherever its own table has them.
      Stream.of("time_unit", "currency")
          .filter(inputs.table::containsColumn)
          .forEach(inputs.table::removeColumns);
      plan.catalog().toTable().columns().forEach(inputs::add);
    } else {
      inputs.describe(result);
    }
    return inputs.table;
  }

  private void describe(Result result) {
    if (result instanceof Solution solution) {
      add(List.of(solution));
    } else if (result instanceof Mix mix) {
      addChains(List.of(mix.bestFixed().chain()));
      addAll(
          Tables.of("", List.of(mix))
              .flag("optimal", Mix::isOptimal)
              .number("lower_bound", Mix::lowerBound));
      addTargets(List.of(mix.bestFixed()));
    } else if (result instanceof Sweep sweep) {
      add(sweep.solutions());
    } else if (result instanceof WhatIf cases) {
      add(List.copyOf(cases.solutions().values()));
    } else if (result instanceof Comparison comparison) {
      List<Method> methods =
          Stream.concat(Stream.of(Method.OPTIMAL), comparison.methods().stream())
              .distinct()
              .toList();
      List<List<Solution>> byMethod = methods.stream().map(comparison::solutions).toList();
      add(
          IntStream.range(0, comparison.problems().size())
              .boxed()
              .flatMap(i -> byMethod.stream().map(each -> each.get(i)))
              .toList());
    } else if (result instanceof ExactSearch search) {
      add(List.of(search.solution()));
    } else if (result instanceof TwoStageSearch search) {
      add(List.of(search.solution()));
    } else if (result instanceof EnumerationSearch search) {
      add(List.of(search.solution()));
    } else if (result instanceof HeuristicSearch search) {
      add(List.of(search.solution()));
    } else if (result instanceof AssemblySolution tree) {
      List<Assembly.Item> items = tree.assembly().releaseOrder();
      addAll(
          Tables.of("", items)
              .text("parent", Assembly.Item::parent)
              .number("lead_time", Assembly.Item::leadTime)
              .number("holding_cost", Assembly.Item::holdingCost)
              .integer("quantity", Assembly.Item::quantity));
      addDemands(List.of(tree.chainSolution().chain()));
      addTargets(List.of(tree.chainSolution()));
    } else if (result instanceof BackorderSolution solution) {
      describe(solution.evaluation());
      addAll(
          Tables.of("", List.of(solution)).number("backorder_penalty", BackorderSolution::penalty));
    } else if (result instanceof Evaluation evaluation) {
      addChains(List.of(evaluation.chain()));
      addAll(
          Tables.of("", List.of(evaluation))
              .number("fill_rate", Evaluation::fillRate)
              .number("poni", Evaluation::poni));
    } else if (result instanceof Simulation simulation) {
      Table subject = simulation.question().subject().toTable();
      Tables<Simulation> row = Tables.of("", List.of(simulation));
      subject
          .columns()
          .forEach(
              column ->
                  row.text(
                      column.name() + (column.name().equals("batch") ? "es" : "s"),
                      s -> column.asList().toString()));
      Demand demand =
          simulation.question().subject() instanceof Assembly tree
              ? tree.demand()
              : ((SerialChain) simulation.question().subject()).demand();
      addAll(
          row.text("echelon_levels", s -> s.echelonLevels().toString())
              .number("window", s -> s.options().window())
              .large("orders", s -> s.options().orders())
              .large("seed", s -> s.options().seed()));
      addDemands(List.of(SerialChain.of(demand).withUnits(simulation.question().units())));
    } else if (result instanceof Replay
        || result instanceof Backtest
        || result instanceof Forecast) {
      addAll(Tables.of("", List.of(result)).text("inputs", Result::inputs));
    } else if (result instanceof TimeWindow window) {
      addAll(Tables.of("", List.of(window)).number("window", TimeWindow::window));
    } else if (result instanceof SerialChain || result instanceof Assembly) {
      addUnits(List.of(SerialChain.of().withUnits(Question.unitsOf(result))));
    }
  }

  /** Adds the inputs of one solution to every row, or of each solution to its own. */
  private void add(List<Solution> solutions) {
    addChains(solutions.stream().map(Solution::chain).toList());
    addTargets(solutions);
  }

  private void addChains(List<SerialChain> chains) {
    if (chains.size() == 1 && table.containsColumn("on_hand")) {
      chains.get(0).toTable().columns().forEach(this::add);
    } else {
      addAll(
          Tables.of("", chains)
              .text("stages", chain -> list(chain, Stage::name))
              .text("lead_times", chain -> list(chain, stage -> Text.exact(stage.leadTime())))
              .text(
                  "holding_costs", chain -> list(chain, stage -> Text.exact(stage.holdingCost()))));
      if (chains.stream().anyMatch(chain -> !chain.ordering().isPlain())) {
        Tables<SerialChain> options = Tables.of("", chains);
        Map<String, ToDoubleBiFunction<Ordering, Integer>> values =
            new TreeMap<>(
                Map.of(
                    "batches",
                    Ordering::batch,
                    "review_intervals",
                    Ordering::review,
                    "lead_time_sds",
                    Ordering::leadTimeSd));
        values.forEach(
            (name, value) ->
                options.text(
                    name,
                    chain ->
                        list(
                            chain,
                            stage ->
                                Text.exact(
                                    value.applyAsDouble(
                                        chain.ordering(), chain.indexOf(stage.name()))))));
        addAll(options);
      }
    }
    addDemands(chains);
  }

  private static String list(SerialChain chain, Function<Stage, String> value) {
    return chain.stages().stream().map(value).toList().toString();
  }

  private void addDemands(List<SerialChain> chains) {
    addAll(
        Tables.of("", chains)
            .number("demand_rate", chain -> chain.demand().mean())
            .number("demand_variance", chain -> chain.demand().variance()));
    if (chains.stream().anyMatch(chain -> chain.demand().isNormal())) {
      addAll(
          Tables.of("", chains)
              .text("distribution", chain -> chain.demand().isNormal() ? "normal" : ""));
    }
    addUnits(chains);
  }

  private void addUnits(List<SerialChain> chains) {
    if (chains.stream().anyMatch(chain -> !chain.units().time().isEmpty())) {
      addAll(Tables.of("", chains).text("time_unit", chain -> chain.units().time()));
    }
    if (chains.stream().anyMatch(chain -> !chain.units().currency().isEmpty())) {
      addAll(Tables.of("", chains).text("currency", chain -> chain.units().currency()));
    }
  }

  private void addTargets(List<Solution> solutions) {
    addAll(
        Tables.of("", solutions)
            .text("measure", s -> s.target().measure().name().toLowerCase(Locale.ROOT))
            .number("target", s -> s.target().level())
            .number("window", s -> s.target().window())
            .number("service", Solution::service)
            .flag("optimal", Solution::isOptimal));
  }

  private void addAll(Tables<?> columns) {
    columns.build().columns().forEach(this::add);
  }

  /** Adds a column unless the table has it. A single value goes on every row. */
  private void add(Column<?> column) {
    if (!table.containsColumn(column.name())) {
      table.addColumns(column.size() == 1 ? column.subset(new int[table.rowCount()]) : column);
    }
  }
}
