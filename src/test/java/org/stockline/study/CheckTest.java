package org.stockline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stockline.Examples;
import org.stockline.model.Policy;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

class CheckTest {
  private static final SerialChain CHAIN = Examples.twoStages();
  private static final ServiceTarget TARGET = ServiceTarget.fillRate(0.95);

  @Test
  void aCheckSaysWhyNot() {
    assertThat(Check.policy(Policy.local(11, 14), CHAIN, TARGET).isRight()).isTrue();
    assertThat(Check.policy(Policy.local(10, 14), CHAIN, TARGET).toString())
        .contains("94.29%, short of 95%");
    assertThat(Check.policy(Policy.local(0, 24), CHAIN, TARGET).toString())
        .contains("feasible, but 22% dearer");
    assertThat(Check.policy(Policy.local(24), CHAIN, TARGET).toString())
        .contains("one level for each");
    assertThat(Check.number(95, 0.95).toString()).contains("as a share");
    assertThat(Check.number(7, 8).toString()).contains("too low");
    assertThat(Check.lowest("aa", List.of("aa", "b"), String::length).toString())
        .contains("another gives 1");
    assertThat(
            Stream.of(
                Check.number(null, 1),
                Check.policy(null, CHAIN, TARGET),
                Check.that(false, "no"),
                Check.highest("c", List.of("b"), String::length)))
        .noneMatch(Check::isRight);
  }

  @Test
  void aHintShowsOnlyAfterAWrongAnswer() {
    assertThat(Check.number(7, 8).withHint("Count again."))
        .hasToString("Not yet: 7 is too low. Hint: Count again.");
    assertThat(Check.number(8, 8).withHint("Count again.")).hasToString("Right: 8.");
    assertThat(Check.number(null, 8).withHint("Count again.").toString())
        .startsWith("Not answered yet")
        .doesNotContain("Hint");
  }

  @Test
  void aShareMayBeGivenInPercent() {
    assertThat(Stream.of(0.951, 95.1))
        .allMatch(answer -> Check.share(answer, 0.95, 0.002).isRight());
    assertThat(Check.share(90, 0.95, 0.002)).hasToString("Not yet: 90% is too low.");
    assertThat(Check.share(0.99, 0.95, 0.002))
        .hasToString("Not yet: 0.99, read as 99%, is too high.");
    assertThat(Check.share(Double.NaN, 0.95, 0.002).isRight()).isFalse();
  }

  @Test
  void aRoundedAnswerIsNeverCalledTooHighOrTooLow() {
    assertThat(Check.number(-0.17, -0.173)).hasToString("Right: -0.173.");
    assertThat(Check.number(-0.2, -0.173).toString()).contains("needs more digits");
    assertThat(Check.number(11, 11.4).toString()).contains("needs more digits");
    assertThat(Check.number(0.17, 0.173, 0.001).toString()).contains("needs more digits");
    assertThat(Check.number(-0.16, -0.173).toString()).contains("not far enough below zero");
    assertThat(Check.number(-0.18, -0.173).toString()).contains("too far below zero");
  }

  @Test
  void aChoiceIsToldWhatItsScoreMeasures() {
    assertThat(Check.highest("b", List.of("aa", "b"), "a length", String::length))
        .hasToString("Not yet: \"b\" gives a length of 1, and another gives 2.");
  }

  @Test
  void aTestOfOnesOwnWaitsForAnAnswerAndTurnsARefusalIntoAVerdict() {
    assertThat(Check.<Double>of(null, level -> Check.that(level > 0, "no")).toString())
        .startsWith("Not answered yet");
    assertThat(
            Check.of(95.0, level -> Check.that(ServiceTarget.fillRate(level).level() > 0.9, "no"))
                .toString())
        .startsWith("Not yet")
        .contains("did you mean 0.95");
    assertThat(Check.of(0.95, level -> Check.that(level > 0.9, "no")).isRight()).isTrue();
  }

  @Test
  void aPolicyMayCostALittleMoreButMustMeetTheTarget() {
    assertThat(Check.policy(Policy.local(0, 24), CHAIN, TARGET, 0.25).toString())
        .startsWith("Right")
        .endsWith("only 22% more than the best.");
    assertThat(Check.policy(Policy.local(0, 24), CHAIN, TARGET, 0.2).isRight()).isFalse();
    assertThat(Check.policy(Policy.local(10, 14), CHAIN, TARGET, 0.25).isRight()).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Check.policy(null, CHAIN, TARGET, -1))
        .withMessageContaining("tolerance");
  }

  @Test
  void everyBestChoiceIsRightHoweverItIsTyped() {
    List<String> options = List.of("Air", "Sea", "Truck");
    assertThat(Stream.of("Air", " sea", "SEA"))
        .allMatch(answer -> Check.lowest(answer, options, String::length).isRight());
  }

  @Test
  void parametersThatLeaveNoAnswerDoNotStopTheLesson() {
    assertThat(Check.number(null, Double.NaN).toString()).startsWith("Not answered yet");
    assertThat(Check.number(3, Double.POSITIVE_INFINITY).toString()).contains("has no answer");
  }
}
