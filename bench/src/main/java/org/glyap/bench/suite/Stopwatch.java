package org.glyap.bench.suite;

import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Runs one JMH benchmark a slice at a time, on request, which JMH's harness cannot do. It is copied
 * onto the class path of any revision, so it is one class and uses nothing but the JDK.
 */
public final class Stopwatch {
  /** Keeps the compiler from dropping a call. */
  static volatile @Nullable Object sink;

  private Stopwatch() {}

  /**
   * Takes Class.method and its parameters. Each line of input asks for so many nanoseconds of
   * calls, and is answered by the nanoseconds, the calls, the bytes that were allocated, and the
   * milliseconds that the compilers have spent so far.
   */
  public static void main(String[] args) throws Throwable {
    String[] names = args[0].split("\\.");
    Class<?> type = Class.forName("org.glyap.bench.jmh." + names[0]);
    Method benchmark = type.getMethod(names[1]);
    Object state = prepared(type, args);
    MethodHandle allocation = allocation();
    Object[] none = {};
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    System.out.println("ready");
    for (String request = requests.readLine(); request != null; request = requests.readLine()) {
      long wanted = Long.parseLong(request);
      long bytes = (long) allocation.invokeExact();
      long began = System.nanoTime();
      long calls = 0;
      long elapsed = 0;
      for (; elapsed < wanted; elapsed = System.nanoTime() - began) {
        sink = benchmark.invoke(state, none);
        calls++;
      }
      long allocated = (long) allocation.invokeExact() - bytes;
      System.out.println(
          elapsed
              + " "
              + calls
              + " "
              + allocated
              + " "
              + ManagementFactory.getCompilationMXBean().getTotalCompilationTime());
    }
    // A benchmark may have threads of its own.
    System.exit(0);
  }

  /**
   * Counts the bytes of every thread; before JDK 17.0.9, those of this one alone. Reflection would
   * box the count, and so add to it.
   */
  private static MethodHandle allocation() throws ReflectiveOperationException {
    Method count;
    try {
      count = ThreadMXBean.class.getMethod("getTotalThreadAllocatedBytes");
    } catch (NoSuchMethodException e) {
      count = ThreadMXBean.class.getMethod("getCurrentThreadAllocatedBytes");
    }
    return MethodHandles.publicLookup()
        .unreflect(count)
        .bindTo(ManagementFactory.getThreadMXBean());
  }

  /** A benchmark with its parameters at their defaults, but for those given as NAME=VALUE. */
  static Object configured(Class<?> type, String[] args) throws ReflectiveOperationException {
    Object state = type.getConstructor().newInstance();
    for (Field field : type.getDeclaredFields()) {
      Annotation parameter = annotation(field, "Param");
      if (parameter != null) {
        String text =
            ((String[]) parameter.annotationType().getMethod("value").invoke(parameter))[0];
        for (String given : args) {
          text =
              given.startsWith(field.getName() + "=")
                  ? given.substring(given.indexOf('=') + 1)
                  : text;
        }
        field.setAccessible(true);
        field.set(
            state,
            field.getType() == int.class
                ? Integer.valueOf(text)
                : field.getType() == boolean.class ? Boolean.valueOf(text) : text);
      }
    }
    return state;
  }

  private static Object prepared(Class<?> type, String[] args) throws ReflectiveOperationException {
    Object state = configured(type, args);
    for (Method method : type.getMethods()) {
      // A method that takes JMH's settings only tells JMH how to count.
      if (annotation(method, "Setup") != null && method.getParameterCount() == 0) {
        method.invoke(state);
      }
    }
    return state;
  }

  private static @Nullable Annotation annotation(AnnotatedElement element, String name) {
    for (Annotation annotation : element.getAnnotations()) {
      if (annotation.annotationType().getSimpleName().equals(name)) {
        return annotation;
      }
    }
    return null;
  }
}
