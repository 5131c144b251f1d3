import java.nio.ByteBuffer;
import org.apache.hadoop.yarn.server.api.ApplicationInitializationContext;
import org.apache.hadoop.yarn.server.api.ApplicationTerminationContext;
import org.apache.hadoop.yarn.server.api.AuxiliaryService;

/** Takes the name of Spark's service in a NodeManager, whose jar the pyspark package lacks. It serves no blocks. */
public class ShuffleStandIn extends AuxiliaryService {
  public ShuffleStandIn() {
    super("spark_shuffle");
  }

  public void initializeApplication(ApplicationInitializationContext context) {
    System.out.println("spark_shuffle was asked for by " + context.getApplicationId());
  }

  public void stopApplication(ApplicationTerminationContext context) {}

  public ByteBuffer getMetaData() {
    return ByteBuffer.allocate(0);
  }
}
