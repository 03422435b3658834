package org.stockline.model;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stockline.common.Result;
import org.stockline.internal.Internal;

/**
 * What a result answers: a chain or a tree, and perhaps a target.
 *
 * @hidden
 */
@Internal
public record Question(Result subject, @Nullable ServiceTarget target) {
  /** A result that answers one question, and takes its inputs and its notes from it. */
  public interface Answer extends Result {
    /**
     * Returns the question.
     *
     * @hidden
     */
    @Internal
    Question question();

    @Override
    default String inputs() {
      return question().toString();
    }

    @Override
    default List<String> notes() {
      return question().subject.notes();
    }
  }

  private static final int MOST_STAGES = 12;

  /** Returns the units of any result, as far as they are known. */
  public static Units unitsOf(Result result) {
    return result instanceof Answer answer ? answer.question().units() : Units.NONE;
  }

  public Units units() {
    return subject instanceof Assembly tree ? tree.units() : ((SerialChain) subject).units();
  }

  /** Returns the demand in words. */
  public String demand() {
    if (subject instanceof SerialChain chain && !chain.hasDemand()) {
      return "No demand yet";
    }
    Demand demand =
        subject instanceof Assembly tree ? tree.demand() : ((SerialChain) subject).demand();
    return demand.toString() + units().per();
  }

  /**
   * Returns a stage's batch, review interval and spread of lead time in words, as far as it has
   * them.
   */
  public List<String> options(String stage) {
    return subject instanceof SerialChain chain
        ? chain.ordering().words(chain.indexOf(stage), units())
        : List.of();
  }

  /** Returns the target in words, or nothing. */
  public String promise() {
    return target == null ? "" : "target " + target.describe(target.level(), units());
  }

  @Override
  public String toString() {
    return demand() + stages() + (target == null ? "" : "; " + promise());
  }

  /** Returns the stages in words, each after a semicolon. */
  public String stages() {
    List<Stage> stages =
        subject instanceof Assembly tree ? tree.stages() : ((SerialChain) subject).stages();
    Units units = units();
    return stages.stream()
            .limit(MOST_STAGES)
            .map(
                stage ->
                    "; "
                        + stage.name()
                        + " (lead time "
                        + units.span(stage.leadTime())
                        + ", holding cost "
                        + units.cost(stage.holdingCost())
                        + options(stage.name()).stream()
                            .map(words -> ", " + words)
                            .collect(Collectors.joining())
                        + ")")
            .collect(Collectors.joining())
        + (stages.size() > MOST_STAGES ? "; and " + (stages.size() - MOST_STAGES) + " more" : "");
  }
}
