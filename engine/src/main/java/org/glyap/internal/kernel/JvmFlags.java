package org.glyap.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** HotSpot's flags. */
final class JvmFlags {
  private JvmFlags() {}

  /** A flag's value, or nothing where it cannot be read. */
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
