package org.stockline.model;

import java.util.List;
import org.stockline.common.Result;
import org.stockline.internal.Internal;

/**
 * A result that says how it is labelled, displayed and saved. The display and the writers know only
 * this interface, so a new kind of result needs no change outside its own file.
 *
 * @hidden
 */
@Internal
public interface SelfDescribing extends Result {
  /**
   * Returns the description. It is asked for often, so it should put off any real work.
   *
   * @hidden
   */
  @Internal
  Description description();

  /**
   * Returns the description of any result. One that has none, such as a user's own, is shown and
   * saved as it is.
   */
  static Description describe(Result result) {
    return result instanceof SelfDescribing own ? own.description() : Description.plain();
  }

  @Override
  default String inputs() {
    return description().question().map(Question::toString).orElse("");
  }

  @Override
  default List<String> notes() {
    return description().question().map(question -> question.subject().notes()).orElse(List.of());
  }
}
