package org.stockline.study.exercise;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stockline.evaluation.ChainFigures;
import org.stockline.evaluation.Evaluation;
import org.stockline.internal.job.UserCode;
import org.stockline.internal.text.Text;
import org.stockline.model.Policy;
import org.stockline.model.Question;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

/** Compares and describes what two functions gave, for one chain and one more argument. */
public class Judge<T> {
  /** Numbers agree if they are this close: absolutely up to 1, and relatively above it. */
  private static final double TOLERANCE = 1e-6;

  /** So many digits tell apart any two numbers that do not agree. */
  private static final MathContext DIGITS = new MathContext(7);

  boolean agree(SerialChain chain, @Nullable Object argument, T given, T right) {
    return Objects.deepEquals(given, right)
        || (given instanceof Number own
            && right instanceof Number other
            && Math.abs(own.doubleValue() - other.doubleValue())
                < TOLERANCE * Math.max(1, Math.abs(other.doubleValue())));
  }

  String describe(SerialChain chain, @Nullable Object argument, T result) {
    return inWords(result);
  }

  static String inWords(@Nullable Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return Text.exact(new BigDecimal(number, DIGITS).doubleValue());
    }
    // This lists an array of any type, inside one more pair of brackets.
    String listed = Arrays.deepToString(new Object[] {value});
    return listed.substring(1, listed.length() - 1);
  }

  /** Judges policies by their cost, and by their service under any targets in the argument. */
  public static final class OfPolicies extends Judge<Policy> {
    /** Two policies tie if their costs are this close, relatively. */
    private static final double TIE = 1e-9;

    @Override
    boolean agree(SerialChain chain, @Nullable Object argument, Policy given, Policy right) {
      if (given.equals(right)) {
        return true;
      }
      double cost = ChainFigures.of(chain.view(), right, null).fulfilment.cost();
      List<ServiceTarget> targets = targets(argument);
      return !targets.isEmpty()
          && evaluate(chain, given)
              .filter(found -> Math.abs(found.holdingCost() - cost) <= TIE * cost)
              .filter(found -> targets.stream().allMatch(t -> t.isMetBy(found.service(t))))
              .isPresent();
    }

    @Override
    String describe(SerialChain chain, @Nullable Object argument, Policy policy) {
      return policy.localLevels()
          + evaluate(chain, policy)
              .map(found -> " (" + figures(found, targets(argument)) + ")")
              .orElse("");
    }

    private static String figures(Evaluation found, List<ServiceTarget> targets) {
      return "cost "
          + Text.rounded(found.holdingCost())
          + targets.stream()
              .map(
                  target ->
                      ", "
                          + Question.inWords(
                              target, found.service(target), found.chain().view().units()))
              .collect(Collectors.joining());
    }

    /** A student's policy may not fit the chain. */
    private static Optional<Evaluation> evaluate(SerialChain chain, Policy policy) {
      return Optional.ofNullable(
          UserCode.call(() -> Evaluation.of(ChainFigures.of(chain.view(), policy, null))).value());
    }

    private static List<ServiceTarget> targets(@Nullable Object argument) {
      return (argument instanceof Collection<?> many ? many.stream() : Stream.of(argument))
          .filter(ServiceTarget.class::isInstance)
          .map(ServiceTarget.class::cast)
          .toList();
    }
  }
}
