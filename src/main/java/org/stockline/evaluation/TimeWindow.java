package org.stockline.evaluation;

import java.util.List;
import org.stockline.internal.Internal;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Checks;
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
  /** Service jumps where the window equals a sum of lead times, so rounding must not decide it. */
  static final double ROUNDING = 1e-9;

  private final ChainView chain;
  private final double window;
  private final List<Double> leadTimes;

  private TimeWindow(ChainView chain, double window, List<Double> leadTimes) {
    this.chain = chain;
    this.window = window;
    this.leadTimes = leadTimes;
  }

  /**
   * Takes the window off the chain.
   *
   * @hidden
   */
  @Internal
  public static TimeWindow of(ChainView chain, double window) {
    chain.checkUsable();
    Checks.notNegative("window", window);
    double negligible = ROUNDING * chain.totalLeadTime();
    Double[] shortened = new Double[chain.size()];
    double after = 0;
    for (int j = chain.size() - 1; j >= 0; j--) {
      double leadTime = chain.leadTime(j);
      double left = after + leadTime - window;
      shortened[j] = window > 0 && left < negligible ? 0 : after >= window ? leadTime : left;
      after += leadTime;
    }
    return new TimeWindow(chain, window, List.of(shortened));
  }

  /** Returns the chain, with its real lead times. */
  public SerialChain chain() {
    return SerialChain.of(chain);
  }

  /** Returns the window. */
  public double window() {
    return window;
  }

  /** Returns the shortened lead times, upstream first. */
  public List<Double> shortenedLeadTimes() {
    return leadTimes;
  }

  /** Returns the chain with the shortened lead times. Use it for service only. */
  public SerialChain shortenedChain() {
    SerialChain shortened = SerialChain.of(chain().demand());
    for (int j = 0; j < chain.size(); j++) {
      Stage stage = chain.stages().get(j);
      shortened = shortened.stage(stage.name(), leadTimes.get(j), stage.holdingCost());
    }
    return SerialChain.of(shortened.view().described(chain.units(), List.of()));
  }

  /**
   * Returns the index of the last stage with lead time left, whose echelon level decides service,
   * or -1 if the window covers the chain.
   *
   * @hidden
   */
  @Internal
  public int decidingStage() {
    int stage = leadTimes.size() - 1;
    while (stage >= 0 && leadTimes.get(stage) == 0) {
      stage--;
    }
    return stage;
  }

  /** Columns: stage, lead_time, shortened_lead_time. */
  @Override
  public Table toTable() {
    return Tables.indexed("Time window", chain.size())
        .text("stage", chain::name)
        .time("lead_time", chain::leadTime)
        .time("shortened_lead_time", leadTimes::get)
        .build();
  }

  @Override
  protected Description description() {
    return Description.ofAnswer(chain, null, saved -> saved.number("window", window));
  }

  @Override
  public String toString() {
    int stage = decidingStage();
    return "A window of "
        + chain.units().span(window)
        + (stage < 0
            ? " covers the whole chain, so every unit is on time"
            : ": stock at " + chain.name(stage) + " or after it arrives in time");
  }
}
