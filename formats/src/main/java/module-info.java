import org.jspecify.annotations.NullMarked;

/** Reads model files and matrix files into ensembles. */
@NullMarked
module org.glyap.formats {
  requires transitive org.glyap;
  requires static org.jspecify;
  requires ch.randelshofer.fastdoubleparser;
  requires it.unimi.dsi.fastutil.core;
  requires java.xml;
  requires org.apache.commons.codec;
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires org.apache.commons.lang3;
  requires org.tomlj;
  requires org.tukaani.xz;
  requires us.hebi.matlab.mat.mfl.core;

  exports org.glyap.formats;
}
