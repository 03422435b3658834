package org.stockline.simulation;

import java.util.List;
import org.stockline.common.Result;
import org.stockline.internal.table.Tables;
import org.stockline.internal.text.Text;
import tech.tablesaw.api.Table;

/** The start of a simulation's first replication, after its warm-up: about three lead times. */
public final class SamplePath implements Result {
  private final List<Point> points;

  /**
   * The state of a stage from one event until the next.
   *
   * @param time the time of the event
   * @param stage the stage or item
   * @param onHand its units on hand
   * @param backorders the units that it owes
   */
  public record Point(double time, String stage, long onHand, long backorders) {}

  SamplePath(List<Point> points) {
    this.points = List.copyOf(points);
  }

  /** Returns a point for each event and stage, in time order. */
  public List<Point> points() {
    return points;
  }

  /** Columns: time, stage, on_hand, backorders. */
  @Override
  public Table toTable() {
    return Tables.of("Sample path", points)
        .time("time", Point::time)
        .text("stage", Point::stage)
        .large("on_hand", Point::onHand)
        .large("backorders", Point::backorders)
        .build();
  }

  @Override
  public String toString() {
    return "A sample path of " + Text.count(points.size(), "point");
  }
}
