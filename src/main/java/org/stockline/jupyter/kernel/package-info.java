/**
 * Everything that touches a Jupyter kernel's own classes. Not API.
 *
 * <p>Start at {@link org.stockline.jupyter.kernel.KernelAdapter}, through which a notebook reaches
 * whichever kernel is running, or at {@link org.stockline.jupyter.kernel.ExtendedKernel}, which is
 * the launcher's IJava with help and hints.
 */
package org.stockline.jupyter.kernel;
