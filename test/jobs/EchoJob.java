import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Prints, as one line of JSON, what the driver and an executor were given. With the argument "throw", it throws. */
public class EchoJob {
  static TreeMap<String, String> environment() {
    TreeMap<String, String> found = new TreeMap<>(System.getenv());
    found.keySet().removeIf(name -> !name.startsWith("ECHO_"));
    return found;
  }

  public static void main(String[] arguments) throws Exception {
    try (JavaSparkContext context = new JavaSparkContext(new SparkConf())) {
      if (Arrays.asList(arguments).equals(Arrays.asList("throw"))) {
        throw new IllegalStateException("the ledger does not balance", new IOException("row 7 is short"));
      }
      Map<String, Object> report = new TreeMap<>();
      report.put("version", context.version());
      report.put("arguments", arguments);
      report.put("driver", environment());
      report.put("executor", context.parallelize(Arrays.asList(1), 1).map(n -> environment()).first());
      ObjectMapper json = new ObjectMapper().enable(JsonGenerator.Feature.ESCAPE_NON_ASCII);
      System.out.println("REPORT " + json.writeValueAsString(report));
    }
  }
}
