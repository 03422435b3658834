package org.stockline.model.report;

import java.util.List;
import org.stockline.common.Result;
import org.stockline.model.Question;

/**
 * A result that says how it is labelled, displayed and saved. The display and the writers know only
 * its {@link Description}, so a new kind of result needs no change outside its own file.
 */
public abstract class DescribedResult implements Result {
  /** Returns a new description. It is asked for often, so it should put off any real work. */
  protected abstract Description description();

  @Override
  public String inputs() {
    return description().question().map(Question::toString).orElse("");
  }

  @Override
  public List<String> notes() {
    return description().question().map(question -> question.structure().notes()).orElse(List.of());
  }
}
