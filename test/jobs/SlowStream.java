import java.util.LinkedList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.streaming.Durations;
import org.apache.spark.streaming.api.java.JavaStreamingContext;

/** A stream whose first batch keeps an executor busy for args[0] seconds. Later batches are empty. */
public class SlowStream {
  public static void main(String[] args) throws Exception {
    JavaStreamingContext context = new JavaStreamingContext(new SparkConf(), Durations.seconds(1));
    long millis = Long.parseLong(args[0]) * 1000;
    JavaRDD<Integer> row = context.sparkContext().parallelize(List.of(1), 1);
    row.count();
    context.queueStream(new LinkedList<>(List.of(row))).foreachRDD(batch -> {
      if (batch.partitions().isEmpty()) return;
      System.out.println("batch started");
      batch.foreach(number -> Thread.sleep(millis));
      System.out.println("batch finished");
    });
    context.start();
    context.awaitTermination();
  }
}
