import java.lang.reflect.Field;
import java.net.InetAddress;

/** An agent that makes "any address" mean loopback. Spark's shuffle service has no setting for where it listens. */
public class LoopbackOnly {
  public static void premain(String arguments) throws Exception {
    Field implementation = InetAddress.class.getDeclaredField("impl");
    implementation.setAccessible(true);
    Object addresses = implementation.get(null);
    Field any = addresses.getClass().getDeclaredField("anyLocalAddress");
    any.setAccessible(true);
    any.set(addresses, InetAddress.getByName("127.0.0.1"));
  }
}
