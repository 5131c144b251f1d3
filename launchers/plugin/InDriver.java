package outrigger;

import java.util.Collections;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.PluginContext;

/** The driver's side, for one SparkContext. The counts are the JVM's, so that they add up over several contexts. */
final class InDriver implements DriverPlugin {
  private static ProgressListener progress;
  private static ProgressFile file;

  @Override
  public Map<String, String> init(SparkContext context, PluginContext plugin) {
    try {
      start();
      progress.attach();
      // In a queue of its own, it neither waits for the job's listeners nor holds them up.
      context.listenerBus().addToQueue(progress, "outrigger");
      LateUnregistration.install(context);
    } catch (Throwable error) {
      System.err.println("Outrigger reports no progress for this run: " + error);
      if (progress != null) progress.detach();
    }
    return Collections.emptyMap();
  }

  private static synchronized void start() throws Throwable {
    if (file != null) return;
    progress = new ProgressListener();
    file = new ProgressFile(System.getenv("OUTRIGGER_PROGRESS_FILE"), progress);
    Plugin.everySecond("outrigger-progress", file::write);
    GracefulStop.install(progress.streams);
  }

  @Override
  public Object receive(Object message) {
    try {
      Object[] parts = (Object[]) message;
      progress.executorUsage.add((String) parts[0], (long[]) parts[1]);
    } catch (Throwable error) {
      // The next sample has the peaks again.
    }
    return null;
  }

  /** Spark has delivered every event by now. */
  @Override
  public void shutdown() {
    try {
      progress.detach();
      file.write();
    } catch (Throwable error) {
      // The result does not depend on this file.
    }
  }
}
