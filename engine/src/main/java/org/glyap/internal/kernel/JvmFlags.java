package org.glyap.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Reads HotSpot's flags. */
final class JvmFlags {
  private JvmFlags() {}

  /** Returns a flag's value, or an empty string if it cannot be read. */
  static String of(String name) {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return "";
    }
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null ? "" : vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException e) {
      return "";
    }
  }
}
