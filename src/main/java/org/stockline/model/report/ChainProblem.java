package org.stockline.model.report;

import java.util.List;
import org.stockline.common.Result;
import org.stockline.model.Question;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

/** A chain with a target, which is shown and saved as a question that has no answer yet. */
public interface ChainProblem extends Result {
  SerialChain chain();

  ServiceTarget target();

  @Override
  default String inputs() {
    return new Question(chain().view(), target()).toString();
  }

  @Override
  default List<String> notes() {
    return chain().notes();
  }
}
