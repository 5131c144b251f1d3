package outrigger;

import org.apache.spark.SparkContext;
import org.apache.spark.util.ShutdownHookManager;
import scala.runtime.AbstractFunction0;
import scala.runtime.BoxedUnit;

/**
 * A NodeManager ends a container with SIGTERM, and with SIGKILL 250 ms later. If Spark unregisters in between, YARN keeps
 * Spark's reason and drops its own, such as memory or preemption. So after SIGTERM, this hook makes Spark wait.
 */
final class LateUnregistration extends AbstractFunction0<BoxedUnit> {
  private static final long WAIT_MILLISECONDS = 1000;
  private final SparkContext context;

  private LateUnregistration(SparkContext context) {
    this.context = context;
  }

  /** Spark unregisters in a hook of the next lower priority. Does nothing outside YARN. */
  static void install(SparkContext context) {
    if (!"yarn".equals(context.master())) return;
    ShutdownHookManager.addShutdownHook(ShutdownHookManager.SPARK_CONTEXT_SHUTDOWN_PRIORITY(), new LateUnregistration(context));
  }

  @Override
  public BoxedUnit apply() {
    try {
      if (wasSignalled()) {
        // The context's own hook may come after this one, and needs the time to close the event log.
        context.stop();
        Plugin.pause(WAIT_MILLISECONDS);
      }
    } catch (Throwable error) {
      // Spark's own hooks follow.
    }
    return BoxedUnit.UNIT;
  }

  /** The JVM handles a signal in a thread of this name, which lives until the hooks have run. */
  private static boolean wasSignalled() {
    return Thread.getAllStackTraces().keySet().stream().anyMatch(thread -> thread.getName().equals("SIGTERM handler"));
  }
}
