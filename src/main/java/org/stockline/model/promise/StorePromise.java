package org.stockline.model.promise;

import java.util.Optional;
import org.stockline.model.ServiceTarget;

/**
 * What is asked of one store, or of the last stage of a chain.
 *
 * @param counted how the store's service is counted
 * @param least the least service that it must give by that criterion, or 0
 * @param separate its own target, if that has another criterion and so must hold as well
 */
public record StorePromise(Criterion counted, double least, Optional<ServiceTarget> separate) {
  /** Returns the target to show beside the store's service, if it has one. */
  public Optional<ServiceTarget> target() {
    return separate.or(() -> least > 0 ? Optional.of(counted.at(least)) : Optional.empty());
  }
}
