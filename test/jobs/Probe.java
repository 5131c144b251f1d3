import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;

/** Needs EchoJob from a package. Prints all that the driver's JVM and an executor's can see. A script can call `report`. */
public class Probe {
  static String look() throws Exception {
    Map<String, Object> seen = new TreeMap<>();
    Map<String, String> properties = new TreeMap<>();
    for (scala.Tuple2<String, String> pair : SparkEnv.get().conf().getAll()) properties.put(pair._1(), pair._2());
    TreeSet<String> files = new TreeSet<>(Arrays.asList(new File(".").list()));
    for (String folder : new String[] {"__pyfiles__", "__spark_conf__", "__spark_conf__/__hadoop_conf__", "unpacked"}) {
      for (String name : new File(folder).isDirectory() ? new File(folder).list() : new String[0]) files.add(folder + "/" + name);
    }
    Class.forName("EchoJob", false, Thread.currentThread().getContextClassLoader());
    seen.put("properties", properties);
    seen.put("files", files);
    seen.put("environment", new TreeMap<>(System.getenv()));
    seen.put("options", ManagementFactory.getRuntimeMXBean().getInputArguments());
    seen.put("jars", Arrays.stream(((URLClassLoader) Probe.class.getClassLoader()).getURLs()).map(String::valueOf).toArray());
    return new ObjectMapper().writeValueAsString(seen);
  }

  public static String report(JavaSparkContext context) throws Exception {
    String executor = context.parallelize(Arrays.asList(1), 1).map(n -> look()).first();
    return "REPORT {\"driver\":" + look() + ",\"executor\":" + executor + "}";
  }

  public static void main(String[] arguments) throws Exception {
    try (JavaSparkContext context = new JavaSparkContext(new SparkConf())) {
      System.out.println(report(context));
    }
  }
}
