package org.stockline.model;

import org.stockline.common.Result;
import org.stockline.internal.Internal;

/**
 * A chain, a network or an assembly, as a user holds it. It is shown and saved as a result is.
 *
 * @hidden
 */
@Internal
public interface ModelInput extends Result {
  /** Returns it as the rest of the library sees it. */
  SupplyStructure view();

  @Override
  default String inputs() {
    return new Question(view(), null).toString();
  }
}
