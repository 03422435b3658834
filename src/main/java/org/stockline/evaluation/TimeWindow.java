package org.stockline.evaluation;

import java.util.List;
import org.stockline.evaluation.chain.DeliveryWindow;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.model.ChainView;
import org.stockline.model.SerialChain;
import org.stockline.model.Stage;
import org.stockline.model.report.DescribedResult;
import org.stockline.model.report.Description;
import tech.tablesaw.api.Table;

/**
 * A chain's lead times with a delivery window w taken off them, last stage first: L_j becomes
 * min(L_j, (L_j + ... + L_J - w)+). By Proposition 2 in section 8 of Boyaci and Gallego (2001),
 * service within the window equals immediate service under these shortened lead times. Cost always
 * uses the real ones.
 */
public final class TimeWindow extends DescribedResult {

  private final ChainView chain;
  private final DeliveryWindow window;

  private TimeWindow(DeliveryWindow window) {
    this.window = window;
    chain = window.chain();
  }

  /**
   * Takes the window off a chain that orders in the paper's way.
   *
   * @hidden
   */
  @Internal
  public static TimeWindow of(ChainView chain, double window) {
    chain.checkPlain("timeWindow");
    return new TimeWindow(DeliveryWindow.of(chain, window));
  }

  /** Returns the chain, with its real lead times. */
  public SerialChain chain() {
    return SerialChain.from(chain);
  }

  /** Returns the window. */
  public double window() {
    return window.window();
  }

  /** Returns the shortened lead times, upstream first. */
  public List<Double> shortenedLeadTimes() {
    return window.shortenedLeadTimes();
  }

  /** Returns the chain with the shortened lead times. Use it for service only. */
  public SerialChain shortenedChain() {
    SerialChain shortened = SerialChain.of(chain().demand());
    for (int j = 0; j < chain.size(); j++) {
      Stage stage = chain.stages().get(j);
      shortened = shortened.stage(stage.name(), shortenedLeadTimes().get(j), stage.holdingCost());
    }
    return SerialChain.from(shortened.view().described(chain.units(), List.of()));
  }

  /** Columns: stage, lead_time, shortened_lead_time. */
  @Override
  public Table toTable() {
    return Tables.indexed("Time window", chain.size())
        .text("stage", chain::name)
        .time("lead_time", chain::leadTime)
        .time("shortened_lead_time", shortenedLeadTimes()::get)
        .build();
  }

  @Override
  protected Description description() {
    return Description.ofAnswer(chain, null, saved -> saved.number("window", window()));
  }

  @Override
  public String toString() {
    int stage = window.decidingStage();
    return "A window of "
        + chain.units().span(window())
        + (stage < 0
            ? " covers the whole chain, so every unit is on time"
            : ": stock at " + chain.name(stage) + " or after it arrives in time");
  }
}
