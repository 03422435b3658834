package org.stockline.study.exercise;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import org.stockline.common.Settings;
import org.stockline.internal.job.Job;
import org.stockline.internal.job.UserCode;
import org.stockline.internal.text.Checks;
import org.stockline.internal.text.Limits;
import org.stockline.internal.text.Text;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.Stage;

/**
 * Tries a student's function against the right one, on the smallest chain first.
 *
 * @param <A> the type of the function's second argument
 * @param <T> the type of its result
 */
public record FunctionCheck<A, T>(
    BiFunction<SerialChain, A, T> answer,
    BiFunction<SerialChain, A, T> right,
    List<Case<A>> cases,
    Judge<T> judge) {
  private static final int CHAIN_COUNT = 60;
  private static final long SEED = 2001;

  /** A call takes milliseconds on the seeded chains, so this leaves room for a busy machine. */
  private static final Duration LONGEST_CALL = Duration.ofSeconds(5);

  public record Case<A>(SerialChain chain, A argument) {}

  /** Returns chains whose few digits make them easy to type in, or to work by hand. */
  public static List<SerialChain> chains(int fewestStages, int mostStages) {
    Checks.positive("fewest stages", fewestStages);
    if (mostStages < fewestStages || mostStages > Limits.MOST_STAGES) {
      throw Checks.bad(
          "most stages", mostStages, "is not from " + fewestStages + " to " + Limits.MOST_STAGES);
    }
    Random random = new Random(SEED);
    List<SerialChain> chains = new ArrayList<>();
    for (int i = 0; i < CHAIN_COUNT; i++) {
      SerialChain chain = SerialChain.of(Demand.poisson(1 + random.nextInt(6)));
      int stages = fewestStages + i * (mostStages - fewestStages + 1) / CHAIN_COUNT;
      int tenths = 1;
      for (int j = 1; j <= stages; j++) {
        tenths += random.nextInt(8);
        chain = chain.stage("Stage " + j, (1 + random.nextInt(6)) / 4.0, tenths / 10.0);
      }
      chains.add(chain);
    }
    return List.copyOf(chains);
  }

  /** Returns a case for each chain: by its number of stages, and then by its lead-time demand. */
  public static <A> List<Case<A>> cases(
      List<SerialChain> chains, BiFunction<SerialChain, Random, A> draw) {
    if (chains.isEmpty()) {
      throw new IllegalArgumentException("there are no chains to check on; give at least one");
    }
    Random random = new Random(SEED);
    return chains.stream()
        .sorted(
            Comparator.comparingInt(SerialChain::size)
                .thenComparingDouble(chain -> chain.demand().mean() * chain.totalLeadTime()))
        .map(chain -> new Case<>(chain, draw.apply(chain, random)))
        .toList();
  }

  /**
   * What is wrong with the function.
   *
   * @param isOutline whether it gives null in every case, as an exercise does before it is answered
   */
  public record Fault(String inWords, boolean isOutline) {}

  /** Returns the fault in the first case that the function gets wrong, if there is one. */
  public Optional<Fault> firstFault() {
    for (int i = 0; i < cases.size(); i++) {
      Job.advance(i / (double) cases.size());
      Case<A> tried = cases.get(i);
      // These come first, since the student's function may change an argument that is an array.
      String inputs = describe(tried);
      T wanted = right.apply(tried.chain, tried.argument);
      UserCode.Outcome<T> outcome = run(tried);
      T given = outcome.value();
      if (given == null || !judge.agree(tried.chain, tried.argument, given, wanted)) {
        String deed =
            given != null
                ? "gives " + judge.describe(tried.chain, tried.argument, given)
                : isNull(outcome) ? "gives null" : outcome.failure();
        String words =
            "the smallest chain on which your function is wrong has "
                + inputs
                + ". There it "
                + Text.sentence(deed)
                + " The right answer is "
                + judge.describe(tried.chain, tried.argument, wanted);
        boolean isOutline = isNull(outcome) && cases.stream().map(this::run).allMatch(this::isNull);
        return Optional.of(new Fault(words, isOutline));
      }
    }
    return Optional.empty();
  }

  private UserCode.Outcome<T> run(Case<A> tried) {
    Duration limit = Collections.min(List.of(LONGEST_CALL, Settings.current().timeLimit()));
    return UserCode.call(() -> answer.apply(tried.chain, tried.argument), limit);
  }

  private boolean isNull(UserCode.Outcome<T> outcome) {
    return outcome.value() == null && outcome.failure().isEmpty();
  }

  private String describe(Case<A> tried) {
    List<Stage> stages = tried.chain.stages();
    return tried.chain.demand()
        + ", lead times "
        + stages.stream().map(stage -> Text.brief(stage.leadTime())).toList()
        + " and holding costs "
        + stages.stream().map(stage -> Text.brief(stage.holdingCost())).toList()
        + ", and the second argument is "
        + Judge.inWords(tried.argument);
  }
}
