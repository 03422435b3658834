import org.stockline.Stockline;
import org.stockline.model.Demand;
import org.stockline.model.SerialChain;
import org.stockline.model.ServiceTarget;

/** A user's program, which knows nothing of Jupyter. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    SerialChain chain =
        SerialChain.of(Demand.poisson(16)).stage("Plant", 0.5, 0.25).stage("Store", 0.5, 1.0);
    var best = Stockline.solve(chain, ServiceTarget.fillRate(0.95));
    System.out.println(best.toTable().intColumn("local_level").asList());
  }
}
