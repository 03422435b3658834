package org.stockline.model.report;

import java.util.List;
import org.stockline.common.Result;
import org.stockline.model.ChainView;
import org.stockline.model.ModelInput;

/** Describes any result. An answer has a description of its own, and an input is described here. */
public final class Descriptions {
  private Descriptions() {}

  /** A result that is neither, such as a user's own, is shown and saved as it is. */
  public static Description of(Result result) {
    if (result instanceof DescribedResult answer) {
      return answer.description();
    }
    if (result instanceof ModelInput input) {
      return Description.ofInput(input.view());
    }
    if (result instanceof ChainProblem problem) {
      ChainView chain = problem.chain().view();
      return Description.ofAnswer(
              chain,
              problem.target(),
              saved -> saved.demands(List.of(chain)).targets(List.of(problem.target())))
          .withDiagram(List::of);
    }
    return Description.plain();
  }
}
